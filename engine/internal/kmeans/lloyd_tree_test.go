package kmeans

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Package engine holds fastLloyd to the plain steps.
func TestTreeLloydEndsAsFastLloydDoes(t *testing.T) {
	r, columns := rand.New(rand.NewPCG(1, 1)), points.NewMatrix(2, points.BlockRows+9)
	for _, column := range columns {
		for row := range column {
			column[row] = math.Round(20*r.NormFloat64()) / 10
		}
	}
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	for trial := range 48 {
		task := method.Task{
			Data: data, Metric: metric.LeastSquares, Workers: 1 + trial%5/4,
			Empty: []clustering.EmptyPolicy{clustering.EmptyRelocate, clustering.EmptyDrop, clustering.EmptyKeep, clustering.EmptyStop}[trial%4],
			Stop:  method.Stop{Rule: clustering.StopOnLabels, MaxIter: []int{1, 3, 60}[trial%3], AssignLast: r.IntN(2) == 0},
		}
		centers := data.Points(r.Perm(data.Rows())[:2+r.IntN(7)])
		centers[r.IntN(len(centers))][0] *= []float64{1, 1000}[r.IntN(2)] // that cluster is then empty
		finish := func(withTree bool) []any {
			run := newRun(Lloyd{}, Lloyd{}.Schedule(), task, method.Start{Origin: method.Origin{Centers: centers}})
			run.lloyd = newFastLloyd(run.Partition, new(Memory).trackerFor(run.Partition))
			if withTree {
				run.lloyd = newTreeLloyd(run.Partition)
			}
			for run.end == clustering.Running {
				if err := run.Step(t.Context()); err != nil {
					t.Fatal(err)
				}
			}
			return []any{run.end, run.Centers, run.Sizes, run.empties, run.trace, run.Labels}
		}
		if got, want := finish(true), finish(false); !reflect.DeepEqual(got, want) {
			t.Fatalf("trial %d ends with %v, want %v", trial, got[:5], want[:5])
		}
	}
}
