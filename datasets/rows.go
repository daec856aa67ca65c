package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// keptRows returns the rows to fit, or nil if that is all of them, with a note if some are left out for their gaps.
func (t *Table) keptRows(s Selection, fitted, encoded []int) ([]int32, note.List, error) {
	leftOut := make([]bool, t.rows)
	for _, row := range s.DropRows {
		if row < 0 || row >= t.rows {
			return nil, nil, fmt.Errorf("there is no row %d to leave out: choose from 1 to %d", row+1, t.rows)
		}
		leftOut[row] = true
	}
	wanted := t.rows - len(slices.Compact(slices.Sorted(slices.Values(s.DropRows))))
	if wanted == 0 && t.rows > 0 {
		return nil, nil, note.Errorf("%s leaves no row to fit: drop fewer", note.Flag("drop-rows"))
	}
	var gaps string
	if !s.KeepGaps {
		gaps = t.markGaps(leftOut, fitted, encoded)
	}
	if gaps == "" && wanted == t.rows {
		return nil, nil, nil
	}
	rows := make([]int32, 0, wanted)
	for row, out := range leftOut {
		if !out {
			rows = append(rows, int32(row))
		}
	}
	lost := wanted - len(rows)
	switch {
	case len(rows) == 0:
		return nil, nil, note.Errorf("no row has a value in every fitted column (%s): "+
			"choose others with %s, or use %s median", gaps, note.Flag("columns"), note.Flag("missing"))
	case lost == 0, t.image != nil: // a picture has its own note
		return rows, nil, nil
	}
	return rows, note.List{note.Note{Kind: note.IncompleteRows, Count: lost}.Saying(
		"Left out %s of %s for missing values: %s.", text.Int(lost), text.Count(t.rows, "row"), gaps)}, nil
}

// markGaps marks the rows in which a fitted column has no value, and lists those columns, the worst first.
func (t *Table) markGaps(marks []bool, fitted, encoded []int) string {
	gaps := make([]int, len(t.Columns))
	for _, i := range fitted {
		c := &t.Columns[i]
		if c.Missing == 0 || c.Values == nil && c.data.Codes == nil { // the second kind is refused when it is encoded
			continue
		}
		// In an encoded column, a word among the numbers is a value.
		hasWords := c.data.Codes != nil && slices.Contains(encoded, i)
		for row := range marks {
			if (c.Values == nil || math.IsNaN(c.Values[row])) && (!hasWords || c.data.Codes[row] == 0) {
				marks[row] = true
				gaps[i]++
			}
		}
	}
	gappy := slices.DeleteFunc(slices.Clone(fitted), func(i int) bool { return gaps[i] == 0 })
	slices.SortStableFunc(gappy, func(a, b int) int { return gaps[b] - gaps[a] })
	count := func(i int) string { return text.Int(gaps[i]) + " in " + text.Quote(t.Columns[i].Name) }
	return text.ListUpTo(text.Each(gappy, count), 5) + t.unevenVectors(gappy)
}

// unevenVectors gives the cause of the gaps in some columns, the worst first, if that is an entry of JSON arrays that
// not all of them have.
func (t *Table) unevenVectors(gappy []int) string {
	if len(gappy) == 0 {
		return ""
	}
	worst := t.Columns[gappy[0]]
	vector, isEntry := strings.CutSuffix(strings.TrimRight(worst.Name, "0123456789"), ".")
	entries, _ := t.findAll(vector)
	if !isEntry || len(entries) < 2 || t.Columns[entries[len(entries)-1]].Missing <= t.Columns[entries[0]].Missing {
		return ""
	}
	return "; the vectors in " + text.Quote(vector) + " may differ in length"
}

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
