package segment

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// withTexts is the table for data with free text, which is wrapped beside each row. A text of many lines is given all
// the room that it needs once its row is chosen.
func (r *Rows) withTexts(size ui.Size) ui.Block {
	const usualLines = 4
	width, members := size.Width*3/5, r.members[r.cluster.At]
	if r.order != settings.OrderFile { // what they are sorted by needs room too
		width = size.Width * 2 / 5
	}
	wrapped := map[int]ui.Block{}
	textAt := func(at int) ui.Block {
		if _, done := wrapped[at]; !done {
			most := map[bool]int{true: max(size.Height-1, 1), false: usualLines}[at == r.row.At]
			wrapped[at] = ui.Text(width, r.textLines(int(members[at]), width, most)...)
		}
		return wrapped[at]
	}
	from, to := r.row.Window(size.Height - 1)
	used := 0
	for at := from; at < to; at++ {
		used += textAt(at).Height()
	}
	for used > size.Height-1 && to-from > 1 { // the rows below the chosen one give way first
		if to-1 > r.row.At {
			to--
			used -= textAt(to).Height()
		} else {
			used -= textAt(from).Height()
			from++
		}
	}
	cells := r.cells(from, to, size.Width-width-gap.Width)
	headings := text.Each(r.texts, func(i int) string { return text.Printable(r.problem.Table.Columns[i].Name) })
	heading := ui.Text(width, r.env.Style.Muted.Write(strings.Join(headings, "; ")))
	var rows []ui.Block
	for at := from; at < to; at++ {
		row := ui.Beside(ui.Drawn(cells.Width, cells.Lines[1+at-from:][:1]), gap, textAt(at))
		click := func() { r.row.At = at }
		if at == r.row.At {
			click = r.inspect
		}
		rows = append(rows, row.OnClick(click))
	}
	body := r.row.Clickable(from, ui.Stack(rows...), r.inspect) // for the wheel, since each row takes its own clicks
	return ui.Stack(ui.Beside(cells.Fit(1), gap, heading), body).OnShown(func() { r.page = to - from })
}

// textLines wraps a row's free texts, each from a new line, and marks where it cuts them short.
func (r *Rows) textLines(row, width, most int) (lines []string) {
	for _, column := range r.texts {
		written := r.problem.Table.Columns[column].Text(r.problem.InputRow(row) - 1)
		lines = append(lines, ui.Wrap(text.Printable(written), width)...)
	}
	if len(lines) > most {
		lines = append(slices.Clip(lines[:most-1]), ui.Cut(lines[most-1], width-2)+" …")
	}
	if lines == nil {
		return []string{""}
	}
	return lines
}
