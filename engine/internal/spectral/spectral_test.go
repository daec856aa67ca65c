package spectral_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/engine/clustering"
)

func dataOf(t *testing.T, columns ...[]float64) *engine.Data {
	t.Helper()
	data, err := engine.NewData(columns)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func config(k, neighbors int) engine.Config {
	return engine.Config{Method: engine.Spectral, K: k, Neighbors: neighbors, Init: engine.GreedyPlusPlus, Starts: 10}
}

func fit(t *testing.T, c engine.Config, columns ...[]float64) *engine.Result {
	t.Helper()
	result, err := engine.Fit(t.Context(), dataOf(t, columns...), c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// rings returns equal rings, far apart, of evenly spaced points.
func rings(count, rows int) [][]float64 {
	var x, y []float64
	for i := range count * rows {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%rows) / float64(rows))
		x, y = append(x, cos+float64(i/rows*10)), append(y, sin)
	}
	return [][]float64{x, y}
}

func TestTheGroupsAndEigenvaluesAreScikitLearns(t *testing.T) {
	var cases []struct {
		Neighbors int
		Columns   [][]float64
		Labels    []int32
		Values    []float64
	}
	file, err := os.ReadFile("testdata/sklearn.json")
	if err = errors.Join(err, json.Unmarshal(file, &cases)); err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	for i, c := range cases {
		k := len(c.Values)
		like := config(k, c.Neighbors)
		like.Like, like.Stop, like.Tol = engine.LikeSklearn, engine.StopOnRelativeShift, 1e-4
		got := fit(t, like, c.Columns...)
		if !slices.Equal(got.Labels, c.Labels) {
			t.Errorf("case %d: other labels than scikit-learn's, like it", i)
		}
		// From other starts, k-means may end with a row at a border on the other side.
		own := fit(t, config(k, c.Neighbors), c.Columns...)
		if differ := engine.Agree(own.Labels, c.Labels, k, k).Mismatched; differ > 1+len(c.Labels)/100 {
			t.Errorf("case %d: %d rows are in other groups", i, differ)
		}
		for j, want := range c.Values {
			if value := got.Embedding.Values[j]; math.Abs(value-want) > 1e-4*want+1e-12 {
				t.Errorf("case %d: eigenvalue %d is %v, want %v", i, j+1, value, want)
			}
		}
	}
}

// A ring of n rows, each linked to 2 on either side, has the eigenvalues 1 − (cos θ + cos 2θ)/2, with θ = 2πj/n.
// All but 0 come twice, and twice again for each further ring.
func TestRepeatedAndTinyEigenvalues(t *testing.T) {
	for _, c := range []struct{ rings, rows, k int }{{1, 20_000, 5}, {3, 500, 11}, {2, 50, 4}, {1, 7, 7}} {
		got := fit(t, config(c.k, 5), rings(c.rings, c.rows)...).Embedding
		var want []float64
		for j := range c.rings * c.rows {
			angle := 2 * math.Pi * float64(j%c.rows) / float64(c.rows)
			want = append(want, 1-(math.Cos(angle)+math.Cos(2*angle))/2)
		}
		slices.Sort(want)
		for j, value := range got.Values {
			if math.Abs(value-want[j]) > 1e-5*want[j] {
				t.Errorf("%+v: eigenvalue %d is %v, want %v", c, j+1, value, want[j])
			}
		}
	}
}

func TestAGraphInPieces(t *testing.T) {
	var x []float64
	for piece, rows := range []int{12, 30, 20} {
		for row := range rows {
			x = append(x, float64(1000*piece+row))
		}
	}
	for k, want := range map[int][]int{1: {62}, 2: {30, 32}, 3: {12, 20, 30}, 4: {12, 15, 15, 20}} {
		got := fit(t, config(k, 5), x)
		if !slices.Equal(slices.Sorted(slices.Values(got.Sizes)), want) || !slices.Equal(got.Embedding.Pieces, []int{30, 20, 12}) {
			t.Errorf("k = %d: sizes %v of pieces %v, want %v", k, got.Sizes, got.Embedding.Pieces, want)
		}
	}
}

func TestEqualRowsStayTogetherInAnySmallTable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x, y := make([]float64, 1+random.IntN(40)), []float64{}
		for row := range x {
			x[row], y = float64(random.IntN(4)), append(y, float64(random.IntN(3)))
		}
		k := 1 + random.IntN(dataOf(t, x, y).Distinct(len(x)))
		got, seen := fit(t, config(k, []int{0, 2, 3, 50}[random.IntN(4)]), x, y), map[[2]float64]int32{}
		for row, label := range got.Labels {
			if before, ok := seen[[2]float64{x[row], y[row]}]; ok && before != label {
				t.Fatalf("equal rows are parted: %v %v %v", x, y, got.Labels)
			}
			seen[[2]float64{x[row], y[row]}] = label
		}
		if len(got.Sizes) != k || slices.Contains(got.Sizes, 0) {
			t.Fatalf("k = %d gives sizes %v of %v %v", k, got.Sizes, x, y)
		}
	}
}

func TestARunTakesTheStepsOfKMeansAndEndsAtTheFit(t *testing.T) {
	c := engine.Config{Method: engine.Spectral, K: 4, Seed: 3}
	columns := rings(1, 200)
	run, err := engine.NewRun(t.Context(), dataOf(t, columns...), c)
	if err != nil {
		t.Fatal(err)
	}
	last, _ := run.Frame(t.Context(), math.MaxInt)
	if want := fit(t, c, columns...); !slices.Equal(last.Labels, want.Labels) || last.Step != clustering.KMeansStep+2*want.Iterations+1 {
		t.Errorf("the run ends at step %d with %v, but the fit has %v", last.Step, last.Sizes, want.Sizes)
	}
	for step := last.Step; step >= 0; step-- {
		frame, _ := run.Frame(t.Context(), step)
		inner := frame.Embedded.KMeans
		if (inner == nil) != (step < clustering.KMeansStep) || inner != nil && !slices.Equal(inner.Labels, frame.Labels) {
			t.Errorf("step %d is not that of k-means", step)
		}
	}
}

func TestTheNumberOfCoresChangesNoBit(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := fit(t, config(4, 0), rings(1, 5000)...)
	runtime.GOMAXPROCS(5)
	if !reflect.DeepEqual(one, fit(t, config(4, 0), rings(1, 5000)...)) {
		t.Error("the fits differ")
	}
}

func TestTheEigengapCountsThePieces(t *testing.T) {
	for count, want := range map[int]int{2: 2, 4: 4, 12: 0} {
		choice, err := engine.Sweep(t.Context(), dataOf(t, rings(count, 40)...), config(0, 5), engine.SweepOptions{})
		if err != nil || choice.Best.Eigengap != want {
			t.Errorf("%d rings: got %+v, %v", count, choice.Best, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		rows, k, neighbors int
		want               string
	}{
		{20, 2, 1, "use 2 or more"}, {200_001, 2, 0, "use --sample 200000"},
		{10_000, 2, 501, "use --neighbors 500 or less"}, {40_000, 60, 0, "use k of 50 or less"},
	} {
		_, err := engine.Fit(t.Context(), dataOf(t, rings(1, c.rows)...), config(c.k, c.neighbors))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := engine.Fit(ctx, dataOf(t, rings(1, 100)...), config(2, 0)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled fit gave %v", err)
	}
}
