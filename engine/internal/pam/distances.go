package pam

import (
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"weak"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// distances returns the distances from a row to the len(room) rows that begin at from. It may put them in room.
type distances func(room []float64, row, from int) []float64

func lookUp(table [][]float64) distances {
	return func(room []float64, row, from int) []float64 { return table[row][from:][:len(room)] }
}

// distancesOf chooses between a table and measuring afresh. The caller must call release once it has done with them.
func distancesOf(ctx context.Context, task method.Task, owner *shared) (_ distances, release func(), _ error) {
	data, pairs := task.Data, task.Pairs()
	hasKernel := pairs.Distance == metric.Euclidean{} || metric.IsCityBlocks(pairs.Distance)
	switch {
	case data.Given != nil:
		return lookUp(data.Given), func() {}, nil
	case hasKernel && data.Dims() <= kernel.DotLanes() && data.Rows() > fewRows:
		// The vector kernels measure so few columns in about the time that it takes to read a table from memory.
		byRow := points.NewMatrix(data.Rows(), data.Dims())
		for row, point := range byRow {
			data.ReadRow(point, row)
		}
		return func(room []float64, row, from int) []float64 {
			pairs.ToPoint(room, byRow[row], from)
			return room
		}, func() {}, nil
	case data.Rows() > fewRows:
		return largeTable.borrow(ctx, task, owner)
	}
	owner.once.Do(func() { owner.smallTable = newStore() })
	return owner.smallTable.borrow(ctx, task, owner)
}

// largeTable serves all data in turn, so that resamples and references never hold several tables at once. Little is
// lost by waiting, since each of their fits keeps every core busy.
var largeTable = newStore()

// store holds the table of the distances between all rows, for the data that last asked for it.
type store struct {
	// busy is a lock that a cancelled caller can stop waiting for.
	busy  chan struct{}
	owner weak.Pointer[shared]
	// values is weak, since it is large, and soon measured again.
	values weak.Pointer[[]float64]
}

func newStore() *store { return &store{busy: make(chan struct{}, 1)} }

func (s *store) borrow(ctx context.Context, task method.Task, owner *shared) (_ distances, release func(), _ error) {
	select {
	case s.busy <- struct{}{}:
	case <-ctx.Done():
		return nil, nil, ctx.Err()
	}
	rows := task.Data.Rows()
	values := s.room(rows * rows)
	release = func() {
		runtime.KeepAlive(values)
		<-s.busy
	}
	table := slices.Collect(slices.Chunk((*values)[:rows*rows], rows))
	if s.owner.Value() != owner {
		s.owner = weak.Pointer[shared]{}
		if err := measureAll(ctx, task, table); err != nil {
			release()
			return nil, nil, err
		}
		s.owner = weak.Make(owner)
	}
	return lookUp(table), release, nil
}

// room returns the last table's memory if it is still there and holds size values, and otherwise new memory.
func (s *store) room(size int) *[]float64 {
	const large = 1 << 22
	if values := s.values.Value(); values != nil && len(*values) >= size {
		if len(*values) > large {
			runtime.GC() // or garbage would pile up until it was as large as the table
		}
		return values
	}
	if size > large && s.values != (weak.Pointer[[]float64]{}) {
		debug.FreeOSMemory() // or the last table would stay in memory beside the new one
	}
	values := make([]float64, size)
	points.AskForHugePages(values)
	s.values, s.owner = weak.Make(&values), weak.Pointer[shared]{}
	return &values
}

// measureAll fills a table, and measures each pair once. A job is a band of its columns, from the diagonal down.
func measureAll(ctx context.Context, task method.Task, table [][]float64) error {
	const band = 4 * kernel.NearerRows
	return parallel.For(ctx, task.Workers, (len(table)+band-1)/band, func(_, job int) {
		from, to := job*band, min((job+1)*band, len(table))
		point := make([]float64, task.Data.Dims())
		for first := from; first < len(table) && ctx.Err() == nil; first += band {
			tile := table[first:min(first+band, len(table))]
			for i, out := range tile {
				task.Pairs().ToPoint(out[from:to], task.Data.ReadRow(point, first+i), from)
			}
			for column := from; column < to && first > from; column++ {
				mirror := table[column][first:]
				for i, measured := range tile {
					mirror[i] = measured[column]
				}
			}
		}
	})
}
