package kmeans

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/kernel"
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
func (r *run) Trace(ctx context.Context) ([]clustering.Iteration, error) {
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
	return fast && r.task.Stop.Rule != clustering.StopOnError && len(r.newEmpties()) == 0 &&
		r.Data.Rows() > points.BlockRows && kernel.Lanes*len(r.Centers)*r.Data.Dims() <= maxPendingValues
}

func (r *run) pendingIsFull() bool {
	moves := 0
	for _, iteration := range r.pending {
		moves += len(iteration.moves)
	}
	lanes := len(r.pending) + 1  // the last iteration's WithinSS needs one more lane, for the present centres
	if lanes%kernel.Lanes != 0 { // measuring now would waste lanes, so it waits longer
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

// tracePass measures a series of iterations in one pass over the data. It groups them in windows of kernel.Lanes
// iterations, each of which takes one lane of a vector.
type tracePass struct {
	data       *points.Set
	labels     []int32 // after the last iteration's moves
	iterations []pendingIteration
	tileRows   int
	newTile    func() tile
}

// tile is one goroutine's space for measuring a few rows.
type tile interface {
	// measure adds len(labels) rows, starting at row from, to each window's sums. labels holds their labels before the
	// first iteration, and may be overwritten. moves holds their moves in each iteration.
	measure(sums []kernel.Sums, from int, labels []int32, moves [][]partition.Move)
}

func newTracePass(d *points.Set, labels []int32, iterations []pendingIteration) *tracePass {
	p := &tracePass{data: d, labels: labels, iterations: iterations}
	if k := len(iterations[0].centers); needsBands(k, d.Dims()) {
		centers := p.layOut(kernel.BandColumns)
		p.tileRows = bandedTileRows
		p.newTile = func() tile { return newBandedTile(d.Columns, centers, k) }
	} else {
		centers := slices.Collect(slices.Chunk(p.layOut(d.Dims())[0], k*d.Dims()*kernel.Lanes))
		p.tileRows = narrowTileRows(d.Dims())
		p.newTile = func() tile { return narrowTile{kernel.NewTile(p.tileRows, d.Dims()), d.Columns, centers} }
	}
	return p
}

func (p *tracePass) windows() int { return (len(p.iterations) + kernel.Lanes - 1) / kernel.Lanes }

// layOut returns the centres as the kernels take them, in a table for each band of so many columns. A table is indexed
// by window, cluster, column and lane, in that order.
func (p *tracePass) layOut(width int) [][]float64 {
	k, dims := len(p.iterations[0].centers), p.data.Dims()
	size, bands := p.windows()*k*width*kernel.Lanes, (dims+width-1)/width
	tables := slices.Collect(slices.Chunk(kernel.Aligned[float64](bands*size), size))
	parallel.Each(p.data.Workers(), bands, func(_, b int) {
		for i, iteration := range p.iterations {
			for cluster, center := range iteration.centers {
				lane := tables[b][(i/kernel.Lanes*k+cluster)*width*kernel.Lanes+i%kernel.Lanes:]
				for j, value := range center[b*width : min((b+1)*width, dims)] {
					lane[j*kernel.Lanes] = value
				}
			}
		}
	})
	return tables
}

// run returns the sums of each window.
func (p *tracePass) run(ctx context.Context, workers int) ([]kernel.Sums, error) {
	windows := p.windows()
	blockSums, tiles := make([]kernel.Sums, p.data.Blocks()*windows), make([]tile, workers)
	err := parallel.For(ctx, workers, p.data.Blocks(), func(worker, b int) {
		if tiles[worker] == nil {
			tiles[worker] = p.newTile()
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

func (p *tracePass) measureBlock(b int, tile tile, sums []kernel.Sums) {
	begin, end := p.data.Block(b)
	ahead, here := make([][]partition.Move, len(p.iterations)), make([][]partition.Move, len(p.iterations))
	for i, iteration := range p.iterations {
		first, _ := slices.BinarySearchFunc(iteration.moves, int32(begin), func(m partition.Move, row int32) int { return cmp.Compare(m.Row, row) })
		ahead[i] = iteration.moves[first:]
	}
	labels := make([]int32, 0, p.tileRows)
	for from := begin; from < end; from += p.tileRows {
		to := min(from+p.tileRows, end)
		labels = append(labels[:0], p.labels[from:to]...)
		// Wind the tile's labels back to where they were before the first iteration.
		for i, moves := range slices.Backward(ahead) {
			count := 0
			for ; count < len(moves) && int(moves[count].Row) < to; count++ {
				labels[int(moves[count].Row)-from] = moves[count].From
			}
			here[i], ahead[i] = moves[:count], moves[count:]
		}
		tile.measure(sums, from, labels, here)
	}
}
