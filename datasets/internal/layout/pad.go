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
	case l.mayBeShifted(cells):
		return fmt.Errorf("line %d has only %d of the table's %d cells, and those after the missing one may have moved: "+
			"write NA in the place of each that is missing", row.Line, to-from, l.to-l.from)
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
// Between spaces any may be missing. Otherwise it does if its last cell suits the table's last column: clearly better
// than its own if short rows are common, and about as well if they are not.
func (l *Layout) mayBeShifted(cells [][]byte) bool {
	at := len(cells) - 1
	if len(cells) >= l.to {
		return false
	}
	if l.spacing == record.Aligned {
		return at > 0 || l.numeric[0]
	}
	if l.declared || l.to > len(l.head.columns) || at <= l.from {
		return false
	}
	own, last := l.head.columns[at], l.head.columns[l.to-1]
	value, form, _ := cell.Parse(cells[at])
	if !form.IsNumber() {
		return form == cell.Word && own.numeric() && !last.numeric() && !cell.StandsForNumber(cells[at])
	}
	if !last.numeric() || !own.numeric() {
		return last.numeric()
	}
	gain := own.outside(value) - last.outside(value)
	if own.filled-last.filled > 1 {
		return gain > (own.high-own.low)/4
	}
	return gain > 0 || gain == 0 && last.high-last.low <= 2*(own.high-own.low)
}
