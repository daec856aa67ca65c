package pam

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// taskOf draws rows from ten overlapping groups, and rounds them to a multiple of step.
func taskOf(t testing.TB, rows, dims int, step float64) method.Task {
	t.Helper()
	random, columns := rand.New(rand.NewPCG(uint64(rows), 2)), points.NewMatrix(dims, rows)
	for _, column := range columns {
		var means [10]float64
		for i := range means {
			means[i] = 2 * random.NormFloat64()
		}
		for row := range column {
			column[row] = step * math.Round((means[row%10]+random.NormFloat64())/step)
		}
	}
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	return method.Task{Data: data, Metric: metric.LeastSquares, K: 10, Workers: 2}
}

// The searches run side by side, and so have to take turns with the one large table.
func TestEverySourceOfDistancesGivesThePathOfAPlainTable(t *testing.T) {
	var all sync.WaitGroup
	for i, rows := range []int{40, 300, fewRows + 1, 777, 640, 1100} {
		all.Go(func() {
			task := taskOf(t, rows, 1+i%3, []float64{1, 1e-6}[i%2])
			given := task
			given.Data, _ = points.New(task.Data.Columns)
			given.Data.Given = points.NewMatrix(rows, rows)
			for a, out := range given.Data.Given {
				for b := range out {
					out[b] = task.Pairs().Between(a, b)
				}
			}
			want, _ := Method{}.search(t.Context(), given, nil)
			unknown := struct{ metric.Euclidean }{} // needs a table, which the second search may find still there
			for _, distance := range []metric.Distance{metric.Euclidean{}, unknown, unknown} {
				task.Metric.Distance = distance
				if got, err := (Method{}).search(t.Context(), task, nil); err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("%d rows, %T: got %+v, %v, want %+v", rows, distance, got, err, want)
				}
			}
		})
	}
	all.Wait()
}

func TestAFitWaitsForTheLargeTableUntilItIsCancelled(t *testing.T) {
	_, release, err := distancesOf(t.Context(), taskOf(t, fewRows+1, 20, 1), new(shared))
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := (Method{}).search(ctx, taskOf(t, fewRows+2, 20, 1), nil); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSearch(b *testing.B) {
	for name, dims := range map[string]int{"narrow": 8, "wide": 100} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := (Method{}).search(b.Context(), taskOf(b, 5000, dims, 1e-6), nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
