package picture

import (
	"fmt"
	"image"
	"math"

	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// rowLabels are the texts before and after the rows of a chart, between which area is left.
type rowLabels struct {
	figure
	area           surface.Box
	before, behind float64 // their widths
}

const rowLabelGap = 12

// makeRoom narrows the area, if need be, for one row's texts.
func (l *rowLabels) makeRoom(name, note string) {
	font, whole := l.font(spec.Text, labelSize), l.before+l.area.Width()+l.behind
	width := func(text string) float64 { return min(font.Width(text)/textShare, 0.37*whole) + rowLabelGap*l.unit }
	before, behind := max(l.before, width(name)), max(l.behind, width(note))
	l.area.Left, l.area.Right = l.area.Left+before-l.before, l.area.Right-behind+l.behind
	l.before, l.behind = before, behind
}

// paint writes the texts of a row of some height, unless it is too thin for them to be read.
func (l *rowLabels) paint(name, note string, middle, height float64) {
	const smallest = 11
	font, gap := l.font(spec.Text, labelSize), rowLabelGap*l.unit
	if font.Size = min(font.Size, height); font.Size >= smallest*l.unit {
		font = shrunk(shrunk(font, name, l.before-gap, smallestHeading), note, l.behind-gap, smallestHeading)
		l.Text(font, xy(l.area.Left-gap, middle), surface.End, font.Truncate(name, l.before-gap))
		font.Color = l.color(spec.Muted)
		l.Text(font, xy(l.area.Right+l.behind, middle), surface.End, font.Truncate(note, l.behind-gap))
	}
}

func (s figure) paintBars(chart spec.Bars, box surface.Box) {
	labels := rowLabels{figure: s, area: s.paintHeading(chart.Title, box)}
	for _, bar := range chart.Bars {
		labels.makeRoom(bar.Name, bar.Note)
	}
	area := labels.area
	pitch := min(area.Height()/float64(len(chart.Bars)), 2.5*labelSize*s.unit)
	for i, bar := range chart.Bars {
		middle, color := area.Top+(float64(i)+0.5)*pitch, s.color(spec.Muted)
		if bar.Marked {
			color = s.color(spec.Good)
		}
		track := surface.Box{Left: area.Left, Top: middle - 0.35*pitch, Right: area.Right, Bottom: middle + 0.35*pitch}
		s.Fill(s.theme.Background.Exact.Mix(s.color(spec.Faint), 0.3), track.Outline(0))
		if share := bar.Value / chart.Full; share > 0 {
			track.Right = area.Left + min(share, 1)*area.Width()
			s.Fill(color, track.Outline(0))
		}
		labels.paint(bar.Name, bar.Note, middle, pitch)
	}
}

// lowestWidth is where the axis of a silhouette begins: at 0, or at the quarter below its lowest width.
func lowestWidth(s spec.Silhouette) (lowest float64) {
	for _, band := range s.Bands {
		if n := len(band.Widths); n > 0 {
			lowest = min(lowest, math.Floor(4*band.Widths[n-1])/4)
		}
	}
	return max(lowest, -1)
}

func (s figure) paintSilhouette(plot spec.Silhouette, lowest float64, box surface.Box) {
	const nameRoom, noteRoom = "00", "000 points, mean -0.00" // the least, so that the axis holds still through a run
	labels, points := rowLabels{figure: s, area: box}, 0
	labels.area.Top, labels.area.Bottom = box.Top+1.5*labelSize*s.unit, box.Bottom-axisDepth*s.unit
	labels.makeRoom(nameRoom, noteRoom)
	for _, band := range plot.Bands {
		labels.makeRoom(band.Name, band.Note)
		points += len(band.Widths)
	}
	area := labels.area
	xOf := func(width float64) float64 { return area.Left + (width-lowest)/(1-lowest)*area.Width() }
	gap := min(labelSize*s.unit, area.Height()/4/float64(len(plot.Bands)))
	top, perPoint := area.Top, (area.Height()-gap*float64(len(plot.Bands)))/float64(max(points, 1))
	for slot, band := range plot.Bands {
		// Where the points are too many to see, each step stands for an equal share of them, and shows its median.
		height := perPoint * float64(len(band.Widths))
		steps := min(len(band.Widths), int(height/s.unit)+1)
		outline := []surface.Point{xy(xOf(0), top+height), xy(xOf(0), top)}
		for i := range steps {
			x, each := xOf(band.Widths[(2*i+1)*len(band.Widths)/(2*steps)]), height/float64(steps)
			outline = append(outline, xy(x, top+float64(i)*each), xy(x, top+float64(i+1)*each))
		}
		s.Fill(s.theme.Cluster(slot).Marker.Exact, outline)
		labels.paint(band.Name, band.Note, top+height/2, height+gap)
		top += height + gap
	}
	for _, tick := range s.chooseXTicks(nil, lowest, 1, area.Width()).Ticks {
		s.paintXTick(area, xOf(tick.Value), tick.Label, s.font(spec.Muted, labelSize))
	}
	s.paintXAxis(area, "silhouette width", ticks.Axis{})
	s.Line(s.axisPen(), xy(xOf(0), area.Top), xy(xOf(0), area.Bottom))
	pen, x := s.pen(s.color(spec.Accent), 2), xOf(plot.Mean)
	pen.Dashed = true
	s.Line(pen, xy(x, area.Top), xy(x, area.Bottom))
	s.Text(s.font(spec.Accent, labelSize), xy(x, box.Top+labelSize/2*s.unit), surface.Middle,
		fmt.Sprintf("mean %.3f", plot.Mean))
}

// paintImage makes an image as large as the box allows, in its own proportions.
func (s figure) paintImage(img image.Image, box surface.Box) {
	width, height := float64(img.Bounds().Dx()), float64(img.Bounds().Dy())
	scale := min(box.Width()/width, box.Height()/height)
	left, top := box.Left+(box.Width()-scale*width)/2, box.Top+(box.Height()-scale*height)/2
	s.Image(surface.Box{Left: left, Top: top, Right: left + scale*width, Bottom: top + scale*height}, img)
}
