package picture

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/heat"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
)

// mostBehind is the most clusters whose curves are repeated behind each one's own.
const mostBehind = 8

// paintProfiles gives each cluster a panel, headed by its name.
func (s figure) paintProfiles(p heat.Profiles, box surface.Box) {
	low, high, ok := p.Extent()
	if !ok {
		return
	}
	if p.Side > 0 {
		s.paintScale(box, text.Digits(low, 3), text.Digits(high, 3), p.Measure, 0, 1, s.theme.Ink)
	} else {
		if k := len(p.Clusters); k > 1 && k <= mostBehind {
			p.Measure += "; grey: the other clusters"
		}
		words := s.set(p.Measure, s.font(spec.Muted, labelSize), box.Width(), (legendDepth-8)*s.unit)
		s.paintBlock(words, box.Left, box.Bottom-labelSize*s.unit-words.height()/2)
	}
	box.Bottom -= legendDepth * s.unit
	var panels []func(figure, surface.Box)
	for cluster, c := range p.Clusters {
		panels = append(panels, func(on figure, box surface.Box) {
			on.unit = min(s.unit, 1.3*on.unit) // these panels have little text, so it need not shrink as far
			font := on.boldFont(on.theme.Cluster(cluster).Marker.Exact, captionSize)
			on.Text(font, xy(box.Left, box.Top+font.Size/2), surface.Start, font.Truncate(c.Name, box.Width()))
			if box.Top += 1.5 * font.Size; p.Side <= 0 {
				on.paintCurve(p, cluster, low, high, box)
				return
			}
			side := min(box.Width(), box.Height()-font.Size/2)
			box.Right, box.Bottom = box.Left+side, box.Top+side
			on.paintCells(box, p.Pixels(cluster, p.Side, p.Side, low, high), on.theme.Ink)
		})
	}
	s.paintGrid(panels, box)
}

// paintCurve paints a cluster's band and curve, over the others' curves in grey if they are few.
func (s figure) paintCurve(p heat.Profiles, cluster int, low, high float64, box surface.Box) {
	pad := max(0.04*(high-low), 1e-9*math.Abs(high), 1e-300)
	low, high = low-pad, high+pad
	font, area := s.font(spec.Muted, labelSize), box
	area.Bottom -= 2 * font.Size
	axis, nameWidth := s.chooseYTicks(nil, low, high, area.Height()), min(widestOf(font, p.Columns), box.Width()/3)
	area.Left, area.Right = area.Left+max(s.labelRoom(axis), nameWidth/2), area.Right-nameWidth/2
	xOf := func(column int) float64 { return area.Left + float64(column)/float64(len(p.Columns)-1)*area.Width() }
	yOf := func(value float64) float64 { return area.Bottom - (value-low)/(high-low)*area.Height() }
	line := func(values []float64) (points []surface.Point) {
		for column, value := range values {
			if num.Finite(value) {
				points = append(points, xy(xOf(column), yOf(value)))
			}
		}
		return points
	}
	c := p.Clusters[cluster]
	lower := line(c.Low)
	slices.Reverse(lower)
	s.Fill(s.theme.Band(cluster).Exact, append(line(c.High), lower...))
	for _, other := range p.Clusters {
		if len(p.Clusters) <= mostBehind {
			s.Line(s.pen(s.color(spec.Faint), 1.5), line(other.Values)...)
		}
	}
	s.Line(s.pen(s.theme.Cluster(cluster).Marker.Exact, 3.5), line(c.Values)...)
	s.Line(s.axisPen(), xy(area.Left, area.Top), xy(area.Left, area.Bottom), xy(area.Right, area.Bottom))
	for _, tick := range axis.Ticks {
		s.paintYTick(area, yOf(tick.Value), tick.Label)
	}
	s.Text(font, xy(area.Left, area.Top), surface.Start, axis.Offset)
	for column := 0; column < len(p.Columns); column += p.NameEvery(area.Width() / (nameWidth + font.Size)) {
		s.paintXTick(area, xOf(column), font.Truncate(p.Columns[column], nameWidth), font)
	}
}
