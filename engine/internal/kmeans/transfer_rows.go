package kmeans

import (
	"context"
	"iter"

	"github.com/kstep/kstep/engine/internal/points"
)

// A rowSource hands MacQueen and Hartigan-Wong their rows, in order, and stops early once ctx is done.
type rowSource interface {
	// mayMove yields the rows first..end-1, but may skip any that is proven to stay in its cluster.
	mayMove(ctx context.Context, first, end int) iter.Seq[int]
	// mayMoveOrSwitch yields the rows for the optimal-transfer stage, which also renews each row's runner-up. It may
	// skip a row that is proven to stay, if it can tell which runner-up the stage would choose, and then sets runnerUp
	// itself. compared reports whether the stage would try a cluster for a row.
	mayMoveOrSwitch(ctx context.Context, runnerUp []int32, compared func(row int, other int32) bool) iter.Seq[int]
}

// allRows is the plain rowSource, which leaves out none.
type allRows struct{}

func (allRows) mayMove(ctx context.Context, first, end int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := first; row < end; row++ {
			if row%points.CancelRows == 0 && ctx.Err() != nil || !yield(row) {
				return
			}
		}
	}
}

func (a allRows) mayMoveOrSwitch(ctx context.Context, runnerUp []int32, _ func(int, int32) bool) iter.Seq[int] {
	return a.mayMove(ctx, 0, len(runnerUp))
}
