package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTrialGivesTheBitsOfNearer(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		if !f.hasTrial() {
			t.Skip("this form has none")
		}
		for rows := trialRows; rows < 600; rows += trialRows {
			const from = 3
			dims := []int{1, 2, 5, trialColumns, trialColumns + 1, 3*trialColumns + 7}[r.IntN(6)]
			columns, centers := randomMatrix(r, dims, from+rows), randomMatrix(r, 2+rows/trialRows%(TrialCenters+1), dims)
			got, want := make([]float64, rows), make([]float64, rows)
			for i := range got {
				got[i] = 4 * float64(dims) * r.Float64()
			}
			pureGo.nearer(false, want, got, columns, from, centers[0])
			trial := f.newTrial(centers[0], centers[1:])
			sums := f.try(trial, got, got, make([]float64, (1+TrialCenters)*rows), columns, from)
			for c, sum := range sums[:trial.Candidates] {
				if wantSum := pureGo.nearer(false, make([]float64, rows), want, columns, from, centers[1+c]); sum != wantSum {
					t.Fatalf("%d × %d: centre %d leaves %v, want %v", rows, dims, c, sum, wantSum)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%d × %d: %v, want %v", rows, dims, got, want)
			}
		}
	})
}
