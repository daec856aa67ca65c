package parallel

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

type forFunc func(ctx context.Context, jobs int, do func(worker, job int)) error

// eachWay tries For, and a Pool, with so many workers.
func eachWay(t *testing.T, workers int, test func(*testing.T, forFunc)) {
	t.Run("For", func(t *testing.T) {
		test(t, func(ctx context.Context, jobs int, do func(int, int)) error { return For(ctx, workers, jobs, do) })
	})
	t.Run("Pool", func(t *testing.T) { test(t, NewPool(workers).For) })
}

func TestEveryJobIsDoneOnce(t *testing.T) {
	for _, workers := range []int{1, 4} {
		eachWay(t, workers, func(t *testing.T, run forFunc) {
			for round := range 500 {
				jobs := round % 23
				done, byWorker := make([]int, jobs), make([]int, min(workers, jobs)) // unguarded, for the race detector
				if err := run(t.Context(), jobs, func(worker, job int) { done[job]++; byWorker[worker]++ }); err != nil {
					t.Fatal(err)
				}
				for job, times := range done {
					if times != 1 {
						t.Fatalf("job %d of %d was done %d times", job, jobs, times)
					}
				}
			}
		})
	}
}

func TestCancellingStopsNewJobs(t *testing.T) {
	const workers = 4
	eachWay(t, workers, func(t *testing.T, run forFunc) {
		ctx, cancel := context.WithCancel(t.Context())
		var started atomic.Int64
		err := run(ctx, 1<<30, func(int, int) { started.Add(1); cancel() })
		if !errors.Is(err, context.Canceled) || started.Load() > workers {
			t.Errorf("%v after %d jobs", err, started.Load())
		}
	})
}

func TestAHelpersPanicReachesTheCaller(t *testing.T) {
	eachWay(t, 2, func(t *testing.T, run forFunc) {
		defer func() {
			if p, ok := recover().(*Panic); !ok || p.Value != "in the helper" {
				t.Errorf("recovered %v", p)
			}
		}()
		panicking := make(chan struct{})
		_ = run(t.Context(), 1000, func(worker, _ int) {
			if worker == 1 {
				close(panicking)
				panic("in the helper")
			}
			<-panicking
		})
	})
}
