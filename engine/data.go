package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/screen"
)

// Data is a set of points to cluster. It is safe for concurrent use, and worth keeping between fits, because it
// remembers what they have in common. Only [NewData] makes one: functions that take a nil or zero Data return an error.
type Data struct {
	columns [][]float64
	rows    int
	// magnitudes holds each column's largest absolute value.
	magnitudes []float64
	// minute says that some values are so near 0 that the square of their difference may vanish.
	minute bool
	// grids holds, for each column that is summed exactly, the means to do so: see totals.
	grids []*exactsum.Grid

	knownMean  atomic.Pointer[[]float64]
	totalSS    func() float64
	uniqueRows func() []int32
	screened   func() *screen.Points
}

// NewData takes one slice per column. They are not copied, and must not change afterwards.
// It refuses data without rows, values that are not finite, and values whose squares overflow.
func NewData(columns [][]float64) (*Data, error) {
	if err := checkShape(columns); err != nil {
		return nil, err
	}
	d := &Data{columns: slices.Clone(columns), rows: len(columns[0]), magnitudes: make([]float64, len(columns))}
	d.grids = make([]*exactsum.Grid, len(columns))
	minute := make([]bool, len(columns))
	parallel.Each(d.workers(), len(columns), func(_, j int) {
		smallest, largest := magnitudeRange(columns[j])
		d.magnitudes[j], minute[j] = largest, smallest > 0 && smallest < minuteValue
		if grid, ok := exactsum.NewGrid(smallest, largest, d.rows); ok && d.rows > blockRows {
			d.grids[j] = &grid
		}
	})
	if err := d.checkValues(); err != nil {
		return nil, err
	}
	d.minute = slices.Contains(minute, true)
	d.totalSS = sync.OnceValue(func() float64 { return d.sumOfSquaresAbout(d.mean()) })
	d.screened = sync.OnceValue(func() *screen.Points { return screen.NewPoints(d.columns, d.magnitudes, d.workers()) })
	d.uniqueRows = sync.OnceValue(func() []int32 { return d.firstAppearances(d.rows) })
	return d, nil
}

// checkMade refuses a Data that did not come from NewData.
func (d *Data) checkMade() error {
	if d == nil || d.rows == 0 {
		return errors.New("there is no data: make it with NewData")
	}
	return nil
}

// magnitudeRange returns the least absolute value other than 0, and the greatest, which is NaN if any value is.
func magnitudeRange(column []float64) (smallest, largest float64) {
	// Without their sign, floats compare as their bits do. Taking 1 away sends 0 to the top.
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, value := range column {
		bits := math.Float64bits(value) << 1
		low, high = min(low, bits-1), max(high, bits)
	}
	return math.Float64frombits((low + 1) >> 1), math.Float64frombits(high >> 1)
}

func checkShape(columns [][]float64) error {
	switch {
	case len(columns) == 0:
		return errors.New("the data has no columns: give at least one column of numbers")
	case len(columns[0]) == 0:
		return errors.New("the data has no rows: give at least one point")
	case len(columns[0]) > math.MaxInt32:
		return fmt.Errorf("the data has %d rows: use a sample of at most %d", len(columns[0]), math.MaxInt32)
	}
	for j, column := range columns {
		if len(column) != len(columns[0]) {
			return fmt.Errorf("column %d has %s, but column 1 has %d: give columns of one length", j+1, counted(len(column), "row"), len(columns[0]))
		}
	}
	return nil
}

func (d *Data) checkValues() error {
	for j, magnitude := range d.magnitudes {
		if !finite(magnitude) {
			row := slices.IndexFunc(d.columns[j], func(value float64) bool { return !finite(value) })
			return fmt.Errorf("row %d of column %d is %v: leave that row out, or give it a number", row+1, j+1, d.columns[j][row])
		}
	}
	largest := slices.Max(d.magnitudes)
	if d.overflows(d.magnitudes) {
		return fmt.Errorf("values as large as %.3g overflow when they are squared and summed: scale the data, or use larger units", largest)
	}
	if largest > 0 && largest < smallestSquarable {
		return fmt.Errorf("values as small as %.3g vanish when they are squared: scale the data, or use smaller units", largest)
	}
	return nil
}

// smallestSquarable is about the least value whose square keeps its full precision.
const smallestSquarable = 1e-153

// overflows reports whether the sum of squared distances from the rows to point could be infinite.
func (d *Data) overflows(point []float64) bool {
	var farthest float64
	for j, magnitude := range d.magnitudes {
		reach := magnitude + math.Abs(point[j])
		farthest += float64(reach * reach)
	}
	return !finite(farthest * float64(d.rows))
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Rows is the number of points.
func (d *Data) Rows() int { return d.rows }

// Dims is the number of columns.
func (d *Data) Dims() int { return len(d.columns) }

// Row returns a copy of point i.
func (d *Data) Row(i int) []float64 { return d.readRow(make([]float64, d.Dims()), i) }

// Mean returns the mean of all the points: the grand mean.
func (d *Data) Mean() []float64 { return slices.Clone(d.mean()) }

// TotalSS is the sum of squared distances from the points to their mean.
func (d *Data) TotalSS() float64 { return d.totalSS() }

// readRow fills point with a row, and returns it.
func (d *Data) readRow(point []float64, row int) []float64 {
	for j, column := range d.columns {
		point[j] = column[row]
	}
	return point
}

// points returns copies of the given rows.
func (d *Data) points(rows []int) [][]float64 {
	points := newCenters(len(rows), d.Dims())
	for i, row := range rows {
		d.readRow(points[i], row)
	}
	return points
}

// blockRows is the size of the blocks in which rows are summed: each block in row order, then the blocks in order.
// That fixes every rounding, however many threads share the blocks.
const blockRows = 4096

func (d *Data) blocks() int { return (d.rows + blockRows - 1) / blockRows }

// block returns the rows from..to-1 that make up a block.
func (d *Data) block(b int) (from, to int) { return b * blockRows, min((b+1)*blockRows, d.rows) }

// workers is how many goroutines one pass over the data can keep busy.
func (d *Data) workers() int {
	const valuesPerWorker = 1 << 15
	return max(1, min(parallel.Workers(), d.rows*d.Dims()/valuesPerWorker))
}

// newCenters returns k points at the origin.
func newCenters(k, dims int) [][]float64 {
	values := make([]float64, k*dims)
	centers := make([][]float64, k)
	for i := range centers {
		centers[i] = values[i*dims : (i+1)*dims : (i+1)*dims]
	}
	return centers
}

func cloneCenters(centers [][]float64) [][]float64 {
	if len(centers) == 0 {
		return nil
	}
	clone := newCenters(len(centers), len(centers[0]))
	for i, center := range centers {
		copy(clone[i], center)
	}
	return clone
}
