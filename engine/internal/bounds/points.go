// Package bounds finds each point's nearest centre. Its answers are exactly those of the plain search, which measures
// every centre in float64, but it does little of that arithmetic.
//
// A [Tracker] tries two tests before the plain search. First, each point keeps a lower bound on its gap: the distance
// to its second nearest centre less that to its own (after Hamerly 2010, "Making k-means even faster"). Until the
// centres have moved enough to close the gap, the point is skipped. Second, a point that fails that test is measured
// in float32, with an allowance for every rounding. If a gap remains, the nearest centre is proven. Only ties and
// near-ties are left for the plain search.
//
// A point's label and the bound on its gap are packed into one uint32, its key: see [kernel.Centers].
//
// [Elkan] does the same job with a bound for each centre, which suits wide data. [Filter] serves the algorithms that
// move the centres after every row.
package bounds

import (
	"math"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// MaxDims is the most columns for which the allowance for rounding holds.
const MaxDims = 1 << 16

// Points is the data, with a single-precision copy that is centred, scaled and stored row by row.
// It never changes, so any number of Trackers may share it.
type Points struct {
	columns [][]float64
	rows    int
	origin  []float64
	scale   float64 // a power of two
	values  []float32
	blocks  bool // distances are Manhattan's
	// lengths has an item for each row of the copy, and short makes their short vectors when it is first called. Both
	// are nil unless the data is wide enough for Elkan.
	lengths []length
	short   func() []float32
}

// NewPoints makes the single-precision copy of the columns. magnitudes holds each column's largest absolute value.
func NewPoints(columns [][]float64, magnitudes []float64, workers int) *Points {
	rows, dims := len(columns[0]), len(columns)
	p := &Points{columns: columns, rows: rows, origin: make([]float64, dims)}
	var extent float64
	for j, column := range columns {
		p.origin[j] = typicalValue(column)
		extent = max(extent, magnitudes[j]+math.Abs(p.origin[j]))
	}
	// The scale puts the largest coordinate near 2^32. That leaves room above it for distant centres, and keeps the
	// squares of ordinary values from vanishing in float32 when one value is far larger than the rest.
	_, exponent := math.Frexp(extent)
	p.scale = math.Ldexp(1, 32-exponent)

	p.values = kernel.Aligned[float32](rows*dims + kernel.Spare)
	if dims >= wideDims {
		p.lengths = make([]length, rows)
		p.short = sync.OnceValue(func() []float32 { return p.shortRows(workers) })
	}
	const valuesPerJob, stripRows = 1 << 18, 512
	jobRows := kernel.RoundUp(valuesPerJob/dims, stripRows)
	parallel.Each(workers, (rows+jobRows-1)/jobRows, func(_, job int) {
		end := min((job+1)*jobRows, rows)
		for from := job * jobRows; from < end; from += stripRows {
			p.copyRows(from, min(from+stripRows, end))
		}
	})
	return p
}

func (p *Points) copyRows(from, to int) {
	dims, scale, j := len(p.columns), p.scale, 0
	for ; j+4 <= dims; j += 4 {
		p.copyFourColumns(j, from, to)
	}
	for ; j < dims; j++ {
		values, origin := p.values[from*dims+j:], p.origin[j]
		for i, value := range p.columns[j][from:to] {
			values[i*dims] = float32((value - origin) * scale)
		}
	}
	for row := from; row < to && p.lengths != nil; row++ {
		p.lengths[row] = p.allow(squaredLength(p.values[row*dims:][:dims]))
	}
}

func (p *Points) shortRows(workers int) []float32 {
	const jobRows = 256
	dims, pairs := len(p.columns), p.shortDims()
	short := kernel.Aligned[float32](p.rows * pairs)
	parallel.Each(workers, (p.rows+jobRows-1)/jobRows, func(_, job int) {
		padded := make([]float32, 2*pairs)
		for row := job * jobRows; row < min((job+1)*jobRows, p.rows); row++ {
			copy(padded, p.values[row*dims:][:dims])
			kernel.Shorten(short[row*pairs:][:pairs], padded, 1/p.lengths[row].unit)
		}
	})
	return short
}

// copyFourColumns is quicker than four single columns, since their cache misses overlap.
func (p *Points) copyFourColumns(j, from, to int) {
	dims, scale, origin := len(p.columns), p.scale, [4]float64(p.origin[j:])
	a, values := p.columns[j][from:to], p.values[from*dims+j:]
	b, c, d := p.columns[j+1][from:][:len(a)], p.columns[j+2][from:][:len(a)], p.columns[j+3][from:][:len(a)]
	for i := range a {
		out := (*[4]float32)(values[i*dims:])
		out[0] = float32((a[i] - origin[0]) * scale)
		out[1] = float32((b[i] - origin[1]) * scale)
		out[2] = float32((c[i] - origin[2]) * scale)
		out[3] = float32((d[i] - origin[3]) * scale)
	}
}

// squaredLength keeps four partial sums, so that each addition need not wait for the one before.
func squaredLength(point []float32) float64 {
	var a, b, c, d float64
	for ; len(point) >= 4; point = point[4:] {
		a += float64(point[0] * point[0])
		b += float64(point[1] * point[1])
		c += float64(point[2] * point[2])
		d += float64(point[3] * point[3])
	}
	for _, value := range point {
		a += float64(value * value)
	}
	return a + b + c + d
}

// underflow is the most by which a distance can come out too short because tiny squares round to 0, whether in float32
// or in the plain search.
func (p *Points) underflow() float64 { return 0x1p-60 + p.scale*0x1p-520 }

// typicalValue is the median of a few evenly spaced values. It serves as the origin of the copy, since float32 is most
// precise near the origin, and outliers could pull a mean far from most of the points.
func typicalValue(column []float64) float64 {
	var sample [31]float64
	for i := range sample {
		sample[i] = column[int(int64(i)*int64(len(column))/int64(len(sample)))]
	}
	slices.Sort(sample[:])
	return sample[len(sample)/2]
}

// InBlocks returns the same points, for a Tracker that measures them along city blocks.
func (p *Points) InBlocks() *Points {
	same := *p
	same.blocks = true
	return &same
}

// distance is the distance between two points, times the scale of the copy.
func (p *Points) distance(a, b []float64) float64 {
	var sum float64
	if p.blocks {
		for j := range a {
			sum += math.Abs((a[j] - b[j]) * p.scale)
		}
		return sum
	}
	for j := range a {
		difference := (a[j] - b[j]) * p.scale
		sum += difference * difference
	}
	return math.Sqrt(sum)
}
