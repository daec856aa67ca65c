package picture

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// chartPainter paints one chart.
type chartPainter struct {
	figure
	chart     chart.Series
	area      surface.Box
	low, high float64 // the values at the bottom and the top of the area
	yTicks    ticks.Axis
	spacing   float64
}

const chartInset = 18 // units between the y axis and the first value

// newChartPainter gives the chart c the y axis that suits scale.
func newChartPainter(s figure, c, scale chart.Series, box surface.Box) *chartPainter {
	p := &chartPainter{figure: s, chart: c, area: box}
	p.area.Top += 2 * captionSize * s.unit // for the heading, which is cut to one line
	p.area.Bottom -= axisDepth * s.unit
	if low, high, ok := scale.Extent(); ok {
		pad := (high - low) * 0.07
		if pad == 0 {
			pad = max(math.Abs(high)/10, 0.5)
		}
		pad = max(pad, math.Abs(high)*1e-12, 1/geom.Farthest)
		p.low, p.high = low-pad, high+pad
		for i := range c.Values {
			switch height := c.HeightAt(c.First + i); { // room for the arrows
			case math.IsInf(height, 1):
				p.high = high + 4*pad
			case math.IsInf(height, -1):
				p.low = low - 4*pad
			}
		}
		p.yTicks = s.chooseYTicks(nil, p.low, p.high, p.area.Height())
		if c.Log {
			p.yTicks = scale.Scale(max(int(p.area.Height()/(labelSize*s.unit)), 2)).Axis
			p.low, p.high = min(p.low, p.yTicks.Ticks[0].Value), max(p.high, p.yTicks.Ticks[len(p.yTicks.Ticks)-1].Value)
		}
	}
	p.area.Left += s.labelRoom(p.yTicks)
	if steps := c.End() - c.First; steps > 0 {
		p.spacing = (p.area.Width() - 2*chartInset*s.unit) / float64(steps)
	}
	return p
}

func (p *chartPainter) xOf(x int) float64 {
	return p.area.Left + chartInset*p.unit + float64(x-p.chart.First)*p.spacing
}

func (p *chartPainter) yOf(value float64) float64 {
	return p.area.Bottom - geom.Clamp((value-p.low)/(p.high-p.low), 0, 1)*p.area.Height()
}

func (p *chartPainter) paint(box surface.Box) {
	c, font := p.chart, p.boldFont(p.color(spec.Text), smallestHeading*captionSize)
	p.paintHeading(font.Truncate(c.Heading(), box.Width()*textShare-font.Width(p.yTicks.Offset))+p.yTicks.Offset, box)
	p.paintAxes()
	p.paintLevel()
	p.paintLine()

	radius := min(6*p.unit, p.spacing/3)
	for i := range c.Values {
		if radius >= 2*p.unit || c.EndsSegment(i) {
			p.paintValue(c.First+i, 0, p.theme.Cluster(0).Marker.Exact, max(radius, 4*p.unit))
		}
	}
	if c.HasCursor() {
		p.paintValue(c.Cursor, 0, p.color(spec.Accent), 8*p.unit)
	}
	for _, x := range c.Marks {
		p.paintValue(x, diamond, p.color(spec.Good), 11*p.unit)
	}
}

func (p *chartPainter) paintAxes() {
	c := p.chart
	for _, tick := range p.yTicks.Ticks {
		y := p.yOf(tick.Value)
		p.Line(p.pen(p.theme.Background.Exact.Mix(p.color(spec.Faint), 0.5), 1), xy(p.area.Left, y),
			xy(p.area.Right, y))
		p.paintYTick(p.area, y, tick.Label)
	}
	p.Line(p.axisPen(), xy(p.area.Left, p.area.Top), xy(p.area.Left, p.area.Bottom))
	p.paintXAxis(p.area, c.XLabel, ticks.Axis{})

	var taken []surface.Box
	label := func(x int, font surface.Font) {
		text := strconv.Itoa(x)
		half := font.Width(text)/2 + 2*p.unit
		if box := (surface.Box{Left: p.xOf(x) - half, Right: p.xOf(x) + half, Bottom: 1}); !slices.ContainsFunc(taken, box.Overlaps) {
			taken = append(taken, box)
			p.paintXTick(p.area, p.xOf(x), text, font)
		}
	}
	guide := func(x int, role spec.Role) {
		pen := p.pen(p.color(role), 2)
		pen.Dashed = true
		p.Line(pen, xy(p.xOf(x), p.area.Bottom), xy(p.xOf(x), p.area.Top))
		label(x, p.boldFont(p.color(role), labelSize))
	}
	for _, x := range c.Marks {
		if c.Spans(x) {
			guide(x, spec.Good)
		}
	}
	if c.HasCursor() && !slices.Contains(c.Marks, c.Cursor) {
		guide(c.Cursor, spec.Accent)
	}
	for _, x := range c.XTicks(p.spacing, 0.45*labelSize*p.unit) {
		label(x, p.font(spec.Muted, labelSize))
	}
}

func (p *chartPainter) paintLevel() {
	if height, ok := p.chart.LevelHeight(); ok {
		pen := p.pen(p.color(spec.Accent), 2)
		pen.Dashed = true
		p.Line(pen, xy(p.area.Left, p.yOf(height)), xy(p.area.Right, p.yOf(height)))
		if name := p.chart.LevelName; name != "" {
			at := xy(p.xOf(p.chart.First), p.yOf(height)-labelSize/2*p.unit)
			p.Text(p.boldFont(p.color(spec.Accent), labelSize), at, surface.Start, name)
		}
	}
}

func (p *chartPainter) paintLine() {
	c, pen := p.chart, p.pen(p.theme.Cluster(0).Marker.Exact, 3)
	for i := range c.Values {
		if low, high, ok := c.ErrorBar(i); ok {
			x, half, bar := p.xOf(c.First+i), 6*p.unit, p.pen(p.color(spec.Muted), 2)
			p.Line(bar, xy(x, p.yOf(low)), xy(x, p.yOf(high)))
			p.Line(bar, xy(x-half, p.yOf(low)), xy(x+half, p.yOf(low)))
			p.Line(bar, xy(x-half, p.yOf(high)), xy(x+half, p.yOf(high)))
		}
	}
	var segment []surface.Point
	for i := range c.Values {
		if value := c.HeightAt(c.First + i); num.Finite(value) {
			segment = append(segment, xy(p.xOf(c.First+i), p.yOf(value)))
		} else {
			p.Line(pen, segment...)
			segment = nil
		}
	}
	p.Line(pen, segment...)
}

func (p *chartPainter) paintValue(x, shape int, c theme.RGB, radius float64) {
	const arrow = 16
	switch value := p.chart.HeightAt(x); {
	case math.IsInf(value, 1):
		p.paintArrow(c, xy(p.xOf(x), p.area.Top+arrow/2*p.unit), geom.OffTop, arrow*p.unit)
	case math.IsInf(value, -1):
		p.paintArrow(c, xy(p.xOf(x), p.area.Bottom-arrow*p.unit), geom.OffBottom, arrow*p.unit)
	case num.Finite(value):
		p.paintShape(shape, c, xy(p.xOf(x), p.yOf(value)), radius)
	}
}
