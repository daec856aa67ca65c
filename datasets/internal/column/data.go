// Package column gathers the cells of a table into typed columns.
package column

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// MaxLevels is the number of different texts that a column remembers.
const MaxLevels = 10_000

// Data is a finished column.
type Data struct {
	Values   []float64 // nil unless it is a column of numbers; NaN is missing
	Min, Max float64   // NaN without numbers
	Whole    bool      // every number is an integer
	Missing  int
	Mark     cell.Mark // the decimal mark, if the numbers or the user showed one

	MissingCodes []Code // the numbers that BlankCodes has made missing

	Levels    []string // the different texts; among numbers, the stray words
	Codes     []uint16 // per row, 1 + its index in Levels, or 0; nil without levels
	TooVaried bool     // there were too many texts to remember
	Texts     *Texts   // each row's text, kept only if the column may name the rows and Levels cannot

	Date       bool  // the texts are dates or times
	PartlyText bool  // there are too many words among the numbers to call them strays
	Err        error // why the numbers cannot be trusted
}

// FromValues makes a column of numbers that shares values.
func FromValues(values []float64) Data {
	d := Data{Values: values}
	d.measure()
	return d
}

// measure finds what follows from the values.
func (d *Data) measure() {
	values, missing := d.Values, 0
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		switch {
		case v >= lowest && v <= highest: // as nearly all are
		case math.IsNaN(v):
			missing++
		default:
			lowest, highest = min(lowest, v), max(highest, v)
		}
	}
	d.Min, d.Max, d.Missing = lowest, highest, missing
	d.Whole = !slices.ContainsFunc(values, func(v float64) bool {
		return v != float64(int32(v)) && v != math.Trunc(v) && !math.IsNaN(v) // the first test is the quickest
	})
	if d.Missing == len(values) {
		d.Min, d.Max = math.NaN(), math.NaN()
	}
}

// Distinct counts the column's different numbers and texts, but stops counting at limit.
func (d *Data) Distinct(limit int) int {
	if d.TooVaried {
		return limit
	}
	seen := map[float64]struct{}{}
	for _, v := range d.Values {
		if len(seen)+len(d.Levels) >= limit {
			break
		}
		if !math.IsNaN(v) {
			seen[v] = struct{}{}
		}
	}
	return min(len(seen)+len(d.Levels), limit)
}

// Format writes a number for use as a label: an integer with all its digits, anything else in its shortest form.
func Format(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
