package bounds

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Elkan takes a squared distance as |x|² + |c|² - 2 x·c, which is half the arithmetic of squaring differences.
// Since 2 |x| |c| ≤ |x|² + |c|², the rounding error is at most a known fraction of |x|² + |c|². So each squared
// length is kept as an interval, whose two ends give a lower and an upper bound on the squared distance.

// precision is one form of the points and the centres, in which their dot products are taken: float32, or the short
// vectors of package kernel, which are quicker but leave more rows in doubt.
type precision struct {
	isShort bool
	// Each row of points begins stride values after the last, and the kernel reads padded values of it. Any that
	// belong to the next row do no harm, because the centres have zeros there.
	points         []float32
	stride, padded int
	centers        [][]float32
	// The product with centre c, give or take slack, is 2 x·c once it is multiplied by scales[c] and, if the vectors
	// are short, by the row's unit.
	scales []float32
	slack  float32
}

func (p *precision) row(row int32) []float32 { return p.points[int(row)*p.stride:][:p.padded] }

// length describes the size of a point or a centre.
type length struct {
	low, high float32 // the interval of its square
	unit      float32 // what 1 stands for in its short vector
}

// allow turns a squared length into an interval that covers its part of the rounding error of a squared distance. That
// is the error of the dot product, plus under 16 units of 2^-24 for rounding the coordinates, the lengths, their sum
// and its root, and for the plain search's own rounding.
func (p *Points) allow(squaredLength float64) length {
	share := kernel.DotError(kernel.RoundUp(len(p.columns), kernel.DotStep)) + 20*0x1p-24
	const leastUnit = 0x1p-60 // keeps a product of two units from vanishing
	high := float32(squaredLength * (1 + share))
	return length{float32(squaredLength * (1 - share)), high, max(root(high)/kernel.ShortLength, leastUnit)}
}

// newPrecisions makes room for k centres. The short one is left empty if they are too few to pay for its copy of
// the data, or so many that their bounds leave no memory for it.
func (p *Points) newPrecisions(k, padded int) (short, single precision) {
	const leastCenters, affordableBounds = 8, 8 << 20
	dims, pairs := len(p.columns), p.shortDims()
	if kernel.HasShortDots() && k >= leastCenters && (4*k <= dims || p.rows*k <= affordableBounds) {
		short = precision{
			isShort: true, points: p.short(), stride: pairs, padded: pairs,
			centers: matrix[float32](k, pairs), scales: make([]float32, padded), slack: kernel.ShortError(dims),
		}
	}
	return short, precision{
		points: p.values, stride: dims, padded: kernel.RoundUp(dims, kernel.DotStep),
		centers: matrix[float32](k, 2*pairs), scales: slices.Repeat([]float32{2}, padded),
	}
}

// shortDims is the number of pairs in a short vector.
func (p *Points) shortDims() int { return kernel.RoundUp(len(p.columns), 2*kernel.DotStep) / 2 }

func (e *Elkan) setCenter(cluster int, center []float64) {
	p, single := e.points, e.single.centers[cluster]
	copy(e.centers[cluster], center)
	for j, value := range center {
		single[j] = float32((value - p.origin[j]) * p.scale)
	}
	distance := p.distance(center, p.origin)
	size := p.allow(distance * distance)
	// A centre that is too far away for float32 gets bounds that rule nothing out, so the plain search decides.
	if distance > kernel.MaxCoordinate {
		clear(single)
		size = length{low: float32(math.Inf(-1)), high: float32(math.Inf(1)), unit: 1}
	}
	e.lowSquares[cluster], e.highSquares[cluster] = size.low, size.high
	if e.short.isShort {
		kernel.Shorten(e.short.centers[cluster], single, 1/size.unit)
		e.short.scales[cluster] = 2 * size.unit
	}
}

// suitsShort reports whether short vectors are likely to settle a row's label. Their error grows with the distance
// from the origin, so they seldom do for a row that is much nearer than that to its centre.
func (e *Elkan) suitsShort(row int32) bool {
	return e.short.isShort && e.points.lengths[row].high < 4*e.upper[row]*e.upper[row]
}

// measure labels the rows of a queue, a few at a time, and hands those that are still in doubt to unsettled.
func (e *Elkan) measure(w *elkanWorker, p *precision, queue []int32, unsettled func(row int32)) {
	for ; len(queue) > 0; queue = queue[min(len(queue), kernel.DotPoints):] {
		e.multiply(w, p, queue)
		for i, row := range queue[:min(len(queue), kernel.DotPoints)] {
			if !e.label(w, p, row, w.products[i*len(e.steps):]) {
				unsettled(row)
			}
		}
	}
}

// multiply takes the products of the first kernel.DotPoints rows of a queue with their rivals. Meanwhile it fetches
// the rows after them into the cache.
func (e *Elkan) multiply(w *elkanWorker, p *precision, queue []int32) {
	rows, last := queue[:min(len(queue), kernel.DotPoints)], len(queue)-1
	var points [kernel.DotPoints][]float32
	for i := range points {
		points[i] = p.row(queue[min(i, last)])
	}
	copy(w.products, e.untaken)
	rivals, ahead, k := e.findRivals(w, rows...), len(rows), len(e.steps)
	var centers [kernel.DotCenters][]float32
	var products kernel.Products
	for end := len(rivals) - 1; end >= 0; end -= kernel.DotCenters {
		a, b, c, d := rivals[end], rivals[max(end-1, 0)], rivals[max(end-2, 0)], rivals[max(end-3, 0)]
		centers[0], centers[1], centers[2], centers[3] = p.centers[a], p.centers[b], p.centers[c], p.centers[d]
		kernel.Dots(&products, &points, &centers, p.row(queue[min(ahead, last)]), p.isShort)
		ahead = min(ahead+1, 2*kernel.DotPoints-1)
		for i, all := 0, w.products; i < len(products); i, all = i+1, all[k:] {
			all[a], all[b], all[c], all[d] = products[i][0], products[i][1], products[i][2], products[i][3]
		}
	}
}

// label tightens a row's bounds by its products, and gives it the centre with the least lower bound. It reports
// whether the bounds rule out every other.
func (e *Elkan) label(w *elkanWorker, p *precision, row int32, products []float32) bool {
	lower, size := e.lowerOf(int(row)), e.points.lengths[row]
	var m kernel.Measures
	m.Products, m.Squares, m.Scales, m.Square, m.Scale, m.Slack = products, e.lowSquares, p.scales, size.low, 1, p.slack
	if p.isShort {
		m.Scale = size.unit
	}
	settlesOn := func(cluster int32, news *kernel.Measures) bool {
		square := size.high + e.highSquares[cluster] - (products[cluster]-m.Slack)*m.Scale*m.Scales[cluster]
		e.labels[row], e.upper[row] = cluster, root(square+leastSquare)+float32(e.points.underflow())
		return kernel.Rivals(e.rivalsOf(w, int(row)), lower, e.noSteps, e.upper[row], news) == 1
	}
	nearest := e.labels[row]
	if settlesOn(nearest, &m) { // as most rows do
		return true
	}
	least := lower[nearest]
	for _, cluster := range e.findRivals(w, row) {
		if lower[cluster] < least {
			nearest, least = cluster, lower[cluster]
		}
	}
	return settlesOn(nearest, nil)
}

func root(square float32) float32 { return float32(math.Sqrt(float64(square))) }

// leastSquare is more than a squared distance can lose to products that are too small for float32.
const leastSquare = 0x1p-120

// search is the plain search, among the centres that single precision could not rule out.
func (e *Elkan) search(w *elkanWorker, row int) {
	p, lower, least := e.points, e.lowerOf(row), math.Inf(1)
	for j, column := range p.columns {
		w.point[j] = column[row]
	}
	for _, cluster := range e.findRivals(w, int32(row)) {
		var square float64
		for j, value := range e.centers[cluster] {
			square += float64((w.point[j] - value) * (w.point[j] - value))
		}
		lower[cluster] = float32(min(math.Sqrt(square)*p.scale/margin, kernel.MaxCoordinate))
		if square < least {
			e.labels[row], least = cluster, square
		}
	}
	e.upper[row] = float32(math.Sqrt(least)*p.scale*margin + 2*p.underflow())
}
