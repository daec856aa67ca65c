package datasets

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/note"
)

// keptRows returns the rows to fit, or nil if that is all of them.
func (t *Table) keptRows(s Selection, fitted, encoded []int) ([]int32, error) {
	gappy := slices.DeleteFunc(slices.Clone(fitted), func(i int) bool { return s.KeepGaps || t.Columns[i].gaps(slices.Contains(encoded, i)) == 0 })
	if len(gappy) == 0 && len(s.DropRows) == 0 {
		return nil, nil
	}
	leftOut := make([]bool, t.rows)
	for _, row := range s.DropRows {
		if row < 0 || row >= t.rows {
			return nil, fmt.Errorf("there is no row %d to leave out: choose from 1 to %d", row+1, t.rows)
		}
		leftOut[row] = true
	}
	if !slices.Contains(leftOut, false) {
		return nil, note.Errorf("%s leaves no row to fit: drop fewer", note.Flag("drop-rows"))
	}
	for _, i := range gappy {
		t.Columns[i].markGaps(leftOut, slices.Contains(encoded, i))
	}
	rows := make([]int32, 0, t.rows)
	for row, out := range leftOut {
		if !out {
			rows = append(rows, int32(row))
		}
	}
	if len(rows) == 0 {
		return nil, note.Errorf("no row has a value in every fitted column (%s): choose others with %s, or use %s median",
			t.missingCounts(fitted, encoded), note.Flag("columns"), note.Flag("missing"))
	}
	return rows, nil
}

// markGaps marks the rows in which the column has no value. If it is encoded, a word among its numbers is a value.
func (c *Column) markGaps(marks []bool, encoded bool) {
	keepsWords := encoded && c.data.Codes != nil
	for row, v := range c.Values {
		if math.IsNaN(v) && (!keepsWords || c.data.Codes[row] == 0) {
			marks[row] = true
		}
	}
	if c.Kind != Number {
		for row, code := range c.data.Codes {
			marks[row] = marks[row] || code == 0
		}
	}
}

// gaps counts the rows that markGaps marks.
func (c *Column) gaps(encoded bool) int {
	gaps := c.Missing
	if encoded && c.Kind == Number {
		for _, code := range c.data.Codes {
			if code > 0 {
				gaps--
			}
		}
	}
	return gaps
}

// dropped returns the rows of DropRows in order, without repeats.
func dropped(s Selection) []int { return slices.Compact(slices.Sorted(slices.Values(s.DropRows))) }

// gather returns the values in the given rows, or values itself if rows is nil.
func gather(values []float64, rows []int32) []float64 {
	if rows == nil {
		return values
	}
	kept := make([]float64, len(rows))
	for i, row := range rows {
		kept[i] = values[row]
	}
	return kept
}
