package bounds

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Elkan takes a squared distance as |x|² + |c|² - 2 x·c, which is half the arithmetic of squaring differences.
// Since 2 |x| |c| ≤ |x|² + |c|², the rounding error is at most a known fraction of |x|² + |c|². So each squared
// length is kept as an interval, whose two ends give a lower and an upper bound on the squared distance.

// dotCenter is a centre, prepared for dot products with points.
type dotCenter struct {
	exact         []float64
	single        []float32 // doubled, and padded with zeros
	squaredLength interval
}

type interval struct{ low, high float32 }

// allow turns a squared length into an interval that covers its part of the rounding error of a squared distance. That
// is the error of the dot product, plus under 16 units of 2^-24 for rounding the coordinates, the lengths, their sum
// and its root, and for the plain search's own rounding.
func (p *Points) allow(squaredLength float64) interval {
	share := kernel.DotError(p.paddedDims()) + 20*0x1p-24
	return interval{float32(squaredLength * (1 - share)), float32(squaredLength * (1 + share))}
}

func (p *Points) paddedDims() int { return kernel.RoundUp(len(p.columns), kernel.DotStep) }

// paddedRow returns a row at the length that kernel.Dots needs. The extra values belong to the next row, and do no
// harm, because a centre has zeros there.
func (p *Points) paddedRow(row int) []float32 {
	return p.values[row*len(p.columns):][:p.paddedDims()]
}

func (p *Points) newDotCenters(centers [][]float64) []dotCenter {
	prepared := make([]dotCenter, len(centers))
	for cluster, center := range centers {
		prepared[cluster] = dotCenter{exact: slices.Clone(center), single: kernel.Aligned[float32](p.paddedDims())}
		prepared[cluster].set(p, center)
	}
	return prepared
}

func (c *dotCenter) set(p *Points, center []float64) {
	copy(c.exact, center)
	length := p.distance(center, p.origin)
	// A centre that is too far away for float32 gets bounds that rule nothing out, so the plain search decides.
	if length > kernel.MaxCoordinate {
		clear(c.single)
		c.squaredLength = interval{float32(math.Inf(-1)), float32(math.Inf(1))}
		return
	}
	for j, value := range center {
		c.single[j] = 2 * float32((value-p.origin[j])*p.scale)
	}
	c.squaredLength = p.allow(length * length)
}

// measure labels the first kernel.DotPoints rows of a queue. Meanwhile it fetches the rows after them into the cache.
func (e *Elkan) measure(w *elkanWorker, queue []uint64) {
	rows := queue[:min(len(queue), kernel.DotPoints)]
	e.findRivals(w, rows)
	var points [kernel.DotPoints][]float32
	for i := range points {
		points[i] = e.points.paddedRow(rowOf(rows[min(i, len(rows)-1)]))
	}
	for first := 0; first < len(w.rivals); first += kernel.DotCenters {
		var centers [kernel.DotCenters][]float32
		for i := range centers {
			centers[i] = e.centers[w.rivals[min(first+i, len(w.rivals)-1)]].single
		}
		var products kernel.Products
		ahead := queue[min(len(rows)+min(first/kernel.DotCenters, kernel.DotPoints-1), len(queue)-1)]
		kernel.Dots(&products, &points, &centers, e.points.paddedRow(rowOf(ahead)))
		for i := range products {
			*(*[kernel.DotCenters]float32)(w.products[i][first:]) = products[i]
		}
	}
	for i, queued := range rows {
		e.label(w, rowOf(queued), w.products[i])
	}
}

// label sets a row's bounds and its label from its dot products with the rivals. If the bounds leave two centres in
// doubt, the plain search decides.
func (e *Elkan) label(w *elkanWorker, row int, products []float32) {
	lower, length := e.lowerOf(row), e.points.squaredLengths[row]
	place, second := tighten(lower, w.rivals, products, e.centers, length.low)
	e.labels[row] = w.rivals[place]
	square := length.high + e.centers[e.labels[row]].squaredLength.high - products[place]
	e.upper[row] = root(square+leastSquare) + float32(e.points.underflow())
	if second <= e.upper[row] {
		e.search(w, row)
	}
}

// tighten sets the rivals' lower bounds from the dot products. It returns the index in rivals of the least bound, and
// the value of the second least.
func tighten(lower []float32, rivals []int32, products []float32, centers []dotCenter, squaredLength float32) (place int, second float32) {
	products, centers = products[:len(rivals)], centers[:len(lower)]
	least := float32(math.Inf(1))
	second = least
	for i, cluster := range rivals {
		bound := squaredLength + centers[cluster].squaredLength.low - products[i]
		if bound > 0 {
			bound = root(bound)
		}
		lower[cluster] = bound
		if bound < least {
			place, least, second = i, bound, least
		} else if bound < second {
			second = bound
		}
	}
	return place, second
}

// leastSquare is more than a squared distance can lose to products that are too small for float32.
const leastSquare = 0x1p-120

func root(square float32) float32 { return float32(math.Sqrt(float64(square))) }

// search is the plain search, among the centres that single precision could not rule out.
func (e *Elkan) search(w *elkanWorker, row int) {
	p, lower, least := e.points, e.lowerOf(row), math.Inf(1)
	for j, column := range p.columns {
		w.point[j] = column[row]
	}
	for _, cluster := range w.rivals {
		if lower[cluster] > e.upper[row] {
			continue
		}
		var square float64
		for j, value := range e.centers[cluster].exact {
			square += float64((w.point[j] - value) * (w.point[j] - value))
		}
		lower[cluster] = float32(min(math.Sqrt(square)*p.scale/margin, kernel.MaxCoordinate))
		if square < least {
			e.labels[row], least = cluster, square
		}
	}
	e.upper[row] = float32(math.Sqrt(least)*p.scale*margin + 2*p.underflow())
}
