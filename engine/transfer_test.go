package engine

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/metric"
)

func anyTransferConfig(t *rapid.T, d *Data) Config {
	c := anyLloydConfig(t, d, 12)
	c.Algorithm = rapid.SampledFrom([]Algorithm{MacQueen, HartiganWong}).Draw(t, "algorithm")
	return c
}

func TestTransfersStepAndWindBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 3)
		c := anyTransferConfig(t, d)
		run, frames := everyFrame(t, d, c)
		for i, f := range slices.Backward(frames) {
			if got := frameAt(t, run, f.Step); !reflect.DeepEqual(got, f) {
				t.Fatalf("frame is\n%+v, was\n%+v", got, f)
			}
			// A running centroid keeps the rounding errors of the points that have passed through it.
			if f.Step > 1 && f.WithinSS > frames[i-1].WithinSS*(1+1e-6)+roundingSlack(d) {
				t.Fatalf("step %d raised within SS from %v to %v", f.Step, frames[i-1].WithinSS, f.WithinSS)
			}
			if m := f.Transfer; m != nil && (m.Cost >= m.Saving || m.From == m.To || m.FromSize < 2) {
				t.Fatalf("step %d shows the transfer %+v", f.Step, m)
			}
		}
		if last := frames[len(frames)-1]; last.End != ClusterEmpty {
			r, err := Fit(t.Context(), d, c)
			if err != nil || !slices.Equal(r.Labels, last.Labels) || !reflect.DeepEqual(r.Centers, last.Centers) || !slices.Equal(r.Trace, last.Trace) {
				t.Fatalf("the fit is %+v, %v; the last frame %+v", r, err, last)
			}
		}
	})
}

func TestTransfersEndWhereNoMovePays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 3)
		c := anyTransferConfig(t, d)
		c.MaxIter, c.Empty, c.Stop = 0, EmptyRelocate, StopOnLabels
		r, err := Fit(t.Context(), d, c)
		if err != nil || !r.Converged || slices.Contains(r.Sizes, 0) {
			t.Fatalf("got %+v, %v", r, err)
		}
		for row, own := range r.Labels {
			for other, center := range r.Centers {
				stay, move := metric.Squared(d.Row(row), r.Centers[own]), metric.Squared(d.Row(row), center)
				if c.Algorithm == HartiganWong {
					stay, move = stay*float64(r.Sizes[own])/float64(r.Sizes[own]-1), move*float64(r.Sizes[other])/float64(r.Sizes[other]+1)
				}
				if other != int(own) && r.Sizes[own] > 1 && move < stay*(1-1e-3)-roundingSlack(d) {
					t.Fatalf("row %d costs %v in cluster %d, but %v in %d", row, stay, own, move, other)
				}
			}
		}
	})
}

func TestHartiganWongMovesAPointThatIsNearestItsOwnCentroid(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 4, 6.5, 6.5})
	_, frames := everyFrame(t, d, Config{Algorithm: HartiganWong, StartCenters: [][]float64{{2}, {6.5}}})
	var phases []Phase
	for _, f := range frames {
		phases = append(phases, f.Phase)
	}
	if want := []Phase{PhaseStart, PhaseAssign, PhaseUpdate, PhaseOptimalTransfer, PhaseQuickTransfer}; !slices.Equal(phases, want) {
		t.Fatalf("phases %v, want %v", phases, want)
	}
	want := &Transfer{Row: 1, From: 0, To: 1, FromSize: 2, ToSize: 2, FromDistance: 4, ToDistance: 6.25, Saving: 8, Cost: 6.25 * float64(2.0/3)}
	if got := frames[3]; !reflect.DeepEqual(got.Transfer, want) || !nearlyEqual(frames[2].WithinSS-got.WithinSS, want.Saving-want.Cost, 1e-12) {
		t.Errorf("the transfer is %+v and leaves %v, want %+v", got.Transfer, got.WithinSS, want)
	}
}

func TestHartiganWongEndsWhereRDoesNot(t *testing.T) {
	for name, test := range map[string]struct {
		column   []float64
		config   Config
		withinSS float64
	}{
		"an exact tie": {[]float64{0.3, 0.3, 0.5, 0.7, 0.7, 0.9}, Config{StartCenters: [][]float64{{0.5}, {0.7}, {0.9}}}, 0.08 / 3},
		"k = n":        {[]float64{1, 2, 6}, Config{K: 3}, 0},
		"empty":        {[]float64{1, 2, 8, 9, 15}, Config{StartCenters: [][]float64{{1}, {9}, {100}}}, 1},
	} {
		test.config.Algorithm, test.config.MaxIter = HartiganWong, 10
		if r := fitColumns(t, [][]float64{test.column}, test.config); !r.Converged || math.Abs(r.WithinSS-test.withinSS) > 1e-12 {
			t.Errorf("%s: got %+v, want convergence at %v", name, r, test.withinSS)
		}
	}
}

func TestTransfersObeyTheOtherStopRules(t *testing.T) {
	columns := normalGroups(8, 200, 2, 3, 1)
	for _, algorithm := range []Algorithm{MacQueen, HartiganWong} {
		settled := fitColumns(t, columns, Config{K: 6, Algorithm: algorithm})
		for rule, end := range map[StopRule]Ending{StopOnShift: ShiftSmall, StopOnError: ErrorSteady} {
			strict := fitColumns(t, columns, Config{K: 6, Algorithm: algorithm, Stop: rule, Tol: rule.DefaultTol()})
			loose := fitColumns(t, columns, Config{K: 6, Algorithm: algorithm, Stop: rule, Tol: 1e6})
			if strict.End != end || strict.WithinSS != settled.WithinSS || loose.End != end || loose.Iterations != 1 {
				t.Errorf("%s, %s: traces %v and, with a loose tolerance, %v", algorithm, rule, strict.Trace, loose.Trace)
			}
		}
	}
}

func TestTransfersStopWithinAStep(t *testing.T) {
	d := dataOfColumns(t, normalGroups(9, 1000, 2, 1, 0)...)
	for _, algorithm := range []Algorithm{MacQueen, HartiganWong} {
		c := Config{Algorithm: algorithm, StartRows: []int{0, 1, 2}}
		p := planOf(t, d, c)
		p.Workers = 1
		stepper, err := p.Method.Begin(t.Context(), p.Task, drawStart(t, d, c))
		for i := 0; i < 3 && err == nil; i++ {
			err = stepper.Step(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		if err := stepper.Step(cancelAfter(t, 1)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", algorithm, err)
		}
	}
}
