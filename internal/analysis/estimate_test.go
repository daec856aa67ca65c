package analysis

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine"
)

// sortedGroups has four groups at unequal distances on a line, one after another.
func sortedGroups(t *testing.T, rows int) *engine.Data {
	t.Helper()
	random, values := rand.New(rand.NewPCG(1, 2)), make([]float64, rows)
	for i := range values {
		values[i] = []float64{0, 10, 30, 70}[4*i/rows] + random.NormFloat64()
	}
	data, err := engine.NewData([][]float64{values})
	must(t, err)
	return data
}

func TestAnEstimateIsNearTheSweepOfAllTheRows(t *testing.T) {
	problem, s := prepared(t, "init=greedy++ nstart=2 k-max=3")
	problem.Data = sortedGroups(t, 50_000)
	var estimate, again Estimate
	EstimateSweep(t.Context(), problem, s, func(e Estimate) { estimate = e })
	EstimateSweep(t.Context(), problem, s, func(e Estimate) { again = e })
	sweep, err := NewSweep(t.Context(), problem, s, nil, nil)
	must(t, err)
	if estimate.Sample != 2000 || len(estimate.Scores) != 3 || estimate.Scores[2].Cost != again.Scores[2].Cost {
		t.Fatalf("got %+v, and then %+v", estimate, again)
	}
	numbers := func(s engine.Score) []float64 {
		return []float64{s.WithinSS, s.BetweenSS, s.Cost, s.CH, s.Hartigan, s.Silhouette, s.DB}
	}
	for i := 1; i < 3; i++ {
		got, want := numbers(estimate.Scores[i]), numbers(sweep.Choice.Rows[i])
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a/b-1) < 0.08 }) {
			t.Errorf("k = %d: got %v, want within 8%% of %v", i+1, got, want)
		}
	}
}

func TestSmallerDataGetsNoEstimate(t *testing.T) {
	problem, s := prepared(t, "k-max=3")
	problem.Data = sortedGroups(t, 49_999)
	EstimateSweep(t.Context(), problem, s, func(e Estimate) { t.Errorf("got %+v", e) })
}
