package engine

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/engine/internal/random"
)

// The gap is worked out again here, as the manual describes it, from nothing but Fit and the random stream.
func TestGapAsItsDefinitionReads(t *testing.T) {
	const references, k, seed = 50, 3, 7
	for _, rows := range []int{40, 2300} {
		columns, c := normalGroups(6, rows, 2, 3, 5), Config{K: k, Seed: seed, Starts: 8, MaxIter: 4}
		d := dataOfColumns(t, columns...)
		got := sweepOf(t, d, c, SweepOptions{MaxK: k, Gap: true}).Rows[k-1]

		observed := fitColumns(t, columns, c)
		if rows > 2000 {
			columns = d.set.ColumnsOf(slices.Sorted(slices.Values(random.R(seed).Sample(rows, 2000))))
			observed = fitColumns(t, columns, Config{StartCenters: observed.Centers, MaxIter: c.MaxIter})
		}
		var logs []float64
		for _, reference := range random.R(seed).Sample(math.MaxInt32, references) {
			c.Seed, c.Starts = int32(reference), 5
			stream := random.R(^c.Seed)
			uniform := convert(columns, func(column []float64) []float64 {
				low, high := slices.Min(column), slices.Max(column)
				return convert(column, func(float64) float64 { return low + (high-low)*stream.Uniform() })
			})
			logs = append(logs, math.Log(fitColumns(t, uniform, c).WithinSS))
		}
		gap, se := stat.Mean(logs, nil)-math.Log(observed.WithinSS), stat.StdDev(logs, nil)*math.Sqrt(1+1.0/references)
		if !nearlyEqual(got.Gap, gap, 1e-10) || !nearlyEqual(got.GapSE, se, 1e-10) {
			t.Errorf("%d rows: the gap is %v ± %v, want %v ± %v", rows, got.Gap, got.GapSE, gap, se)
		}
	}
}
