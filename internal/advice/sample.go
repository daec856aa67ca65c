package advice

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/internal/analysis"
)

// sample is the rows by which the shape of a column is judged, so that a large table takes no longer than a small one.
type sample struct {
	problem *analysis.Problem
	rows    []int
}

// shapeSample is large enough to show a column's tail.
func shapeSample(problem *analysis.Problem) sample { return newSample(problem, 200_000, 10_000) }

// newSample takes a row from each of so many equal stretches, since every n-th could fall in with a pattern.
func newSample(problem *analysis.Problem, mostValues, most int) sample {
	const fewest = 200
	all := problem.Data.Rows()
	rows := make([]int, min(all, max(fewest, min(most, mostValues/len(problem.Preparation.Columns)))))
	random, stretch := rand.New(rand.NewPCG(1, 1)), float64(all)/float64(len(rows))
	for i := range rows {
		rows[i] = int(float64(i)*stretch) + random.IntN(int(stretch))
	}
	return sample{problem, rows}
}

// values returns a column in the data's own units, filled and clipped.
func (s sample) values(column int) []float64 {
	values := s.asRead(column)
	for i, value := range values {
		values[i] = s.problem.Preparation.Columns[column].Repair(value)
	}
	return values
}

// distinct returns a column's different values, in order.
func (s sample) distinct(column int) []float64 {
	return slices.Compact(slices.Sorted(slices.Values(s.values(column))))
}

// asRead returns a column as the file has it, with NaN for a gap.
func (s sample) asRead(column int) []float64 {
	values := make([]float64, len(s.rows))
	for i, row := range s.rows {
		values[i] = s.problem.OwnValue(row, column)
	}
	return values
}

// everyValue reports whether a test holds in all the rows, and not just in the sample.
func (s sample) everyValue(column int, test func(float64) bool) bool {
	for row := range s.problem.Data.Rows() {
		if value := s.problem.OwnValue(row, column); !math.IsNaN(value) && !test(value) {
			return false
		}
	}
	return true
}
