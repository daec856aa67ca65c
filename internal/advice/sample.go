package advice

import (
	"math"
	"math/rand/v2"

	"github.com/kstep/kstep/internal/analysis"
)

// sample is the rows by which the shape of a column is judged, so that a large table takes no longer than a small one.
type sample struct {
	problem *analysis.Problem
	rows    []int
}

// newSample takes a row from each of so many equal stretches, since every n-th could fall in with a pattern.
func newSample(problem *analysis.Problem) sample {
	const mostValues, fewest, most = 200_000, 200, 10_000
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
	values := make([]float64, len(s.rows))
	for i, row := range s.rows {
		values[i] = s.problem.Preparation.Columns[column].Repair(s.problem.OwnValue(row, column))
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
