package picture

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/heat"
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

	headings := text.Each(envelope.Scenes, func(s *spec.Scene) string { return s.Title })
	var panels []func(figure, surface.Box)
	for i, drawn := range f.Scenes {
		if i == len(p.scenes) {
			p.scenes = append(p.scenes, new(scenePainter))
		}
		s := scene.Scene(*drawn)
		s.View = partOf(envelope.Scenes, i, drawn).View
		panels = append(panels, func(on figure, box surface.Box) {
			if f.Panels() > 1 {
				box = on.paintHeading(s.Title, box, headings...)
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
	for _, m := range f.HeatMaps {
		panels = append(panels, func(on figure, box surface.Box) { on.paintHeatMap(heat.Map(m), box) })
	}
	for _, profiles := range f.Profiles {
		panels = append(panels, func(on figure, box surface.Box) { on.paintProfiles(heat.Profiles(profiles), box) })
	}
	if scenes := len(f.Scenes); scenes > 0 && len(f.Bars) > 0 && room.Width() > room.Height() {
		// A scene has one scale on both axes, so in a row above the bars it would be too low to show its points.
		left := room
		left.Right -= 0.36 * room.Width()
		on.paintGrid(panels[:scenes], left)
		panels, room.Left = panels[scenes:], left.Right+figureMargin*on.unit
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

// smallestHeading is the share of its usual size to which a heading may shrink.
const smallestHeading = 0.7

// paintHeading heads one of several panels, and returns the room below. That is as if each of some others, which
// stand beside it or in its place, were there too.
func (s figure) paintHeading(heading string, box surface.Box, others ...string) surface.Box {
	const mostLines = 2
	longest := longestOf(append(others, heading)...)
	font := shrunk(s.boldFont(s.color(spec.Text), captionSize), longest, box.Width(), smallestHeading)
	room, _ := font.Wrap(longest, box.Width(), mostLines)
	lines, _ := font.Wrap(heading, box.Width(), len(room))
	s.paintBlock(block{font: font, lines: lines}, box.Left, box.Top+0.6*captionSize*s.unit-font.Size/2)
	box.Top += 2*captionSize*s.unit + float64(max(len(room)-1, 0))*leading*font.Size
	return box
}

func longestOf(texts ...string) string {
	font := surface.Font{Size: 1}
	return slices.MaxFunc(texts, func(x, y string) int { return cmp.Compare(font.Width(x), font.Width(y)) })
}

// Envelope returns a figure with room for either of two frames of a run, of which b is the later.
func Envelope(a, b spec.Figure) spec.Figure {
	b.Title, b.Caption = longestOf(a.Title, b.Title), longestOf(a.Caption, b.Caption)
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
		roomiest.Title = longestOf(earlier.Title, later.Title)
		b.Scenes[i] = &roomiest
	}
	for i, later := range b.Silhouettes {
		if earlier := partOf(a.Silhouettes, i, later); lowestWidth(earlier) < lowestWidth(later) {
			b.Silhouettes[i] = earlier
		}
	}
	return b
}
