package canvas

import (
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/spec"
)

// drawRowNames writes each point's name next to it, where it hides no point and no other text. One with no room is
// left out. Where nameless points are few enough to count, a marker that stands for several says for how many.
func (d drawing) drawRowNames() {
	const mostCounted = 30
	done, rows := map[int]bool{}, len(d.scene.RowNames)
	if rows == 0 && d.scene.Data().Rows() <= mostCounted && !d.stacked && !d.dots {
		rows = d.scene.Data().Rows()
	}
	for row := range rows {
		cell, ok := d.bins.CellOf(int32(row))
		if !ok || done[cell] {
			continue
		}
		done[cell] = true
		name := d.theme.Fit(d.namesIn(cell), d.cols/4)
		width := cellbuf.Width(name)
		for _, at := range d.placesAround(cell%d.cols, cell/d.cols, width) {
			if d.isClear(at, width, cell) {
				d.writeName(at, name, d.theme.Style(d.theme.Roles[spec.Text]))
				break
			}
		}
	}
}

func (d drawing) namesIn(cell int) string {
	if count := len(d.bins.RowsIn(cell)); count > 1 && len(d.scene.RowNames) == 0 && !d.taken[cell] {
		return string(d.theme.Times) + strconv.Itoa(count)
	}
	var names []string
	for _, row := range d.bins.RowsIn(cell) {
		if int(row) < len(d.scene.RowNames) {
			names = append(names, d.scene.RowNames[row])
		}
	}
	return strings.Join(names, ",")
}

// placesAround lists where a name could begin, the best first. They touch the point, or the badge or ring that is over
// it.
func (d drawing) placesAround(col, row, width int) []spec.Cell {
	badge := d.badges[row*d.cols+col]
	covers := func(c int) bool {
		return d.holds(c, row) && (badge != 0 && d.badges[row*d.cols+c] == badge || d.isRing(c, row))
	}
	left, right := col-1, col+1
	for covers(left) {
		left--
	}
	for covers(right) {
		right++
	}
	centred := min(max(col-(width-1)/2, 0), d.cols-width)
	beside := []spec.Cell{{Col: right, Row: row}, {Col: left + 1 - width, Row: row}}
	aboveAndBelow := []spec.Cell{{Col: centred, Row: row - 1}, {Col: centred, Row: row + 1}}
	if d.stacked {
		return append(aboveAndBelow, beside...)
	}
	return append(beside, aboveAndBelow...)
}

func (d drawing) isRing(col, row int) bool {
	under := d.at(col, row).Rune
	return under == '(' || under == ')'
}

// isClear reports whether a name would hide nothing, and touch nothing but the point in its own cell.
func (d drawing) isClear(from spec.Cell, width, own int) bool {
	if width == 0 || !d.holds(from.Col, from.Row) || !d.holds(from.Col+width-1, from.Row) {
		return false
	}
	for col := max(from.Col-1, 0); col <= min(from.Col+width, d.cols-1); col++ {
		cell := from.Row*d.cols + col
		isBeside := col < from.Col || col == from.Col+width
		isOwn := cell == own || d.isRing(col, from.Row) || (d.badges[cell] != 0 && d.badges[cell] == d.badges[own])
		if (d.taken[cell] || len(d.bins.RowsIn(cell)) > 0 || d.isRing(col, from.Row)) && (!isBeside || !isOwn) {
			return false
		}
	}
	return true
}
