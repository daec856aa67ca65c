package kmeans

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// filteredRows is the fast path of MacQueen and Hartigan-Wong. It skips the rows that are proven to stay in their
// clusters. The plain steps take the others and make every move, so the result has the same bits.
type filteredRows struct {
	*partition.Partition
	filter    *bounds.Filter
	span      int   // how many rows to filter at once
	leastSize []int // per cluster, the least for which the filter's weights hold; nil if sizes do not matter
}

const shortestSpan = 256

// newRowSource returns the fast path where it pays. bySize says that a move's gain depends on the clusters' sizes.
func newRowSource(m mover, bySize bool) rowSource {
	// Joining a small cluster costs so little that few rows could be proven to stay.
	const leastRows, leastSize = 500, 40
	pays := m.Data.Rows() >= leastRows && (!bySize || slices.Min(m.Sizes) >= leastSize)
	if m.plain || !pays || len(m.Centers) == 1 || m.Data.Dims() > bounds.MaxDims {
		return allRows{}
	}
	f := &filteredRows{Partition: m.Partition, filter: bounds.NewFilter(m.Data.Single(), m.Centers), span: shortestSpan}
	if bySize {
		f.leastSize = make([]int, len(m.Centers))
		f.weigh()
	}
	return f
}

// weigh tells the filter that a point moves if joining·d'² < leaving·d², where d is the distance to its own centre and
// d' that to another. So d' counts as √(joining/leaving) times as long. That factor is smaller for small clusters, so
// it is worked out for half the present sizes, and holds until a cluster shrinks below that.
func (f *filteredRows) weigh() {
	for cluster, size := range f.Sizes {
		f.leastSize[cluster] = (size + 1) / 2
	}
	weights, cheapest := make([]float64, len(f.Sizes)), joining(slices.Min(f.leastSize))
	for cluster, size := range f.leastSize {
		if size > 1 {
			weights[cluster] = math.Sqrt(cheapest / leaving(size))
		}
	}
	f.filter.Weigh(weights)
}

func (f *filteredRows) mayMove(ctx context.Context, first, end int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for from, more := first, true; from < end && more; {
			to := min(from+f.span, end)
			from, more = f.offer(ctx, f.filter.Unsure(from, f.Labels[from:to]), from, to, yield)
		}
	}
}

func (f *filteredRows) mayMoveOrSwitch(ctx context.Context, runnerUp []int32, compared func(row int, other int32) bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		room, unsure := make([]int32, min(len(runnerUp), bounds.SpanRows)), []int32(nil)
		for from, more := 0, true; from < len(runnerUp) && more; {
			to := min(from+f.span, len(runnerUp))
			seconds := room[:to-from]
			f.filter.RunnersUp(seconds, from, f.Labels[from:to])
			unsure = unsure[:0]
			for i, second := range seconds {
				if second == bounds.Unproven || second != runnerUp[from+i] && !compared(from+i, second) {
					seconds[i], unsure = bounds.Unproven, append(unsure, int32(i))
				}
			}
			to, more = f.offer(ctx, unsure, from, to, yield)
			for i, second := range seconds[:to-from] {
				if second != bounds.Unproven {
					runnerUp[from+i] = second
				}
			}
			from = to
		}
	}
}

// offer yields the unsure rows, which are given as offsets from row from, and returns the row to go on from. That is
// to, unless a move has made the filter's proof for the later rows invalid.
func (f *filteredRows) offer(ctx context.Context, unsure []int32, from, to int, yield func(int) bool) (next int, more bool) {
	f.fitSpan(len(unsure), to-from)
	for i, offset := range unsure {
		row, moves := from+int(offset), len(f.Moves)
		if i%points.CancelRows == 0 && ctx.Err() != nil || !yield(row) {
			return row, false
		}
		if len(f.Moves) == moves {
			continue
		}
		move := f.Moves[moves]
		if f.leastSize != nil && f.Sizes[move.From] < f.leastSize[move.From] {
			f.weigh()
			return row + 1, true
		}
		if !f.filter.Holds(move.From) || !f.filter.Holds(move.To) {
			return row + 1, true
		}
	}
	return to, ctx.Err() == nil
}

// fitSpan adjusts how many rows are filtered at once, so that about 64 of them are unsure. Over a longer span the
// centroids move far, which leaves many rows unsure. Over a shorter one the filter costs more than it saves.
func (f *filteredRows) fitSpan(unsure, rows int) {
	const aim = 64
	fitting := rows * aim / (unsure + 1)
	f.span = min(max((3*f.span+min(fitting, 2*f.span))/4, shortestSpan), bounds.SpanRows)
}
