package engine

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var mixtureCases = flag.String("mixture-cases", "testdata/mixture.jsonl", "cases written by testdata/mixture.py")

func TestMixturesAgreeWithSklearn(t *testing.T) {
	file, err := os.Open(*mixtureCases)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	cases := 0
	for decoder := json.NewDecoder(file); decoder.More(); cases++ {
		var want struct {
			Covariance                                 Covariance
			Seed                                       int32
			MaxIter, Iter                              int
			Converged                                  bool
			Tol, LogLik, BIC                           float64
			Columns                                    [][]float64
			Weights, Means, Covariances, Probabilities []float64
			Labels                                     []int32
		}
		if err := decoder.Decode(&want); err != nil {
			t.Fatal(err)
		}
		got := fitColumns(t, want.Columns, Config{
			Method: GMM, Covariance: want.Covariance, K: len(want.Weights), Like: LikeSklearn12, Init: KMeansPlusPlus, Seed: want.Seed,
			Stop: StopOnRelativeShift, Tol: want.Tol, MaxIter: want.MaxIter,
		})
		em := got.EM
		gotNumbers := slices.Concat([]float64{em.LogLik, em.BIC}, em.Weights, slices.Concat(got.Centers...), slices.Concat(em.Covariances...), em.Probabilities[:5])
		wantNumbers := slices.Concat([]float64{want.LogLik, want.BIC}, want.Weights, want.Means, want.Covariances, want.Probabilities)
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-7*max(1, math.Abs(b)) }
		if !slices.Equal(got.Labels, want.Labels) || got.Iterations != want.Iter || got.Converged != want.Converged || !slices.EqualFunc(gotNumbers, wantNumbers, near) {
			t.Errorf("line %d, %s: log-likelihood %v after %d iterations, want %v after %d", cases+1, want.Covariance, em.LogLik, got.Iterations, want.LogLik, want.Iter)
		}
	}
	if cases == 0 {
		t.Fatal("no cases")
	}
}

func TestAMixtureStartsFromTheKMeansFitAndClimbs(t *testing.T) {
	d := dataOfColumns(t, normalGroups(3, 300, 3, 4, 1.5)...)
	for _, c := range []Config{{K: 5, Init: KMeansPlusPlus}, {K: 5, Refine: true}, {K: 3, Algorithm: HartiganWong}} {
		kMeans, err := Fit(t.Context(), d, c)
		if err != nil {
			t.Fatal(err)
		}
		c.Method, c.MaxIter = GMM, 4
		run, frames := everyFrame(t, d, c)
		if run.FirstStep() != 0 || !slices.Equal(frames[0].Labels, kMeans.Labels) || frames[0].EM.Probabilities != nil || len(frames) != 10 {
			t.Fatalf("%+v: %d frames from step %d do not begin with k-means' clusters", c, len(frames), run.FirstStep())
		}
		for i, f := range frames[1:] {
			before := frames[i]
			if f.Phase == PhaseMaximize && (f.EM.LogLik <= before.EM.LogLik || !slices.Equal(f.Labels, before.Labels)) {
				t.Errorf("M step %d: the log-likelihood went from %v to %v, or labels changed", f.Step, before.EM.LogLik, f.EM.LogLik)
			}
			share := f.EM.Shared.Sharer()
			for row, label := range f.Labels {
				if likeliest, shares := share(d.Row(row)); likeliest != int(label) || shares[label].Responsibility != f.EM.Probabilities[row] {
					t.Fatalf("step %d, row %d: cluster %d at %v, but the shares are %v", f.Step, row, label, f.EM.Probabilities[row], shares)
				}
			}
		}
		fit, err := Fit(t.Context(), d, c)
		if last := frames[9]; err != nil || last.Phase != PhaseExpect || last.End != IterationLimit || !reflect.DeepEqual(fit.EM, last.EM) {
			t.Errorf("the run ends in phase %v as %v, or not where Fit does (%v)", last.Phase, last.End, err)
		}
	}
}

func TestRestartsOfAMixtureNeverLoseToTheBestOfKMeans(t *testing.T) {
	d, gains := dataOfColumns(t, normalGroups(3, 300, 3, 4, 1.5)...), 0
	for k := 2; k <= 8; k++ {
		c := Config{K: k, Starts: 6, Init: KMeansPlusPlus, Tol: 1e-6}
		kMeans, err := Fit(t.Context(), d, c)
		c.Method = GMM
		restarted, err2 := Fit(t.Context(), d, c)
		c.StartRows = kMeans.Start.Rows
		once, err3 := Fit(t.Context(), d, c)
		if err := errors.Join(err, err2, err3); err != nil {
			t.Fatal(err)
		}
		switch gain := restarted.EM.LogLik - once.EM.LogLik; {
		case gain > 0:
			gains++
		case once.EM.Collapsed == nil && !reflect.DeepEqual(restarted.EM, once.EM):
			t.Errorf("k = %d: the restarts changed the fit, for a gain of %v", k, gain)
		}
	}
	if gains == 0 {
		t.Error("the restarts never found a better mixture")
	}
}

func TestAMixtureIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	columns := normalGroups(1, 23_000, 3, 2, 1)
	on := func(threads int) *Result {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		return fitColumns(t, columns, Config{Method: GMM, K: 2, MaxIter: 2})
	}
	if one, three := on(1), on(3); !reflect.DeepEqual(one, three) {
		t.Errorf("log-likelihood %v on one thread, and %v on three", one.EM.LogLik, three.EM.LogLik)
	}
}

func TestAwkwardMixturesStayFinite(t *testing.T) {
	line := func(rows int, value func(x float64) float64) (column []float64) {
		for row := range rows {
			column = append(column, value(float64(row)))
		}
		return column
	}
	for _, rows := range []int{12, 300} {
		wave := func(size float64) []float64 { return line(rows, func(x float64) float64 { return size * math.Sin(x) }) }
		for name, test := range map[string]struct {
			columns   [][]float64
			start     Config
			collapses bool // with full covariances
		}{
			"one column":       {[][]float64{wave(1)}, Config{K: 2}, false},
			"duplicates":       {[][]float64{line(rows, func(x float64) float64 { return math.Mod(x, 3) })}, Config{K: 3}, true},
			"a constant":       {[][]float64{wave(1), line(rows, func(float64) float64 { return 1e15 + 0.3 })}, Config{K: 2}, true},
			"a huge line":      {[][]float64{wave(1e150), wave(3e150), wave(-7e149)}, Config{K: 3}, true},
			"tiny":             {[][]float64{wave(1e-100), line(rows, func(x float64) float64 { return x * 1e-100 })}, Config{K: 2}, false},
			"a huge outlier":   {[][]float64{append(wave(1), 1e152)}, Config{K: 2}, true},
			"an empty cluster": {[][]float64{wave(1)}, Config{StartCenters: inOneColumn(-1, 1, 1e9), Empty: EmptyKeep}, true},
		} {
			for _, kind := range Covariances() {
				c := test.start
				c.Method, c.Covariance, c.Tol, c.MaxIter = GMM, kind, 1e-6, 20
				got := fitColumns(t, test.columns, c)
				if _, err := json.Marshal(got); err != nil { // which refuses NaN and infinity
					t.Errorf("%s, %d rows, %s: %v", name, rows, kind, err)
				}
				if collapsed := len(got.EM.Collapsed) > 0; kind == CovarianceFull && collapsed != test.collapses {
					t.Errorf("%s, %d rows: collapsed components %v", name, rows, got.EM.Collapsed)
				}
			}
		}
	}
}

func TestAMixtureStopsAndRefuses(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 500, 2, 3, 1)...)
	ctx, cancel := context.WithCancel(t.Context())
	progress := func(done, total int) {
		if 2*done > total {
			cancel()
		}
	}
	if _, err := Fit(ctx, d, Config{Method: GMM, K: 3, Progress: progress}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	_, err := Fit(t.Context(), d, Config{Method: GMM, StartCenters: [][]float64{{0, 0}, {1e6, 0}}, Empty: EmptyStop})
	if _, ok := errors.AsType[*EmptyClusterError](err); !ok {
		t.Errorf("k-means stopped at an empty cluster, and the mixture gave %v", err)
	}
	wide := dataOfColumns(t, normalGroups(1, 3, 2001, 1, 1)...)
	if _, err := Fit(t.Context(), wide, Config{Method: GMM, K: 2}); err == nil || !strings.Contains(err.Error(), "diag") {
		t.Errorf("2,001 columns: %v", err)
	}
}

func BenchmarkMixture(b *testing.B) {
	d := dataOfColumns(b, normalGroups(1, 100_000, 8, 8, 1)...)
	for b.Loop() {
		if _, err := Fit(b.Context(), d, Config{Method: GMM, K: 8, MaxIter: 30}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAMatrixOfMoreColumnsThanRowsIsRefusedWhereItIsSlow(t *testing.T) {
	wide := dataOfColumns(t, normalGroups(1, 30, 501, 2, 1)...)
	wantRefusal(t, errorOf(Fit(t.Context(), wide, Config{Method: GMM, K: 2})), "too few for a covariance matrix")
	if _, err := Fit(t.Context(), wide, Config{Method: GMM, K: 2, Covariance: "diag"}); err != nil {
		t.Errorf("the remedy fails: %v", err)
	}
}
