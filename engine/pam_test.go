package engine

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/internal/pam"
)

type pamCase struct {
	K                       int
	Distance                Distance
	Start, Medoids          []int
	Columns                 [][]float64
	Labels                  []int32
	Built, Cost, Silhouette float64
}

// pamCases are from R's cluster::pam: see testdata/pam.R.
func pamCases(t *testing.T) (cases []pamCase) {
	t.Helper()
	content, err := os.ReadFile("testdata/pam.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(content)) {
		var c pamCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

// asTable gives the distances between some points, with a drawing that says nothing of them.
func asTable(t *testing.T, d *Data, distance Distance) *Data {
	t.Helper()
	table := make([][]float64, d.Rows())
	for i := range table {
		for j := range table {
			table[i] = append(table[i], distance.Between(d.Row(i), d.Row(j)))
		}
	}
	given, err := NewDistances(table, [][]float64{make([]float64, d.Rows())})
	if err != nil {
		t.Fatal(err)
	}
	return given
}

func TestPAMAgreesWithR(t *testing.T) {
	for i, c := range pamCases(t) {
		points := dataOfColumns(t, c.Columns...)
		for distance, d := range map[Distance]*Data{c.Distance: points, Given: asTable(t, points, c.Distance)} {
			r, err := Fit(t.Context(), d, Config{Method: PAM, K: c.K, Distance: distance, StartRows: c.Start})
			if err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(r.Medoids, c.Medoids) || !slices.Equal(r.Labels, c.Labels) || !nearlyEqual(r.Cost, c.Cost, 1e-12) {
				t.Errorf("case %d, %s: medoids %v cost %v, want %v and %v; labels %v, want %v", i+1, distance, r.Medoids, r.Cost, c.Medoids, c.Cost, r.Labels, c.Labels)
				continue
			}
			if c.K == 1 {
				continue
			}
			if built := r.Trace[min(c.K, len(r.Trace))-1].Cost; len(c.Start) == 0 && !nearlyEqual(built, c.Built, 1e-12) {
				t.Errorf("case %d, %s: BUILD costs %v, want %v", i+1, distance, built, c.Built)
			}
			if widths, err := distance.Silhouette(t.Context(), d, r.Labels, c.K, 1); err != nil || math.Abs(widths.Mean-c.Silhouette) > 1e-12 {
				t.Errorf("case %d, %s: silhouette %v (%v), want %v", i+1, distance, widths, err, c.Silhouette)
			}
		}
	}
}

func TestPAMStepsTellWhatTheyDid(t *testing.T) {
	swaps := 0
	for _, c := range pamCases(t) {
		d, config := dataOfColumns(t, c.Columns...), Config{Method: PAM, K: c.K, Distance: c.Distance, StartRows: c.Start}
		run, err := NewRun(t.Context(), d, config)
		if err != nil {
			t.Fatal(err)
		}
		before, _ := run.Frame(t.Context(), 0)
		for step := 1; before.End == Running; step++ {
			frame, _ := run.Frame(t.Context(), step)
			change, rows := frame.Medoids, slices.Clone(before.Medoids.Rows)
			if frame.End == Running {
				rows[change.Cluster] = change.In
			}
			switch {
			case !slices.Equal(rows, change.Rows) || before.Medoids.Rows[change.Cluster] != change.Out:
				t.Fatalf("step %d: %+v does not follow from %+v", step, change, before.Medoids)
			case !SameCost(change.Before, before.Cost), frame.End == Running && !SameCost(change.Cost, frame.Cost):
				t.Fatalf("step %d: %+v, but the cost went from %v to %v", step, change, before.Cost, frame.Cost)
			case frame.End != Running && change.Cost < frame.Cost-1e-9, frame.End == Running && step > 1 && frame.Cost >= before.Cost:
				t.Fatalf("step %d: a swap is made if, and only if, it lowers the cost: %+v", step, change)
			case frame.End == Running && frame.Phase == PhaseSwap:
				swaps++
			}
			before = frame
		}
		result, _ := run.Result(t.Context())
		if fitted, _ := Fit(t.Context(), d, config); !reflect.DeepEqual(result, fitted) {
			t.Errorf("the run ends at %+v, and the fit at %+v", result, fitted)
		}
	}
	if swaps == 0 {
		t.Error("no case has a swap")
	}
}

func TestPAMOnAwkwardData(t *testing.T) {
	for _, c := range []struct {
		values      []float64
		config      Config
		wantMedoids []int
	}{
		{[]float64{7}, Config{K: 1}, []int{0}},
		{[]float64{7, 7, 7}, Config{K: 1}, []int{2}},
		{[]float64{3, 1, 2}, Config{K: 3}, []int{0, 1, 2}},
		{[]float64{5, 5, 9}, Config{StartRows: []int{0, 1}}, []int{1, 2}},
		{[]float64{5, 5}, Config{K: 1, StartRows: []int{0}}, []int{0}},
	} {
		c.config.Method = PAM
		if r := fitColumns(t, [][]float64{c.values}, c.config); !slices.Equal(r.Medoids, c.wantMedoids) || r.Cost != 0 || !r.Converged {
			t.Errorf("%v: medoids %v at a cost of %v, want %v", c.values, r.Medoids, r.Cost, c.wantMedoids)
		}
	}
}

func TestPAMAndGivenDistancesRefuse(t *testing.T) {
	points := dataOfColumns(t, []float64{1, 2, 2, 4})
	table := asTable(t, points, Euclidean)
	for want, c := range map[string]struct {
		data   *Data
		config Config
	}{
		"--sample":        {dataOfColumns(t, make([]float64, pam.MaxRows+1)), Config{Method: PAM, K: 1}},
		"the same row":    {points, Config{Method: PAM, StartRows: []int{1, 1}}},
		"needs points":    {table, Config{K: 2}},
		"manhattan":       {table, Config{Method: PAM, K: 2, Distance: Manhattan}},
		"NewDistances":    {points, Config{Method: PAM, K: 2, Distance: Given}},
		"3 distinct rows": {table, Config{Method: PAM, K: 4}},
	} {
		if _, err := Fit(t.Context(), c.data, c.config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, table := range [][][]float64{{{0}}, {{0, 1}, {2, 0}}, {{0, -1}, {-1, 0}}, {{1, 1}, {1, 0}}, {{0, 1e200}, {1e200, 0}}} {
		if _, err := NewDistances(table, [][]float64{{0, 1}}); err == nil {
			t.Errorf("%v passes for distances", table)
		}
	}
}

func TestPAMCanBeCancelledAndTriedAgain(t *testing.T) {
	columns := normalGroups(1, 200, 2, 5, 2)
	d, config := dataOfColumns(t, columns...), Config{Method: PAM, K: 5}
	ctx, cancel := context.WithCancel(t.Context())
	cancelling := config
	cancelling.Progress = func(int, int) { cancel() }
	if _, err := Fit(ctx, d, cancelling); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if again, err := Fit(t.Context(), d, config); err != nil || !reflect.DeepEqual(again, fitColumns(t, columns, config)) {
		t.Errorf("the next fit differs from a fresh one: %v", err)
	}
}

// The drawing is all zeros, so whatever used it would show.
func TestATableScoresAsItsPointsDo(t *testing.T) {
	points := dataOfColumns(t, normalGroups(2, 60, 3, 3, 3)...)
	table, config := asTable(t, points, Euclidean), Config{Method: PAM, K: 3}
	scores := func(d *Data) (values []float64) {
		choice, err := Sweep(t.Context(), d, config, SweepOptions{MaxK: 4})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range choice.Rows[1:] {
			values = append(values, row.Cost, row.WithinSS, row.BetweenSS, row.CH, row.Silhouette)
		}
		r, _ := Fit(t.Context(), d, config)
		stability, err := Bootstrap(t.Context(), d, config, r.Labels)
		if err != nil {
			t.Fatal(err)
		}
		return slices.Concat(values, r.Within, stability.Jaccard, []float64{r.TotalSS})
	}
	if got, want := scores(table), scores(points); !slices.EqualFunc(got, want, func(a, b float64) bool { return nearlyEqual(a, b, 1e-12) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkPAM(b *testing.B) {
	columns := normalGroups(1, 5000, 8, 10, 2)
	for b.Loop() {
		if _, err := Fit(b.Context(), dataOfColumns(b, columns...), Config{Method: PAM, K: 10}); err != nil {
			b.Fatal(err)
		}
	}
}
