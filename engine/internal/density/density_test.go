package density

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

func newTask(t testing.TB, power int, columns ...[]float64) method.Task {
	t.Helper()
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	task := method.Task{Data: data, Metric: metric.LeastSquares, Workers: 1}
	if power == 1 {
		task.Metric.Distance = metric.Func(metric.Manhattan)
	}
	return task
}

// steps returns every step of a run. Only the last one's labels and sizes are still its own.
func steps(t testing.TB, m Method, task method.Task) []method.Step {
	t.Helper()
	stepper, err := m.Begin(t.Context(), task, method.Start{})
	all := []method.Step{}
	for ; err == nil; err = stepper.Step(t.Context()) {
		all = append(all, stepper.Last())
		if stepper.Last().End != clustering.Running {
			return all
		}
	}
	t.Fatal(err)
	return nil
}

func lastStep(t testing.TB, m Method, task method.Task) method.Step {
	t.Helper()
	all := steps(t, m, task)
	return all[len(all)-1]
}

// normalGroups makes eight overlapping groups.
func normalGroups(random *rand.Rand, rows, dims int) [][]float64 {
	columns := points.NewMatrix(dims, rows)
	for _, column := range columns {
		var centers [8]float64
		for i := range centers {
			centers[i] = 10 * random.Float64()
		}
		for row := range column {
			column[row] = centers[row%len(centers)] + random.NormFloat64()
		}
	}
	return columns
}

func TestLabelsAndCoresAreScikitLearns(t *testing.T) {
	var cases []struct {
		Metric    string
		Columns   [][]float64
		Eps       float64
		MinPoints int
		Labels    []int32
		Cores     []int
	}
	file, err := os.ReadFile("testdata/sklearn.json")
	if err = errors.Join(err, json.Unmarshal(file, &cases)); err != nil || len(cases) == 0 {
		t.Fatal("no cases:", err)
	}
	for i, c := range cases {
		m := Method{Eps: c.Eps, MinPoints: c.MinPoints, Power: map[string]int{"euclidean": 2, "manhattan": 1}[c.Metric]}
		task := newTask(t, m.Power, c.Columns...)
		if c.Metric == "precomputed" {
			task.Data.Given = c.Columns
		}
		last := lastStep(t, m, task)
		if !slices.Equal(last.Labels, c.Labels) {
			t.Errorf("case %d: labels %v, want %v", i, last.Labels, c.Labels)
		}
		for row, core := range last.Density.Core {
			if core != slices.Contains(c.Cores, row) {
				t.Errorf("case %d: row %d is core: %v", i, row, core)
			}
		}
	}
}

func TestTreeFindsWhatAScanDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 60 {
		power, dims := 1+i%2, []int{1, 2, 3, 9, 17}[i%5]
		columns := normalGroups(random, 51+random.IntN(300), dims)
		for _, column := range columns {
			for row := range column {
				column[row] = []float64{column[row], float64(int(column[row]*10)) / 10, float64(int(column[row] / 4))}[i%3]
			}
		}
		m := Method{MinPoints: 1 + random.IntN(40), Power: power}
		fast, err := m.newSearch(t.Context(), newTask(t, power, columns...))
		if err != nil {
			t.Fatal(err)
		}
		plain := fast
		plain.index = nil
		scale := float64(1+random.IntN(12*dims)) / 10
		got, want := outcomeOf(t, fast, scale, m.MinPoints), outcomeOf(t, plain, scale, m.MinPoints)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("case %d: the tree gives\n%v\nand a scan\n%v", i, got, want)
		}
	}
}

type outcome struct {
	curve clustering.DistanceCurve
	core  []bool
	waves []wave
	order []int32
}

func outcomeOf(t *testing.T, s search, eps float64, minPoints int) outcome {
	t.Helper()
	curve, curveErr := s.curve(t.Context(), minPoints, nil)
	near := s.within(eps)
	core, coreErr := near.Crowded(t.Context(), minPoints, nil)
	h := newHistory(len(core), func(int, int) {})
	if err := errors.Join(curveErr, coreErr, grow(t.Context(), near, core, h)); err != nil {
		t.Fatal(err)
	}
	for i := range h.waves {
		slices.Sort(h.rowsOf(i, i+1))
	}
	return outcome{curve, core, h.waves, h.order}
}

func TestAStepIsAWave(t *testing.T) {
	// 20 is noise. Both clusters reach 5, which has only three neighbours, and the first keeps it.
	task := newTask(t, 2, []float64{20, 0, 0, 1, 2, 3, 5, 7, 8, 8, 9})
	all := steps(t, Method{Eps: 2, MinPoints: 4, Power: 2}, task)
	var got []clustering.Wave
	for _, step := range all[2 : len(all)-1] {
		got = append(got, *step.Density.Wave)
	}
	want := []clustering.Wave{
		{Cluster: 0, Number: 1, Count: 1, Rows: []int32{1, 2, 3, 4}},
		{Cluster: 0, Number: 2, Count: 1, Rows: []int32{5}},
		{Cluster: 0, Number: 3, Count: 1, Rows: []int32{6}, Completes: true},
		{Cluster: 1, Number: 1, Count: 1, Rows: []int32{7, 8, 9, 10}, Completes: true},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("waves %+v, want %+v", got, want)
	}
	if got, want := all[1].Density.ReachedBy, []int32{-1, 1, 1, 1, 1, 3, 5, 7, 7, 7, 7}; !slices.Equal(got, want) {
		t.Errorf("reached by %v, want %v", got, want)
	}
}

func TestEpsApartOnPaper(t *testing.T) {
	few := []float64{0.3, 0.4}
	many := append([]float64{10, 20, 30, 40, 50, 60, 70, 80, 90, 100}, few...)
	m := Method{Eps: 0.1, MinPoints: 2, Power: 2}
	if sizes := lastStep(t, m, newTask(t, 2, few)).Sizes; len(sizes) != 1 {
		t.Errorf("two rows: sizes %v, want one cluster, as on paper", sizes)
	}
	if sizes := lastStep(t, m, newTask(t, 2, many)).Sizes; len(sizes) != 0 {
		t.Errorf("twelve rows: sizes %v, want only noise, as in scikit-learn", sizes)
	}
}

func TestThousandsOfWavesGoInStrides(t *testing.T) {
	column := make([]float64, 4000)
	for row := range column {
		column[row] = float64(row/2*10 + row%2)
	}
	all := steps(t, Method{Eps: 1, MinPoints: 2, Power: 2}, newTask(t, 2, column))
	if wave := all[2].Density.Wave; len(all) != 503 || wave.Count != 4 || wave.Cluster != 3 || len(wave.Rows) != 8 {
		t.Errorf("%d steps, of which the first stride is %+v", len(all), wave)
	}
	if sizes := all[len(all)-1].Sizes; !slices.Equal(sizes, slices.Repeat([]int{2}, 2000)) {
		t.Errorf("sizes %v, want 2000 pairs", sizes)
	}
}

func TestDefaultEpsOnAwkwardData(t *testing.T) {
	for name, c := range map[string]struct {
		column []float64
		eps    float64
		sizes  []int
	}{
		"one row":        {[]float64{3}, 1, []int{}},
		"too few rows":   {[]float64{0, 1, 2}, 2, []int{}},
		"all the same":   {slices.Repeat([]float64{7}, 100), 1, []int{100}},
		"only repeats":   {slices.Repeat([]float64{0, 1, 5}, 50), 0.5, []int{50, 50, 50}},
		"one far away":   {[]float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1e9}, 4, []int{10}},
		"the least gaps": {slices.Repeat([]float64{1, 1.0000000000000002}, 50), 1.2e-16, []int{50, 50}},
	} {
		last := lastStep(t, Method{MinPoints: 5, Power: 2}, newTask(t, 2, c.column))
		if last.Density.Eps != c.eps || !slices.Equal(last.Sizes, c.sizes) {
			t.Errorf("%s: eps %v and sizes %v, want %v and %v", name, last.Density.Eps, last.Sizes, c.eps, c.sizes)
		}
	}
}

func TestRoundUp(t *testing.T) {
	for x, want := range map[float64]float64{1.3: 1.3, 1.301: 1.4, 0.0996: 0.1, 99.01: 100, 1234: 1300, 9.81: 9.9} {
		if got := roundUp(x); got != want {
			t.Errorf("roundUp(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestWideDataIsRefused(t *testing.T) {
	task := newTask(t, 2, slices.Repeat([][]float64{make([]float64, 100_001)}, 100)...)
	_, err := Method{Eps: 1, MinPoints: 5, Power: 2}.Begin(t.Context(), task, method.Start{})
	if err == nil || !strings.HasSuffix(err.Error(), "at most 100000, and the data has 100001: use --sample 31600") {
		t.Errorf("got %v, want the most rows, and a quick sample", err)
	}
}

func TestLimitsFallWithTheColumns(t *testing.T) {
	for _, c := range []struct{ power, dims, most int }{
		{2, 4, 5_000_000}, {1, 8, 1_000_000}, {2, 10, 316_200}, {0, 10, 100_000}, {0, 2, 223_600},
	} {
		m := Method{Power: c.power}
		refusal, ok := errors.AsType[*method.TooManyRowsError](m.CheckRows(c.most+1, c.dims, nil))
		if !ok || m.CheckRows(c.most, c.dims, nil) != nil || refusal.Sample > c.most/3 {
			t.Errorf("%+v: one row more gives %v", c, refusal)
		}
	}
	if err := (Method{Power: 2}).CheckRows(50_000_000, 3, nil); err != nil {
		t.Errorf("three columns have no limit, but got %v", err)
	}
}

func TestCancellingAtAnyProgress(t *testing.T) {
	task := newTask(t, 2, normalGroups(rand.New(rand.NewPCG(1, 2)), 3000, 2)...)
	for _, at := range []int{1, 300, 700} {
		ctx, cancel := context.WithCancel(t.Context())
		task.Meter = parallel.NewMeter(func(done, _ int) {
			if done >= at {
				cancel()
			}
		})
		if _, err := (Method{MinPoints: 5, Power: 2}).Begin(ctx, task, method.Start{}); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %d of %d: got %v", at, parallel.RunUnits, err)
		}
		cancel()
	}
}

func BenchmarkDBSCAN(b *testing.B) {
	groups := normalGroups(rand.New(rand.NewPCG(1, 2)), 200_000, 2)
	repeats := slices.Repeat([]float64{0, 1, 2, 3}, 50_000)
	for name, c := range map[string]struct {
		eps       float64
		minPoints int
		columns   [][]float64
	}{
		"eps 0.1":     {0.1, 10, groups},
		"eps 3":       {3, 10, groups},
		"eps 1000":    {1000, 10, groups},
		"knee":        {0, 10, groups},
		"5000 points": {1, 5000, groups},
		"repeats":     {0.5, 10, [][]float64{repeats, repeats}},
	} {
		b.Run(name, func(b *testing.B) {
			task := newTask(b, 2, c.columns...)
			for b.Loop() {
				lastStep(b, Method{Eps: c.eps, MinPoints: c.minPoints, Power: 2}, task)
			}
		})
	}
}

func TestLargeDataGetsFewerResamples(t *testing.T) {
	for _, c := range []struct{ power, rows, want int }{
		{2, 20_000, 50}, {2, 40_000, 12}, {1, 100_000, 4}, {0, 5000, 50}, {0, 10_000, 12},
	} {
		data := newTask(t, 2, slices.Repeat([][]float64{make([]float64, c.rows)}, 10)...).Data
		if got := (Method{Power: c.power}).Resamples(data); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
