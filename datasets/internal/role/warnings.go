package role

import (
	"math"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/note"
)

// warnings returns a note on a last row that is the sum of the others, but is fitted all the same.
func (t Table) warnings(leftOut []Reason) (notes note.List) {
	fitted, summed := 0, 0
	for i := range t.Columns {
		if leftOut[i] != Fitted {
			continue
		}
		c := &t.Columns[i]
		fitted++
		if t.FileRows == nil && endsInSum(c) {
			summed++
		}
	}
	if 2*summed > fitted && summed*t.Rows > 6 {
		notes = append(notes, note.New(note.Suspect, "The last row is the sum of the rows above it, and was kept; if it is a total, remove it or label it Total."))
	}
	return notes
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
