package segment

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

const (
	shortestCut  = 24 // a text that does not fit is left out, rather than cut shorter than this
	usualHeading = 12
)

var gap = ui.Blank(2, 0)

// strip is one column of the rows in view.
type strip struct {
	heading      string
	cells        []string
	isText       bool
	headingWidth int // at most, unless the rows are sorted by it
	tableColumn  int // or none
}

// table draws the rows in view and no others, so that their number does not matter.
func (r *Rows) table(size ui.Size) ui.Block {
	if r.texts != nil {
		return r.withTexts(size)
	}
	from, to := r.row.Window(size.Height - 1)
	whole := r.cells(from, to, size.Width)
	body := r.row.Clickable(from, ui.Drawn(whole.Width, whole.Lines[1:]), r.inspect)
	return ui.Stack(whole.Fit(1), body).OnShown(func() { r.page = to - from })
}

// cells draws the headings, and a line for each of some rows, with all that fits but their free text.
func (r *Rows) cells(from, to, width int) ui.Block {
	rows := r.members[r.cluster.At][from:to]
	columns := listedColumns(r.problem.Table)
	names := r.stripOf("row", rows, func(row int) string { return strconv.Itoa(r.problem.InputRow(row)) })
	if r.problem.HasNames() && !slices.Contains(r.texts, columns[0]) {
		names = r.stripOf("", rows, r.problem.RowName)
		names.heading, names.isText, names.tableColumn = r.problem.Table.Columns[columns[0]].Name, true, columns[0]
		columns = columns[1:]
	}
	columns = slices.DeleteFunc(columns, func(column int) bool { return slices.Contains(r.texts, column) })
	pointers := []string{" "}
	for i := range rows {
		pointers = append(pointers, r.env.Style.Pointer(from+i == r.row.At))
	}
	blocks := []ui.Block{ui.Text(1, pointers...), r.draw(names, from, width/2)}
	for _, measure := range r.measures(rows) {
		blocks = append(blocks, gap, r.draw(measure, from, width/3))
	}
	fixed := ui.Beside(blocks...)
	return ui.Beside(fixed, r.values(columns, rows, from, width-fixed.Width))
}

func (r *Rows) stripOf(heading string, rows []int32, write func(row int) string) strip {
	s := strip{heading: heading, headingWidth: usualHeading, tableColumn: none}
	for _, row := range rows {
		s.cells = append(s.cells, write(int(row)))
	}
	return s
}

// measures are what the rows are sorted by, if that is no column.
func (r *Rows) measures(rows []int32) []strip {
	clustering := r.clustering()
	switch r.order {
	case settings.OrderTypical, settings.OrderOutlying:
		heading, typical := "distance", math.Sqrt(r.frame.WithinSS/float64(len(r.frame.Labels)))
		if r.distance == engine.Geo { // whose sums of squares are of unit vectors
			heading, typical = "km away", typical*engine.EarthRadius
		}
		write := text.Like(typical, 3)
		return []strip{r.stripOf(heading, rows, func(row int) string { return write(clustering.Standing(row).Own) })}
	case settings.OrderBorderline:
		return r.borderMeasures(clustering, rows)
	default:
		return nil
	}
}

func (r *Rows) borderMeasures(clustering profile.Clustering, rows []int32) []strip {
	if own := clustering.Certainty; own != nil {
		return []strip{r.stripOf(own.Heading, rows, own.Write)}
	}
	return []strip{
		r.stripOf("ratio", rows, func(row int) string { return text.Like(1, 3)(clustering.Standing(row).Ratio()) }),
		r.stripOf("next", rows, func(row int) string {
			if next := clustering.Standing(row).RunnerUp; next >= 0 {
				return r.env.Style.Badge(next)
			}
			return text.Undefined
		}),
	}
}

// values draws as many columns as fit: from the first, or up to the one that the rows are sorted by.
func (r *Rows) values(columns []int, rows []int32, from, width int) ui.Block {
	const more = " …"
	if len(columns) == 0 {
		return ui.Block{}
	}
	width -= ui.Width(more)
	var drawn ui.Block
	draw := func(i int) ui.Block {
		column := r.problem.Table.Columns[columns[i]]
		write := cellWriter(column)
		s := r.stripOf(column.Name, rows, func(row int) string { return write(r.problem.InputRow(row) - 1) })
		s.isText, s.tableColumn = column.Kind != datasets.Number, columns[i]
		s.headingWidth = max(usualHeading, width*3/2/len(columns))
		return ui.Beside(gap, r.draw(s, from, min(width, max(width-drawn.Width, shortestCut+gap.Width))-gap.Width))
	}
	sorted := slices.Index(columns, r.sortColumn)
	first, last := sorted+1, sorted
	for ; first > 0; first-- {
		wider := ui.Beside(draw(first-1), drawn)
		if wider.Width > width && drawn.Width > 0 {
			break
		}
		drawn = wider
	}
	for ; last+1 < len(columns); last++ {
		wider := ui.Beside(drawn, draw(last+1))
		if wider.Width > width {
			break
		}
		drawn = wider
	}
	if first > 0 || last+1 < len(columns) {
		drawn = ui.Beside(drawn, ui.Word(r.env.Style.Muted.Write(more)))
	}
	return drawn
}

// draw sets texts flush left and numbers flush right, under a heading that sorts by them.
func (r *Rows) draw(s strip, from, widestText int) ui.Block {
	style, pen := r.env.Style, r.env.Style.Muted
	heading := ui.Shorten(text.Printable(s.heading), min(s.headingWidth, widestText))
	if s.tableColumn != none && s.tableColumn == r.sortColumn {
		pen = style.Lead
		heading = ui.Shorten(text.Printable(s.heading), widestText-1) + map[bool]string{true: "↓", false: "↑"}[r.order == settings.OrderHighest]
	}
	align, cells := ui.Right, s.cells
	if s.isText {
		align, cells = ui.Left, make([]string, len(s.cells))
		for i, cell := range s.cells {
			cells[i] = ui.Shorten(cell, widestText)
		}
	}
	width := max(ui.Width(heading), widest(cells))
	lines := []string{pen.Write(align(heading, width))}
	for i, cell := range cells {
		if from+i == r.row.At {
			cell = style.Lead.Write(cell)
		}
		lines = append(lines, align(cell, width))
	}
	block := ui.Text(width, lines...)
	if s.tableColumn == none {
		return block
	}
	return block.OnClick(func() {
		if s.tableColumn == r.sortColumn {
			r.reverse()
			return
		}
		r.sortBy(s.tableColumn)
	})
}
