package role

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// warnings returns notes on values that are probably not measurements, but are fitted all the same: codes for missing
// values, and a last row that is the sum of the others.
func (t Table) warnings(leftOut []Reason) (notes note.List) {
	var coded []string
	fitted, summed := 0, 0
	for i := range t.Columns {
		if leftOut[i] != Fitted {
			continue
		}
		c := &t.Columns[i]
		if codesMissing(c) {
			coded = append(coded, column.Format(c.Min)+" in "+text.Quote(t.Names[i]))
		}
		fitted++
		if t.FileRows == nil && endsInSum(c) {
			summed++
		}
	}
	if len(coded) > 0 {
		notes = append(notes, note.New(note.Suspect, "Read %s as a number; if it stands for a missing value, replace it with NA.", text.Several(coded)))
	}
	if 2*summed > fitted && summed*t.Rows > 6 {
		notes = append(notes, note.New(note.Suspect, "The last row is the sum of the rows above it, and was kept; if it is a total, remove it or label it Total."))
	}
	return notes
}

// codesMissing reports whether a column's minimum is a usual code for a missing value, such as -999, with no other
// value even half as far below zero.
func codesMissing(c *column.Data) bool {
	return slices.Contains([]float64{-99, -999, -9999, -99999, -999.9, -999.25}, c.Min) &&
		!slices.ContainsFunc(c.Values, func(v float64) bool { return v > c.Min && v < c.Min/2 })
}

func endsInSum(c *column.Data) bool {
	last := len(c.Values) - 1
	if last < 3 || c.Values[last] == 0 {
		return false
	}
	// A sum of positive values is the column's maximum, and a sum of very many is nearly always its maximum or
	// minimum. Checking that first saves adding up most columns.
	if extreme := c.Values[last] == c.Max || c.Values[last] == c.Min; !extreme && (c.Min >= 0 || last > 10_000) {
		return false
	}
	var sum float64
	for _, v := range c.Values[:last] {
		if !math.IsNaN(v) {
			sum += v
		}
	}
	return math.Abs(sum-c.Values[last]) <= 1e-4*math.Abs(sum)
}
