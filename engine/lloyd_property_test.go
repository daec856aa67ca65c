package engine

import (
	"context"
	"errors"
	"flag"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// The properties are tried on the same cases every time, unless -rapid.seed says otherwise (0 is a random seed).
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// everyFrame steps a run from its first frame to its last.
func everyFrame(t failer, d *Data, c Config) (*Run, []*Frame) {
	t.Helper()
	run, err := NewRun(context.Background(), d, c)
	if err != nil {
		t.Fatal(err)
	}
	var frames []*Frame
	for step := run.FirstStep(); len(frames) == 0 || frames[len(frames)-1].End == Running; step++ {
		frames = append(frames, frameAt(t, run, step))
	}
	return run, frames
}

func frameAt(t failer, run *Run, step int) *Frame {
	t.Helper()
	frame, err := run.Frame(context.Background(), step)
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

// roundingSlack bounds what rounding a mean can add to a sum of squares.
func roundingSlack(d *Data) float64 {
	return math.Pow(slices.Max(d.set.Magnitudes)*1e-14, 2) * float64(d.Rows()*d.Dims())
}

func TestLloydNeverRaisesWithinSS(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 4)
		_, frames := everyFrame(t, d, anyLloydConfig(t, d, 9))
		previous := math.Inf(1)
		for _, f := range frames {
			if f.Labels == nil {
				continue
			}
			if f.WithinSS > previous*(1+1e-12)+roundingSlack(d) {
				t.Fatalf("step %d raised within SS from %v to %v", f.Step, previous, f.WithinSS)
			}
			previous = f.WithinSS
		}
	})
}

func TestLloydResultHoldsTogether(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 4)
		c := anyLloydConfig(t, d, 9)
		if c.Empty == EmptyStop || c.Empty == EmptyKeep {
			c.Empty = EmptyRelocate
		}
		r, err := Fit(t.Context(), d, c)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(r.Sizes, points.Sizes(r.Labels, len(r.Centers))) || slices.Contains(r.Sizes, 0) {
			t.Fatalf("sizes %v for labels %v", r.Sizes, r.Labels)
		}
		if c.Empty == EmptyRelocate && len(r.Centers) != c.K {
			t.Fatalf("%d clusters, want %d", len(r.Centers), c.K)
		}
		if !reflect.DeepEqual(r.Centers, d.set.Means(r.Labels, len(r.Centers), 1)) {
			t.Fatalf("centres %v are not the means", r.Centers)
		}
		var between float64
		for cluster, center := range r.Centers {
			between += float64(r.Sizes[cluster]) * metric.Squared(center, d.Mean())
		}
		if math.Abs(r.WithinSS+between-r.TotalSS) > 1e-4*r.TotalSS+roundingSlack(d) || c.K == 1 && r.BetweenSS != 0 {
			t.Fatalf("within %v + between %v (reported %v) is not total %v", r.WithinSS, between, r.BetweenSS, r.TotalSS)
		}
		for row := 0; row < d.Rows() && r.End == LabelsSettled; row++ {
			if nearest, _ := Euclidean.Nearest(d.Row(row), r.Centers); nearest != int(r.Labels[row]) {
				t.Fatalf("row %d is in cluster %d, but nearest %d", row, r.Labels[row], nearest)
			}
		}

		c.StartRows, c.StartCenters = r.Start.Rows, r.Start.Centers
		if again, err := Fit(t.Context(), d, c); err != nil || !reflect.DeepEqual(again.Trace, r.Trace) || !slices.Equal(again.Labels, r.Labels) {
			t.Fatalf("the result's start gives %+v, %v; want %+v", again, err, r)
		}
	})
}

func TestLloydFramesAreTheSameInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 3)
		c := anyLloydConfig(t, d, 12)
		stepped, frames := everyFrame(t, d, c)
		fresh, err := NewRun(t.Context(), d, c)
		if err != nil {
			t.Fatal(err)
		}
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(frames)-1), 8, 8).Draw(t, "visits") {
			for _, run := range []*Run{stepped, fresh} {
				if got := frameAt(t, run, frames[i].Step); !reflect.DeepEqual(got, frames[i]) {
					t.Fatalf("frame is\n%+v, was\n%+v", got, frames[i])
				}
			}
		}
	})
}

func TestLloydLastFrameIsTheFit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 3)
		c := anyLloydConfig(t, d, 12)
		run, frames := everyFrame(t, d, c)
		last := frames[len(frames)-1]
		r, err := Fit(t.Context(), d, c)
		if empty, ok := errors.AsType[*EmptyClusterError](err); ok {
			if last.End != ClusterEmpty || last.Sizes[empty.Cluster] != 0 || last.Iteration != empty.Iteration {
				t.Fatalf("Fit says %v, but the run ends at %+v", err, last)
			}
			return
		} else if err != nil {
			t.Fatal(err)
		}
		got := []any{last.Labels, last.Centers, last.Sizes, last.Within, last.WithinSS, last.Trace, last.End, last.Step, last.WithinSS}
		want := []any{r.Labels, r.Centers, r.Sizes, r.Within, r.WithinSS, r.Trace, r.End, run.StepOf(r.Iterations), r.Trace[r.Iterations-1].WithinSS}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("the last frame has\n%v, the fit\n%v", got, want)
		}
	})
}
