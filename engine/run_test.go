package engine

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/kstep/kstep/engine/internal/points"
)

func TestFramesByHand(t *testing.T) {
	_, frames := everyFrame(t, dataOfColumns(t, []float64{0, 2, 9, 13}), Config{StartCenters: inOneColumn(0, 50, 2), Empty: EmptyDrop})
	type seen struct {
		iteration       int
		phase           Phase
		centers         []float64
		labels, changed []int32
		moved, finished int
		sizes           []int
		withinSS        float64
		empties         int
	}
	want := []seen{
		{0, PhaseStart, []float64{0, 50, 2}, nil, nil, 0, 0, nil, 0, 0},
		{1, PhaseAssign, []float64{0, 50, 2}, []int32{0, 2, 2, 2}, nil, 4, 0, []int{1, 0, 3}, 170, 1},
		{1, PhaseUpdate, []float64{0, 8}, []int32{0, 1, 1, 1}, nil, 4, 1, []int{1, 3}, 62, 1},
		{2, PhaseAssign, []float64{0, 8}, []int32{0, 0, 1, 1}, []int32{1}, 1, 1, []int{2, 2}, 30, 0},
		{2, PhaseUpdate, []float64{1, 11}, []int32{0, 0, 1, 1}, []int32{1}, 1, 2, []int{2, 2}, 10, 0},
		{3, PhaseAssign, []float64{1, 11}, []int32{0, 0, 1, 1}, nil, 0, 2, []int{2, 2}, 10, 0},
		{3, PhaseUpdate, []float64{1, 11}, []int32{0, 0, 1, 1}, nil, 0, 3, []int{2, 2}, 10, 0},
	}
	if len(frames) != len(want) {
		t.Fatalf("%d frames, want %d", len(frames), len(want))
	}
	for step, f := range frames {
		got := seen{f.Iteration, f.Phase, slices.Concat(f.Centers...), f.Labels, f.Changed, f.Moved, len(f.Trace), f.Sizes, f.WithinSS, len(f.Empties)}
		if !reflect.DeepEqual(got, want[step]) {
			t.Errorf("step %d is %v, want %v", step, got, want[step])
		}
	}
	if got, want := frames[6].Trails, [][][]float64{inOneColumn(0), inOneColumn(2, 8)}; !reflect.DeepEqual(got, want) {
		t.Errorf("trails %v, want %v", got, want)
	}
}

// largeRun is big enough to defer its trace.
func largeRun(t *testing.T) (*Data, Config) {
	t.Helper()
	return dataOfColumns(t, normalGroups(1, 2*points.BlockRows, 2, 1, 0)...), Config{K: 5, Init: KMeansPlusPlus, MaxIter: 12}
}

func TestALargeRunGivesTheSameFramesToEveryone(t *testing.T) {
	d, c := largeRun(t)
	_, frames := everyFrame(t, d, c)
	run, err := NewRun(t.Context(), d, c)
	if err != nil {
		t.Fatal(err)
	}
	var visitors sync.WaitGroup
	for visitor := range 4 {
		visitors.Go(func() {
			for i := range frames {
				want := frames[(7*i+9*visitor)%len(frames)]
				if got, err := run.Frame(t.Context(), want.Step); err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("step %d differs from stepping there, or failed: %v", want.Step, err)
				}
			}
		})
	}
	visitors.Wait()
	fit, err := Fit(t.Context(), d, c)
	if last := frameAt(t, run, math.MaxInt); err != nil || !slices.Equal(last.Trace, fit.Trace) || !slices.Equal(last.Labels, fit.Labels) {
		t.Errorf("the last frame is not the fit, or that failed: %v", err)
	}
	if first := frameAt(t, run, math.MinInt); first.Step != run.FirstStep() {
		t.Errorf("the first frame is step %d, want %d", first.Step, run.FirstStep())
	}
}

// impatient is a context that is cancelled once it has been consulted so many times.
type impatient struct {
	context.Context
	patience atomic.Int64
}

func cancelAfter(t *testing.T, looks int64) *impatient {
	ctx := &impatient{Context: t.Context()}
	ctx.patience.Store(looks)
	return ctx
}

func (c *impatient) Err() error {
	if c.patience.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestARunSurvivesBeingCancelledAnywhere(t *testing.T) {
	d, c := largeRun(t)
	for _, c.Algorithm = range []Algorithm{Lloyd, MacQueen} {
		c.MaxIter = 4
		_, frames := everyFrame(t, d, c)
		run, err := NewRun(t.Context(), d, c)
		if err != nil {
			t.Fatal(err)
		}
		const step = 7
		want := frames[step-run.FirstStep()]
		for patience := int64(0); ; patience++ {
			got, err := run.Frame(cancelAfter(t, patience), step)
			if errors.Is(err, context.Canceled) {
				continue
			}
			if err != nil || patience < 3 || !reflect.DeepEqual(got, want) {
				t.Errorf("%s, after %d cancellations: %v, or the frame differs", c.Algorithm, patience, err)
			}
			break
		}
		if !reflect.DeepEqual(frameAt(t, run, math.MaxInt), frames[len(frames)-1]) {
			t.Errorf("%s ends differently", c.Algorithm)
		}
	}
}

func TestHistoryDoesNotCopyTheLabels(t *testing.T) {
	const rows, iterations = 50_000, 100
	d := dataOfColumns(t, normalGroups(1, rows, 2, 1, 0)...)
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := live()
	run, err := NewRun(t.Context(), d, Config{K: 9, Stop: StopOnShift, MaxIter: iterations})
	if err != nil {
		t.Fatal(err)
	}
	for iteration := iterations; iteration >= 0; iteration -= 5 {
		frameAt(t, run, run.StepOf(iteration))
	}
	if copies := (live() - before) / (4 * rows); copies > iterations/4 {
		t.Errorf("%d iterations hold as much as %d copies of the labels", iterations, copies)
	}
	runtime.KeepAlive(run)
}
