package mixture

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/points"
)

// The fast steps add the rows in another order, so their sums differ by rounding.
func TestFastStepsAreThePlainOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, kind := range []clustering.Covariance{clustering.CovarianceFull, clustering.CovarianceDiagonal, clustering.CovarianceSpherical, clustering.CovarianceTied} {
		for _, rows := range []int{40, 256, 257, points.BlockRows + 9} {
			const k = 3
			columns, labels := points.NewMatrix(1+r.IntN(5), rows), make([]int32, rows)
			for row := range labels {
				labels[row] = int32(row % k)
				for _, column := range columns {
					column[row] = 1e6 + r.NormFloat64() + float64(row%k)
				}
			}
			data, err := points.New(columns)
			if err != nil {
				t.Fatal(err)
			}
			// Centres at the origin are so far off that one pass would lose the variances.
			old := &clustering.Mixture{Covariance: kind, Means: points.NewMatrix(k, data.Dims())}
			plain, fast := &plainSteps{data: data}, newFastSteps(data, kind, k, 2)
			must(t, plain.adopt(t.Context(), labels, old.Means), fast.adopt(t.Context(), labels, old.Means))
			for range 3 {
				want, plainErr := plain.maximize(t.Context(), old)
				got, fastErr := fast.maximize(t.Context(), old)
				components, err := gaussian.Components(t.Context(), want, 1)
				must(t, plainErr, fastErr, err)
				fastLabels := make([]int32, rows)
				want.LogLik, plainErr = plain.expect(t.Context(), components, want.Means, labels)
				got.LogLik, fastErr = fast.expect(t.Context(), components, want.Means, fastLabels)
				must(t, plainErr, fastErr)
				near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(1, math.Abs(b)) }
				if !slices.Equal(fastLabels, labels) || !slices.EqualFunc(numbers(got), numbers(want), near) {
					t.Fatalf("%s, %d rows: got %+v, want %+v", kind, rows, got, want)
				}
				old = want
			}
		}
	}
}

func numbers(m *clustering.Mixture) []float64 {
	return append(slices.Concat(m.Weights, slices.Concat(m.Means...), slices.Concat(m.Covariances...)), m.LogLik)
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}
