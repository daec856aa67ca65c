package kmeans

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// An iteration's Error and WithinSS need every point's distance, which is the very work that the fast path avoids.
// So on large data they are deferred, and then worked out for many iterations in one pass, each row being read once.

// pendingIteration is an iteration whose Error and WithinSS have been deferred.
type pendingIteration struct {
	centers [][]float64      // at its start
	moves   []partition.Move // in row order
}

// The most that is deferred: iterations, moves, and values of centres.
const (
	maxPendingIterations = 8 * kernel.Lanes
	maxPendingMoves      = 1 << 20
	maxPendingValues     = 2 << 20
)

// Trace implements method.Stepper.
func (r *run) Trace(ctx context.Context) ([]method.Iteration, error) {
	if err := r.measurePending(ctx); err != nil {
		return nil, err
	}
	return r.trace, nil
}

// measureIteration completes the line of the trace that has just been added, now or later.
func (r *run) measureIteration(ctx context.Context) error {
	if !r.canDefer() {
		last, scatter := &r.trace[len(r.trace)-1], r.Scatter()
		last.WithinSS, last.Cost = scatter.Within.Total, scatter.Cost.Total
		return nil
	}
	r.pending = append(r.pending, pendingIteration{centers: r.centersBefore, moves: r.Moves})
	if r.pendingIsFull() {
		return r.measurePending(ctx)
	}
	return nil
}

// canDefer reports whether the measuring of the iteration in progress can wait.
func (r *run) canDefer() bool {
	_, fast := r.lloyd.(*fastLloyd)
	return fast && r.task.Stop.Rule != method.OnError && len(r.newEmpties()) == 0 &&
		r.Data.Rows() > points.BlockRows && kernel.Lanes*len(r.Centers)*r.Data.Dims() <= maxPendingValues
}

func (r *run) pendingIsFull() bool {
	moves := 0
	for _, iteration := range r.pending {
		moves += len(iteration.moves)
	}
	lanes := len(r.pending) + 1  // the last WithinSS is about the centres as they stand
	if lanes%kernel.Lanes != 0 { // the vectors would be part empty
		return moves >= 2*maxPendingMoves
	}
	return lanes >= maxPendingIterations || moves >= maxPendingMoves || (lanes+kernel.Lanes)*len(r.Centers)*r.Data.Dims() > maxPendingValues
}

// measurePending fills in the iterations that were deferred. The run must stand at the end of an iteration, or after
// an assignment with the centres still in place. If ctx cuts it short, nothing has changed.
func (r *run) measurePending(ctx context.Context) error {
	if len(r.pending) == 0 {
		return nil
	}
	current := pendingIteration{centers: r.Centers}
	if len(r.trace) < r.place.Iteration {
		current.moves = r.Moves
	}
	pass := newTracePass(r.Data, r.Labels, append(slices.Clip(r.pending), current))
	totals, err := pass.run(ctx, r.Workers)
	if err != nil {
		return err
	}
	for i := range r.pending {
		entry := &r.trace[len(r.trace)-len(r.pending)+i]
		entry.Error = totals[i/kernel.Lanes][kernel.Lanes+i%kernel.Lanes]
		entry.WithinSS = totals[(i+1)/kernel.Lanes][(i+1)%kernel.Lanes]
		entry.Cost = entry.WithinSS
	}
	r.pending = nil
	return nil
}

// tracePass measures a series of iterations, in windows of kernel.Lanes.
type tracePass struct {
	data       *points.Set
	labels     []int32 // after the last iteration's moves
	iterations []pendingIteration
	centers    [][]float64 // per window, as kernel.Tile.Trace takes them
	tileRows   int
}

func newTracePass(d *points.Set, labels []int32, iterations []pendingIteration) *tracePass {
	const tileValues, leastRows = 1 << 15, 16
	p := &tracePass{data: d, labels: labels, iterations: iterations}
	p.tileRows = min(points.BlockRows/4, max(leastRows, tileValues/d.Dims()/leastRows*leastRows))
	for window := range slices.Chunk(iterations, kernel.Lanes) {
		table := kernel.Aligned[float64](len(window[0].centers) * d.Dims() * kernel.Lanes)
		for lane, iteration := range window {
			for cluster, center := range iteration.centers {
				for j, value := range center {
					table[(cluster*d.Dims()+j)*kernel.Lanes+lane] = value
				}
			}
		}
		p.centers = append(p.centers, table)
	}
	return p
}

// run returns the sums of each window.
func (p *tracePass) run(ctx context.Context, workers int) ([]kernel.Sums, error) {
	windows := len(p.centers)
	blockSums, tiles := make([]kernel.Sums, p.data.Blocks()*windows), make([]*kernel.Tile, workers)
	err := parallel.For(ctx, workers, p.data.Blocks(), func(worker, b int) {
		if tiles[worker] == nil {
			tiles[worker] = kernel.NewTile(p.tileRows, p.data.Dims())
		}
		p.measureBlock(b, tiles[worker], blockSums[b*windows:][:windows])
	})
	totals := make([]kernel.Sums, windows)
	for i, sums := range blockSums {
		for lane, sum := range sums {
			totals[i%windows][lane] += sum
		}
	}
	return totals, err
}

func (p *tracePass) measureBlock(b int, tile *kernel.Tile, sums []kernel.Sums) {
	begin, end := p.data.Block(b)
	ahead, here := make([][]partition.Move, len(p.iterations)), make([][]partition.Move, len(p.iterations))
	for i, iteration := range p.iterations {
		first, _ := slices.BinarySearchFunc(iteration.moves, int32(begin), func(m partition.Move, row int32) int { return cmp.Compare(m.Row, row) })
		ahead[i] = iteration.moves[first:]
	}
	for from := begin; from < end; from += p.tileRows {
		to := min(from+p.tileRows, end)
		tile.Load(p.data.Columns, from, p.labels[from:to])
		// Wind the tile's labels back to where they were before the first iteration.
		for i, moves := range slices.Backward(ahead) {
			count := 0
			for ; count < len(moves) && int(moves[count].Row) < to; count++ {
				tile.Labels[int(moves[count].Row)-from] = moves[count].From
			}
			here[i], ahead[i] = moves[:count], moves[count:]
		}
		for w, centers := range p.centers {
			window := here[w*kernel.Lanes : min((w+1)*kernel.Lanes, len(here))]
			for lane, moves := range window {
				for _, m := range moves {
					tile.Change(int(m.Row)-from, lane, uint16(m.To))
				}
			}
			tile.Trace(&sums[w], centers, len(window))
		}
	}
}
