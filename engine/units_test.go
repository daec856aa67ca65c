package engine

import (
	"math"
	"slices"
	"testing"
)

// inUnits multiplies each column by its factor. The last factor serves for the remaining columns.
func inUnits(columns [][]float64, factors ...float64) (changed [][]float64) {
	for j, column := range columns {
		changed = append(changed, slices.Clone(column))
		for row := range column {
			changed[j][row] *= factors[min(j, len(factors)-1)]
		}
	}
	return changed
}

func TestNoMethodDependsOnTheUnit(t *testing.T) {
	columns := normalGroups(4, 300, 3, 4, 1.5)
	configs := []Config{
		{Stop: StopOnShift, Tol: StopOnShift.DefaultTol(), ShrinkTol: true},
		{Stop: StopOnError, Tol: StopOnError.DefaultTol(), ShrinkTol: true},
		{Stop: StopOnRelativeShift, Tol: StopOnRelativeShift.DefaultTol()},
		{Algorithm: HartiganWong}, {Algorithm: MacQueen}, {Refine: true}, {Distance: Manhattan},
		{Method: GMM, Stop: StopOnShift, Tol: 1e-6},
	}
	for _, method := range Methods() {
		configs = append(configs, Config{Method: method, Tol: 1e-6})
	}
	for _, kind := range Covariances() {
		configs = append(configs, Config{Method: GMM, Covariance: kind, Tol: 1e-6})
	}
	for _, c := range configs {
		c.K = 4
		want := fitColumns(t, columns, c)
		for _, factor := range []float64{1e-9, 1e9} {
			if got := fitColumns(t, inUnits(columns, factor), c); !slices.Equal(got.Labels, want.Labels) {
				t.Errorf("%+v, times %g: sizes %v, want %v", c, factor, got.Sizes, want.Sizes)
			}
		}
	}
}

func TestEMDoesNotDependOnTheUnitOfAnyColumn(t *testing.T) {
	// The first column is so wide that it alone decides the start, in either units.
	columns := inUnits(normalGroups(2, 300, 3, 3, 1), 1e6, 1)
	for _, kind := range []Covariance{CovarianceFull, CovarianceDiagonal, CovarianceTied} {
		c := Config{Method: GMM, Covariance: kind, K: 3, Tol: 1e-6}
		want, got := fitColumns(t, columns, c), fitColumns(t, inUnits(columns, 1e9, 1e-9, 1), c)
		same := slices.Equal(got.Labels, want.Labels) && math.Abs(got.EM.LogLik/want.EM.LogLik-1) < 1e-9
		if !same || got.EM.Collapsed != nil {
			t.Errorf("%s: log-likelihood %v, want %v; collapsed %v", kind, got.EM.LogLik, want.EM.LogLik, got.EM.Collapsed)
		}
	}
}

func TestTheRidgeSwallowsNoGroupBesideAFarOne(t *testing.T) {
	for _, farRows := range []int{1, 200} {
		var values []float64
		for row := range 200 + farRows {
			values = append(values, math.Sin(float64(row))+1e7*float64(row/200))
		}
		em := fitColumns(t, [][]float64{values}, Config{Method: GMM, StartRows: []int{0, 200}, Tol: 1e-6}).EM
		if variance := em.Between(0, 0, 0); math.Abs(variance-0.5) > 0.01 { // that of a sine
			t.Errorf("beside %d far rows the variance is %v, with the ridge %v", farRows, variance, em.Ridge)
		}
	}
}

func TestTheRidgeIsFixedOnlyLikeSklearn(t *testing.T) {
	columns := [][]float64{{1e-4, 2e-4, 3e-4, 4e-4, 5e-4}}
	for like, want := range map[Like]float64{LikeR: 2e-8 * (1 + 1e-8), LikeSklearn: 2e-8 + 1e-6} {
		got := fitColumns(t, columns, Config{Method: GMM, K: 1, Like: like}).EM.Between(0, 0, 0)
		if math.Abs(got/want-1) > 1e-12 {
			t.Errorf("like %s: the variance is %v, want %v", like, got, want)
		}
	}
}
