package kmeans

import (
	"context"
	"iter"

	"github.com/kstep/kstep/engine/internal/points"
)

// A rowSource hands MacQueen and Hartigan-Wong their rows, in order, and stops early once ctx is done.
type rowSource interface {
	// mayMove yields the rows from first up to end, but may leave out any that would stay.
	mayMove(ctx context.Context, first, end int) iter.Seq[int]
	// mayMoveOrSwitch yields all the rows. It may leave out one that would stay, if it can tell which runner-up the
	// optimal-transfer stage would switch to, and sets that. compared says that the stage would try a cluster.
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
