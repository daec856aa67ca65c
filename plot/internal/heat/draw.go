package heat

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// drawing is a rectangle of a terminal.
type drawing struct {
	cellbuf.Buffer
	theme *theme.Theme
}

// newDrawing also reports whether there is room to draw anything true.
func newDrawing(width, height int, look *theme.Theme) (d *drawing, roomy bool) {
	d = &drawing{theme: look}
	d.Reset(width, height)
	return d, d.Width >= 24 && d.Height >= 7
}

func (d *drawing) muted() theme.Color { return d.theme.Roles[spec.Muted] }

func (d *drawing) write(col, row int, words string, limit int, color theme.Color) {
	d.Text(col, row, d.theme.Fit(words, limit), d.theme.Style(color))
}

func (d *drawing) widest(names []string) (widest int) {
	for _, name := range names {
		widest = max(widest, cellbuf.Width(d.theme.Fit(name, d.Width)))
	}
	return widest
}

// perLine is how many shades a cell can show, one above the other.
func (d *drawing) perLine() int {
	if d.theme.HasShades() && !d.theme.Look.ASCII {
		return 2
	}
	return 1
}

// shade fills a cell, whose halves may differ only if perLine allows.
func (d *drawing) shade(col, row int, upper, lower theme.Shade) {
	switch {
	case !d.theme.HasShades():
		d.Set(col, row, upper.Glyph, cellbuf.Style{FG: upper.Color.Cell})
	case d.perLine() == 1 || upper.Color.Cell == lower.Color.Cell:
		d.Set(col, row, ' ', cellbuf.Style{BG: upper.Color.Cell})
	default:
		d.Set(col, row, '▀', cellbuf.Style{FG: upper.Color.Cell, BG: lower.Color.Cell})
	}
}

// legend draws a scale between its ends, and then some words. shadeAt is given a share of the way along it.
func (d *drawing) legend(row int, low, high, words string, shadeAt func(share float64) theme.Shade) {
	const steps = 2*theme.HeatLevels + 1
	d.write(0, row, low, d.Width, d.muted())
	for i := range steps {
		shade := shadeAt(float64(i) / (steps - 1))
		d.shade(len(low)+1+i, row, shade, shade)
	}
	left := len(low) + steps + 2
	d.write(left, row, high+"  "+words, d.Width-left, d.muted())
}

// Draw returns exactly height lines of exactly width cells.
func (m Map) Draw(width, height int, look *theme.Theme) []string {
	d, roomy := newDrawing(width, height, look)
	if roomy && !m.IsBlank() {
		d.drawMap(m)
	}
	return d.Lines()
}

func (d *drawing) drawMap(m Map) {
	const top, footer, tallestRow, widestColumn = 2, 2, 3, 24
	room := d.Height - top - footer
	l := m.Lay(room)
	tall := min(room/len(l.Lines), tallestRow)
	left, treeWidth := d.drawRowNames(m, l, top, tall), 0
	if l.Root != nil {
		treeWidth = d.Width / 5
	}
	across := min(len(m.Columns), d.Width-left-treeWidth)
	wide := min((d.Width-left-treeWidth)/across, widestColumn)

	var parts []Span
	for _, rows := range l.Lines {
		parts = append(parts, rows.part(0, d.perLine()), rows.part(d.perLine()-1, d.perLine()))
	}
	levels, reach := m.Levels(parts, across)
	for row := range len(l.Lines) * tall {
		upper, lower := levels[row/tall*2], levels[row/tall*2+1]
		for col := range across * wide {
			if d.theme.Colored() || wide < 3 || col%wide < wide-1 { // characters need a gap between the columns
				d.shade(left+col, top+row, d.theme.Heat(upper[col/wide]), d.theme.Heat(lower[col/wide]))
			}
		}
	}
	d.drawColumnNames(m.Columns, Span{left, left + across*wide}, wide)
	bottom := top + len(l.Lines)*tall
	if l.Root != nil {
		corner := spec.Cell{Col: left + across*wide + 1, Row: top}
		size := spec.Cell{Col: treeWidth - 1, Row: bottom - top}
		dendrogram.Tree(*m.Tree).DrawBeside(&d.Buffer, d.theme, l.Root, corner, size,
			func(leaf int) int { return ((l.Leaves[leaf].From+l.Leaves[leaf].To)*tall - 1) / 2 })
	}
	low, high := m.Ends(reach)
	d.legend(bottom, low, high, m.Measure, func(share float64) theme.Shade {
		return d.theme.Heat((float64(2*share) - 1) * theme.HeatLevels)
	})
	note := m.Averaged(len(slices.Compact(parts)), across)
	if len(m.Groups) > len(l.Lines) {
		note = strings.TrimSuffix("lines mix clusters; "+note, "; ")
	}
	d.write(0, bottom+1, note, d.Width, d.muted())
}

// drawRowNames draws the groups' bands, and the rows' names if each has a line. It returns the width that they take.
func (d *drawing) drawRowNames(m Map, l Layout, top, tall int) int {
	var names []string
	if m.RowName != nil && len(l.Lines) == m.Rows() {
		names = text.Each(l.Lines, func(row Span) string { return m.RowName(row.From) })
	}
	band := min(d.widest(text.Each(m.Groups, func(g spec.Group) string { return g.Name })), d.Width/5) + 1
	nameWidth := min(d.widest(names), d.Width/5)
	for i, group := range m.Groups {
		lines, color := l.Bands[i], d.theme.Cluster(group.Slot).Marker
		if lines.Len() > 0 {
			d.write(0, top+lines.From*tall, group.Name, band-1, color)
		}
		for row := lines.From * tall; row < lines.To*tall; row++ {
			d.Set(band, top+row, d.theme.Shape(group.Slot), d.theme.Style(color))
			if names != nil && row%tall == (tall-1)/2 {
				d.write(band+2, top+row, names[row/tall], nameWidth, color)
			}
		}
	}
	return band + 2 + nameWidth + min(nameWidth, 1)
}

// drawColumnNames begins each name above its column. Long names take turns on two lines, and some may be left out.
func (d *drawing) drawColumnNames(names []string, cols Span, wide int) {
	const shortest = 9
	widest, lines, across := d.widest(names), 1, cols.Len()/wide
	if widest >= wide && wide > 2 {
		lines = 2
	}
	every := min(widest, shortest)/(lines*wide) + 1
	for i := 0; i < across; i += every {
		col := cols.From + i*wide
		if limit := min(every*lines*wide-1, d.Width-col); every == 1 || limit >= min(widest, shortest) {
			d.write(col, 1-i/every%lines, names[i*len(names)/across], limit, d.muted())
		}
	}
}
