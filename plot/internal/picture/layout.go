package picture

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// painter lays figures out. Through an animation it keeps what it knows of each scene's points.
type painter struct{ scenes []*scenePainter }

func (p *painter) paint(on figure, f spec.Figure) {
	envelope := cmp.Or(f.Envelope, &f)
	room := on.Grown(-figureMargin * on.unit)
	room.Top += on.paintTitle(f.Title, envelope.Title, room)
	room = on.paintCaption(f, *envelope, room)

	var panels []func(figure, surface.Box)
	for i, drawn := range f.Scenes {
		if i == len(p.scenes) {
			p.scenes = append(p.scenes, new(scenePainter))
		}
		s := scene.Scene(*drawn)
		s.View = partOf(envelope.Scenes, i, drawn).View
		panels = append(panels, func(on figure, box surface.Box) {
			if f.Panels() > 1 {
				box = on.paintHeading(s.Title, box)
			}
			p.scenes[i].paint(on, &s, box)
		})
	}
	for i, c := range f.Charts {
		if c.First < -chart.FarthestX || c.First > chart.FarthestX {
			c = spec.Chart{Title: c.Title, XLabel: c.XLabel}
		}
		scale := partOf(envelope.Charts, i, c)
		if scale.Title != c.Title || scale.First != c.First {
			scale = c
		}
		c.Last = max(c.Last, chart.Series(scale).End())
		panels = append(panels, func(on figure, box surface.Box) {
			newChartPainter(on, chart.Series(c), chart.Series(scale), box).paint(box)
		})
	}
	for _, tree := range f.Trees {
		panels = append(panels, func(on figure, box surface.Box) { on.paintDendrogram(dendrogram.Tree(tree), box) })
	}
	for i, s := range f.Silhouettes {
		scale := partOf(envelope.Silhouettes, i, s)
		panels = append(panels, func(on figure, box surface.Box) { on.paintSilhouette(s, lowestWidth(scale), box) })
	}
	for _, bars := range f.Bars {
		panels = append(panels, func(on figure, box surface.Box) { on.paintBars(bars, box) })
	}
	for _, img := range f.Images {
		panels = append(panels, func(on figure, box surface.Box) { on.paintImage(img, box) })
	}
	on.paintGrid(panels, room)
}

func partOf[T any](parts []T, i int, otherwise T) T {
	if i < len(parts) {
		return parts[i]
	}
	return otherwise
}

// paintGrid gives each panel an equal share of the room, in rows and columns that leave it about square.
func (s figure) paintGrid(panels []func(figure, surface.Box), room surface.Box) {
	const gapAcross, gapDown = 28, 12
	count := len(panels)
	if count == 0 {
		return
	}
	rows := geom.Clamp(int(math.Round(math.Sqrt(float64(count)*1.25*room.Height()/room.Width()))), 1, count)
	if count == 4 && room.Width() < 4*room.Height() { // and not three and one
		rows = max(rows, 2)
	}
	cols := (count + rows - 1) / rows
	rows = (count + cols - 1) / cols
	width, height := room.Width()/float64(cols), room.Height()/float64(rows)
	s.unit = min(s.unit, width/400, height/340)
	width, height = width+gapAcross*s.unit/float64(cols), height+gapDown*s.unit/float64(rows)
	for i, paint := range panels {
		box := surface.Box{Left: room.Left + float64(i%cols)*width, Top: room.Top + float64(i/cols)*height}
		box.Right, box.Bottom = box.Left+width-gapAcross*s.unit, box.Top+height-gapDown*s.unit
		paint(s, box)
	}
}

// paintHeading heads one of several panels, and returns the room below.
func (s figure) paintHeading(heading string, box surface.Box) surface.Box {
	font := s.boldFont(s.color(spec.Text), captionSize)
	font.Size *= geom.Clamp(box.Width()*textShare/(font.Width(heading)+s.unit), 0.7, 1)
	s.Text(font, xy(box.Left, box.Top+captionSize*0.6*s.unit), surface.Start, font.Truncate(heading, box.Width()))
	box.Top += 2 * captionSize * s.unit
	return box
}

// Envelope returns a figure with room for either of two frames of a run, of which b is the later.
func Envelope(a, b spec.Figure) spec.Figure {
	longer := func(x, y string) string {
		font := surface.Font{Size: 1}
		return slices.MaxFunc([]string{x, y}, func(x, y string) int { return cmp.Compare(font.Width(x), font.Width(y)) })
	}
	b.Title, b.Caption = longer(a.Title, b.Title), longer(a.Caption, b.Caption)
	b.Scenes, b.Silhouettes = slices.Clone(b.Scenes), slices.Clone(b.Silhouettes)
	unseen := figure{theme: theme.New(spec.Look{})}
	for i, later := range b.Scenes {
		earlier := partOf(a.Scenes, i, later)
		roomiest := *later
		if len(unseen.keyOf(earlier)) > len(unseen.keyOf(later)) {
			roomiest = *earlier
		}
		if earlier.View == nil || later.View == nil { // which shows every point
			roomiest.View = nil
		}
		b.Scenes[i] = &roomiest
	}
	for i, later := range b.Silhouettes {
		if earlier := partOf(a.Silhouettes, i, later); lowestWidth(earlier) < lowestWidth(later) {
			b.Silhouettes[i] = earlier
		}
	}
	return b
}
