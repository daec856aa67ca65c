package layout

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// pad copies the table's cells of row to padded, with empty ones for those that it lacks.
func (l *Layout) pad(row, padded *record.Row, log *Log) error {
	cells := row.Cells
	if len(cells) > l.width && l.spacing != record.Positional && anyFilled(cells[l.to:]) {
		written := len(cells)
		if l.spacing == record.Tabbed {
			cells = slices.DeleteFunc(slices.Clone(cells), cell.IsBlank)
		}
		if len(cells) != l.to-l.from {
			return fmt.Errorf("line %d has %d cells, but the table has %d columns: put quotes around cells that hold the delimiter, or set --delimiter",
				row.Line, written, l.to-l.from)
		}
		log.add(tabsJoined, row)
		padded.Line, padded.Cells = row.Line, append(padded.Cells[:0], cells...)
		return nil
	}
	from, to := min(l.from, len(cells)), min(l.to, len(cells))
	switch {
	case anyFilled(cells[:from]) || anyFilled(cells[to:]):
		log.add(outsideIgnored, row)
	case to == l.to || l.spacing == record.Positional:
	case l.spacing == record.Aligned || l.mayBeShifted(cells):
		log.add(shortUnplaced, row)
		to = min(from+oneIf(!l.numeric[l.from]), to) // the row keeps its name
	default:
		log.add(shortPadded, row)
	}
	padded.Line, padded.Cells = row.Line, append(padded.Cells[:0], cells[from:to]...)
	for len(padded.Cells) < l.to-l.from {
		padded.Cells = append(padded.Cells, nil)
	}
	if row.Typed != nil {
		padded.Typed = append(padded.Typed[:0], row.Typed[from:to]...)
	}
	return nil
}

// mayBeShifted reports whether a short row may lack a cell in its middle, so that those after it have moved left.
// It does if its last cell fits the table's last column better than its own, or as well in a file of whole rows.
func (l *Layout) mayBeShifted(cells [][]byte) bool {
	at := len(cells) - 1
	if l.to > len(l.columns) || at <= l.from {
		return false
	}
	own, last := l.columns[at], l.columns[l.to-1]
	value, form, _ := cell.Parse(cells[at])
	if !form.IsNumber() {
		return form == cell.Word && own.numeric() && !last.numeric() && !cell.StandsForNumber(cells[at])
	}
	if !last.numeric() || !own.numeric() {
		return last.numeric()
	}
	return last.outside(value) < own.outside(value) ||
		last.outside(value) == own.outside(value) && own.filled-last.filled < 3
}
