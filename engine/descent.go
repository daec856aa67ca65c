package engine

import (
	"context"

	"github.com/kstep/kstep/engine/internal/screen"
)

// descent runs Lloyd's algorithm from one set of centres after another, as cheaply as it can be done: without a
// trace, and reusing its memory. It serves one goroutine at a time.
type descent struct {
	data    *Data
	workers int
	tracker *screen.Tracker
}

func newDescent(d *Data, workers int) *descent {
	return &descent{data: d, workers: min(workers, d.workers())}
}

// from goes on until no label changes, or for maxIter iterations, and relocates empty clusters. The number of
// centres may differ from call to call, and pass MaxK, but not the number of distinct rows. The result depends on
// the arguments alone, and is the caller's to keep.
func (w *descent) from(ctx context.Context, centers [][]float64, maxIter int) (*Result, error) {
	return w.run(ctx, centers, maxIter, EmptyRelocate)
}

// cells groups the rows by their nearest site, and leaves out the sites that get none.
func (w *descent) cells(ctx context.Context, sites [][]float64) (*Result, error) {
	return w.run(ctx, sites, 1, EmptyDrop)
}

func (w *descent) run(ctx context.Context, centers [][]float64, maxIter int, empty EmptyPolicy) (*Result, error) {
	c := Config{Algorithm: Lloyd, Stop: StopOnLabels, Empty: empty, MaxIter: maxIter}
	s := newState(w.data, c, opening{Start: Start{Centers: cloneCenters(centers)}}, w.workers, false)
	s.tracker = w.tracker
	err := s.finish(ctx, nil)
	w.tracker = s.tracker
	if err != nil {
		return nil, err
	}
	return s.result(), nil
}
