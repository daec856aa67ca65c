package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// An iteration's Error and WithinSS need every point's distance, which is the very work that the fast path avoids.
// So on large data they are put off, and then worked out for many iterations in one pass, each row being read once.

// owedIteration is an iteration whose Error and WithinSS have been put off.
type owedIteration struct {
	centers [][]float64 // at its start
	moves   []move      // in row order
}

// The most that is put off: iterations, moves, and values of centres.
const (
	maxOwedIterations = 8 * kernel.Lanes
	maxOwedMoves      = 1 << 20
	maxOwedValues     = 2 << 20
)

// canPutOff reports whether the measuring of the iteration in progress can wait.
func (s *state) canPutOff() bool {
	return !s.plain && s.method.name == Lloyd && s.config.Stop != StopOnError && len(s.emptiesNow()) == 0 &&
		s.data.rows > blockRows && kernel.Lanes*len(s.centers)*s.data.Dims() <= maxOwedValues
}

// putOff adds the iteration that has just finished to those owed, and reports whether it is time to settle them.
func (s *state) putOff() (due bool) {
	s.owed = append(s.owed, owedIteration{centers: s.centersBefore, moves: s.moves})
	moves := 0
	for _, iteration := range s.owed {
		moves += len(iteration.moves)
	}
	lanes := len(s.owed) + 1     // the last WithinSS is about the centres as they stand
	if lanes%kernel.Lanes != 0 { // the vectors would be part empty
		return moves >= 2*maxOwedMoves
	}
	return lanes >= maxOwedIterations || moves >= maxOwedMoves || (lanes+kernel.Lanes)*len(s.centers)*s.data.Dims() > maxOwedValues
}

// settleTrace fills in the iterations that are owed. The state must stand at the end of an iteration, or after an
// assignment with the centres still in place. If ctx cuts it short, nothing has changed.
func (s *state) settleTrace(ctx context.Context) error {
	if len(s.owed) == 0 {
		return nil
	}
	current := owedIteration{centers: s.centers}
	if len(s.trace) < s.iteration {
		current.moves = s.moves
	}
	pass := newTracePass(s.data, s.labels, append(slices.Clip(s.owed), current))
	totals, err := pass.run(ctx, s.workers)
	if err != nil {
		return err
	}
	for i := range s.owed {
		entry := &s.trace[len(s.trace)-len(s.owed)+i]
		entry.Error = totals[i/kernel.Lanes][kernel.Lanes+i%kernel.Lanes]
		entry.WithinSS = totals[(i+1)/kernel.Lanes][(i+1)%kernel.Lanes]
	}
	s.owed = nil
	return nil
}

// tracePass measures a series of iterations, in windows of kernel.Lanes.
type tracePass struct {
	data       *Data
	labels     []int32 // after the last iteration's moves
	iterations []owedIteration
	centers    [][]float64 // per window, as kernel.Tile.Trace takes them
	tileRows   int
}

func newTracePass(d *Data, labels []int32, iterations []owedIteration) *tracePass {
	const tileValues, leastRows = 1 << 15, 16
	p := &tracePass{data: d, labels: labels, iterations: iterations}
	p.tileRows = min(blockRows/4, max(leastRows, tileValues/d.Dims()/leastRows*leastRows))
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
	blockSums, tiles := make([]kernel.Sums, p.data.blocks()*windows), make([]*kernel.Tile, workers)
	err := parallel.For(ctx, workers, p.data.blocks(), func(worker, b int) {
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
	begin, end := p.data.block(b)
	ahead, here := make([][]move, len(p.iterations)), make([][]move, len(p.iterations))
	for i, iteration := range p.iterations {
		first, _ := slices.BinarySearchFunc(iteration.moves, int32(begin), func(m move, row int32) int { return cmp.Compare(m.Row, row) })
		ahead[i] = iteration.moves[first:]
	}
	for from := begin; from < end; from += p.tileRows {
		to := min(from+p.tileRows, end)
		tile.Load(p.data.columns, from, p.labels[from:to])
		// Wind the tile's labels back to where they were before the first iteration.
		for i, moves := range slices.Backward(ahead) {
			count := 0
			for ; count < len(moves) && int(moves[count].Row) < to; count++ {
				tile.Labels[int(moves[count].Row)-from] = int32(moves[count].From)
			}
			here[i], ahead[i] = moves[:count], moves[count:]
		}
		for w, centers := range p.centers {
			window := here[w*kernel.Lanes : min((w+1)*kernel.Lanes, len(here))]
			for lane, moves := range window {
				for _, m := range moves {
					tile.Change(int(m.Row)-from, lane, m.To)
				}
			}
			tile.Trace(&sums[w], centers, len(window))
		}
	}
}
