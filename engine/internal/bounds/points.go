// Package bounds finds each point's nearest centre, with exactly the answers of the plain float64 search, while
// doing little of its arithmetic.
//
// Two tests come before that search. First, each point keeps a lower bound on its gap: how much farther any other
// centre is than its own (after Hamerly 2010, "Making k-means even faster"). While the centres have not moved enough
// to close the gap, the point is skipped. Second, a point that fails that test is measured in single precision, with
// an allowance for every rounding. If a gap remains, the nearest centre is proven. Only ties and near-ties are left
// for the float64 search.
package bounds

import (
	"math"
	"slices"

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
}

// NewPoints copies the columns, whose largest absolute values are given.
func NewPoints(columns [][]float64, magnitudes []float64, workers int) *Points {
	rows, dims := len(columns[0]), len(columns)
	p := &Points{columns: columns, rows: rows, origin: make([]float64, dims)}
	var extent float64
	for j, column := range columns {
		p.origin[j] = typicalValue(column)
		extent = max(extent, magnitudes[j]+math.Abs(p.origin[j]))
	}
	// The farthest point goes near 2^32, which leaves room above for distant centres, and much more below for
	// data that is tiny beside one wild value.
	_, exponent := math.Frexp(extent)
	p.scale = math.Ldexp(1, 32-exponent)

	p.values = kernel.Aligned[float32](rows*dims + kernel.Spare)
	const valuesPerJob, stripRows = 1 << 18, 128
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
	dims, scale := len(p.columns), p.scale
	for j, column := range p.columns {
		values, origin := p.values[from*dims+j:], p.origin[j]
		for i, value := range column[from:to] {
			values[i*dims] = float32((value - origin) * scale)
		}
	}
}

// typicalValue is the median of a few evenly spaced values. Unlike the mean, it stays among the bulk of the data,
// where precision is wanted, however wild the rest.
func typicalValue(column []float64) float64 {
	var sample [31]float64
	for i := range sample {
		sample[i] = column[int(int64(i)*int64(len(column))/int64(len(sample)))]
	}
	slices.Sort(sample[:])
	return sample[len(sample)/2]
}

// distance is measured in the units of the copy.
func (p *Points) distance(a, b []float64) float64 {
	var sum float64
	for j := range a {
		difference := (a[j] - b[j]) * p.scale
		sum += difference * difference
	}
	return math.Sqrt(sum)
}
