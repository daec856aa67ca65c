package picture

import (
	"image"
	"math"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/heat"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// smallestName is the size, in units, below which the names of rows and columns are left out.
const smallestName = 8

// shading gives the shade of a value.
type shading func(float64) theme.Shade

// paintCells fills a box with equal cells. Each takes many pixels of an image, since a viewer would blur a single one.
func (s figure) paintCells(box surface.Box, cells [][]float64, shade shading) {
	wide := max(int(math.Ceil(box.Width()/float64(len(cells[0])))), 1)
	tall := max(int(math.Ceil(box.Height()/float64(len(cells)))), 1)
	img := image.NewRGBA(image.Rect(0, 0, wide*len(cells[0]), tall*len(cells)))
	for row, values := range cells {
		for col, value := range values {
			color := shade(value).Color.Exact.Opaque()
			for i := range wide * tall {
				img.SetRGBA(col*wide+i%wide, row*tall+i/wide, color)
			}
		}
	}
	s.Image(box, img)
}

// legendDepth is the room, in units, for a scale and two lines of words.
const legendDepth = 3 * labelSize

// paintScale draws a scale at the bottom of a box, from the value from to the value to, with some words beside it.
func (s figure) paintScale(box surface.Box, low, high, words string, from, to float64, shade shading) {
	font, gap, middle := s.font(spec.Muted, labelSize), 8*s.unit, box.Bottom-labelSize*s.unit
	bar := surface.Box{Left: box.Left + font.Width(low) + gap, Top: middle - gap, Bottom: middle + gap}
	bar.Right = bar.Left + box.Width()/6
	steps := make([]float64, 33)
	for i := range steps {
		steps[i] = from + (to-from)*float64(i)/float64(len(steps)-1)
	}
	s.paintCells(bar, [][]float64{steps}, shade)
	s.Text(font, xy(bar.Left-gap, middle), surface.End, low)
	s.Text(font, xy(bar.Right+gap, middle), surface.Start, high)
	left := bar.Right + font.Width(high) + 4*gap
	set := s.set(words, font, box.Right-left, (legendDepth-8)*s.unit)
	s.paintBlock(set, left, middle-set.height()/2)
}

func widestOf(font surface.Font, names []string) float64 {
	return font.Width(longestOf(names...)) / textShare
}

func (s figure) paintHeatMap(m heat.Map, box surface.Box) {
	if m.IsBlank() {
		return
	}
	gap, font, area := 8*s.unit, s.font(spec.Text, labelSize), box
	area.Bottom -= legendDepth * s.unit
	if m.Tree != nil {
		area.Right -= box.Width() / 6
	}
	groups := text.Each(m.Groups, func(g spec.Group) string { return g.Name })
	band := box.Left + min(widestOf(font, groups), box.Width()/5) + gap
	area.Left = band + 2*gap
	small := font
	small.Size = min(font.Size, 0.85*area.Height()/float64(m.Rows()))
	var names []string
	for row := 0; m.RowName != nil && small.Size >= smallestName*s.unit && row < m.Rows(); row++ {
		names = append(names, small.Truncate(m.RowName(row), box.Width()/6))
	}
	if names != nil {
		area.Left += widestOf(small, names) + gap
	}
	area.Top += s.paintColumnNames(m.Columns, area)

	l := m.Lay(max(int(area.Height()/2), 1))
	across, pitch := min(len(m.Columns), max(int(area.Width()), 1)), area.Height()/float64(len(l.Lines))
	yOf := func(line int) float64 { return area.Top + float64(float64(line)*pitch) }
	levels, reach := m.Levels(l.Lines, across)
	s.paintCells(area, levels, s.theme.Heat)
	for row, name := range names {
		s.Text(small, xy(area.Left-gap/2, yOf(row)+pitch/2), surface.End, name)
	}
	free := box.Top
	for i, group := range m.Groups {
		top, bottom := yOf(l.Bands[i].From), yOf(l.Bands[i].To)
		font.Color = s.theme.Cluster(group.Slot).Marker.Exact
		s.Fill(font.Color, surface.Box{Left: band, Top: top, Right: band + 1.5*gap, Bottom: bottom}.Outline(0))
		if i > 0 && bottom > top {
			s.Line(s.pen(s.color(spec.Text), min(1.5, pitch/2/s.unit)), xy(area.Left, top), xy(area.Right, top))
		}
		if middle := (top + bottom) / 2; middle >= free && bottom > top {
			s.Text(font, xy(band-gap, middle), surface.End, font.Truncate(group.Name, band-gap-box.Left))
			free = middle + font.Size
		}
	}
	if m.Tree != nil {
		s.paintTreeBeside(dendrogram.Tree(*m.Tree), l, area, box.Right)
	}
	low, high := m.Ends(reach)
	words := strings.TrimSuffix(m.Measure+"; "+m.Averaged(len(l.Lines), across), "; ")
	s.paintScale(box, low, high, words, -theme.HeatLevels, theme.HeatLevels, s.theme.Heat)
}

// paintColumnNames writes as many names as can be read at the top of an area, and returns their height.
func (s figure) paintColumnNames(names []string, area surface.Box) float64 {
	font, pitch := s.font(spec.Text, labelSize), area.Width()/float64(len(names))
	if font = shrunk(font, longestOf(names...), 0.95*pitch, smallestHeading); widestOf(font, names) <= pitch {
		for i, name := range names {
			s.Text(font, xy(area.Left+(float64(i)+0.5)*pitch, area.Top+font.Size/2), surface.Middle, name)
		}
		return 1.5 * font.Size
	}
	font.Size = min(font.Size, max(0.9*pitch, 1.3*smallestName*s.unit))
	height := min(widestOf(font, names), area.Height()/5)
	for i := 0; i < len(names); i += int(math.Ceil(font.Size / pitch)) {
		name := font.Truncate(names[i], height)
		s.UprightText(font, xy(area.Left+(float64(i)+0.5)*pitch, area.Top+height-font.Width(name)/2), name)
	}
	return height + font.Size/2
}

// paintTreeBeside paints a tree on its side, between a heat map's cells and a right edge.
func (s figure) paintTreeBeside(t dendrogram.Tree, l heat.Layout, cells surface.Box, right float64) {
	p := treePainter{figure: s, tree: t, spans: l.Leaves, count: len(l.Leaves)}
	p.area = surface.Box{Left: cells.Top, Right: cells.Bottom, Top: -right, Bottom: -cells.Right - 4*s.unit}
	p.pitch = cells.Height() / float64(len(l.Lines))
	p.paintBranch(l.Root)
	p.paintCut()
}
