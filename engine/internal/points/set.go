// Package points holds the data that is clustered: its columns, its distinct rows, and sums that round alike on any
// number of threads.
package points

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/kdtree"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/internal/num"
)

// Set is a table of finite numbers, with a row for each point. It is safe for concurrent use.
type Set struct {
	// Columns must not be changed, nor Magnitudes, which holds each column's largest absolute value.
	Columns    [][]float64
	Magnitudes []float64
	// HasTinyValues says that some values are so near 0 that the square of their difference may vanish.
	HasTinyValues bool
	// Unique lists the rows that repeat no earlier row.
	Unique func() []int32
	// Single is the copy in single precision that the fast path reads.
	Single func() *bounds.Points
	// Tree is the sorted copy of two columns, for data that SuitsTree.
	Tree func() *kdtree.Tree
	// Given, if set, is the table of distances between the rows. Columns is then only a drawing of it.
	Given [][]float64

	rows int
	// grids holds the fixed-point grid of each column that is summed exactly, and nil for any other: see Totals.
	grids      []*exactsum.Grid
	knownMean  atomic.Pointer[[]float64]
	remembered sync.Map
}

const (
	// smallestSquarable is about the least value whose square keeps its full precision.
	smallestSquarable = 1e-153
	// From tinyValue up, even neighbouring floats have a squared difference above 0.
	tinyValue = 1e-140
)

// New takes columns of one length, without copying them. It refuses values that are not finite, or too small to square.
func New(columns [][]float64) (*Set, error) {
	s := unchecked(columns)
	if err := s.checkValues(); err != nil {
		return nil, err
	}
	return s, nil
}

func unchecked(columns [][]float64) *Set {
	s := &Set{
		Columns: slices.Clone(columns), Magnitudes: make([]float64, len(columns)),
		rows: len(columns[0]), grids: make([]*exactsum.Grid, len(columns)),
	}
	tiny := make([]bool, len(columns))
	parallel.Each(s.Workers(), len(columns), func(_, j int) {
		smallest, largest := magnitudeRange(columns[j])
		s.Magnitudes[j], tiny[j] = largest, smallest > 0 && smallest < tinyValue
		if grid, ok := exactsum.NewGrid(smallest, largest, s.rows); ok && s.rows > BlockRows {
			s.grids[j] = &grid
		}
	})
	s.HasTinyValues = slices.Contains(tiny, true)
	s.Single = sync.OnceValue(func() *bounds.Points { return bounds.NewPoints(s.Columns, s.Magnitudes, s.Workers()) })
	s.Tree = sync.OnceValue(s.newTree)
	s.Unique = sync.OnceValue(func() []int32 { return s.firstAppearances(s.rows, nil) })
	return s
}

// magnitudeRange returns the least absolute value other than 0, and the greatest, which is NaN if any value is.
func magnitudeRange(column []float64) (smallest, largest float64) {
	// Without their sign bit, floats compare as their bits do. Subtracting 1 wraps 0 round to the largest value, so
	// that the minimum ignores it.
	// Loading the values as integers, from both ends at once, is quicker than converting them one by one.
	values := unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(column))), len(column))
	low, high := uint64(math.MaxUint64), uint64(0)
	for i, j := 0, len(values)-1; i <= j; i, j = i+1, j-1 {
		a, b := values[i]<<1, values[j]<<1
		low, high = min(a-1, b-1, low), max(a, b, high)
	}
	return math.Float64frombits((low + 1) >> 1), math.Float64frombits(high >> 1)
}

// ErrVanish is the fault of values that are all too small.
var ErrVanish = errors.New("vanish when they are squared")

func (s *Set) checkValues() error {
	for j, magnitude := range s.Magnitudes {
		if !num.Finite(magnitude) {
			row := slices.IndexFunc(s.Columns[j], func(value float64) bool { return !num.Finite(value) })
			return fmt.Errorf("row %d of column %d is %v: leave that row out, or give it a number", row+1, j+1, s.Columns[j][row])
		}
	}
	if largest := slices.Max(s.Magnitudes); largest > 0 && largest < smallestSquarable {
		return fmt.Errorf("values as small as %.3g %w: scale the data (--scale z), or use smaller units",
			largest, ErrVanish)
	}
	return nil
}

// Rows is the number of points.
func (s *Set) Rows() int { return s.rows }

// Dims is the number of columns.
func (s *Set) Dims() int { return len(s.Columns) }

// Row returns a copy of a point.
func (s *Set) Row(row int) []float64 { return s.ReadRow(make([]float64, s.Dims()), row) }

// ReadRow fills point with a row, and returns it.
func (s *Set) ReadRow(point []float64, row int) []float64 { return Read(point, s.Columns, row) }

// Read fills point with a row of any columns, and returns it.
func Read(point []float64, columns [][]float64, row int) []float64 {
	for j, column := range columns {
		point[j] = column[row]
	}
	return point
}

// CancelRows is how many rows may go by between two looks at a context.
const CancelRows = 256

// All yields each row with its point, which the next overwrites. It stops early once ctx is done.
func (s *Set) All(ctx context.Context) iter.Seq2[int, []float64] {
	return func(yield func(int, []float64) bool) {
		point := make([]float64, s.Dims())
		for row := range s.rows {
			if row%CancelRows == 0 && ctx.Err() != nil || !yield(row, s.ReadRow(point, row)) {
				return
			}
		}
	}
}

// Points returns copies of the given rows.
func (s *Set) Points(rows []int) [][]float64 {
	points := NewMatrix(len(rows), s.Dims())
	for i, row := range rows {
		s.ReadRow(points[i], row)
	}
	return points
}

// ColumnsOf copies the given rows, column by column.
func (s *Set) ColumnsOf(rows []int) [][]float64 {
	columns := NewMatrix(s.Dims(), len(rows))
	for j, column := range s.Columns {
		for i, row := range rows {
			columns[j][i] = column[row]
		}
	}
	return columns
}

// BlockRows is the size of the blocks in which rows are summed: each block in row order, then the blocks in order.
// That fixes every rounding, however many threads share the blocks.
const BlockRows = 4096

// Blocks is the number of blocks.
func (s *Set) Blocks() int { return (s.rows + BlockRows - 1) / BlockRows }

// Block returns the rows from..to-1 that make up a block.
func (s *Set) Block(b int) (from, to int) { return b * BlockRows, min((b+1)*BlockRows, s.rows) }

// Workers is how many goroutines one pass over the data can keep busy.
func (s *Set) Workers() int {
	const valuesPerWorker = 1 << 15
	return max(1, min(parallel.Workers(), s.rows*s.Dims()/valuesPerWorker))
}
