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
		for rows := trialRows; rows < 200; rows += trialRows {
			const from = 3
			dims := 1 + rows/trialRows%5
			columns, centers := randomMatrix(r, dims, from+rows), randomMatrix(r, 1+TrialCenters, dims)
			got, want := make([]float64, rows), make([]float64, rows)
			for i := range got {
				got[i] = 4 * float64(dims) * r.Float64()
			}
			pureGo.nearer(false, want, got, columns, from, centers[0])
			for c, sum := range f.try(NewTrial(centers[0], centers[1:]), got, got, columns, from) {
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
