package knn

import (
	"math"

	"github.com/kstep/kstep/engine/internal/metric"
)

// term is one column's part of a gap.
func (t *Tree) term(difference float64) float64 {
	if t.squared {
		return float64(difference * difference)
	}
	return math.Abs(difference)
}

// gap is the gap from a point to the one at a place.
func (t *Tree) gap(point []float64, place int32) float64 {
	if t.squared {
		return metric.Squared(t.Point(place), point)
	}
	return metric.Manhattan(t.Point(place), point)
}

// Within tests the places from..to-1, of which there are at most LeafSize. Bit i of the result is set if the gap from
// the point to place from+i is at most limit.
func (t *Tree) Within(point []float64, from, to int32, limit float64) (near uint32) {
	if t.dims != 2 || !t.squared {
		for place := from; place < to; place++ {
			if t.gap(point, place) <= limit {
				near |= 1 << (place - from)
			}
		}
		return near
	}
	// Euclidean distance in two columns is the commonest case, and is far quicker without the loop in gap.
	x, y, bit := point[0], point[1], uint32(1)
	for rest := t.points[2*int(from) : 2*int(to)]; len(rest) >= 2; rest, bit = rest[2:], bit<<1 {
		across, up := rest[0]-x, rest[1]-y
		if float64(across*across)+float64(up*up) <= limit {
			near |= bit
		}
	}
	return near
}

// LeastGap is the gap from a point to the nearest part of a node's box.
func (t *Tree) LeastGap(point []float64, id int32) float64 {
	low, high := t.Box(id)
	var sum float64
	for j, value := range point {
		if value < low[j] {
			sum += t.term(low[j] - value)
		} else if value > high[j] {
			sum += t.term(value - high[j])
		}
	}
	return sum
}

// GreatestGap is the gap from a point to the farthest corner of a node's box.
func (t *Tree) GreatestGap(point []float64, id int32) float64 {
	low, high := t.Box(id)
	var sum float64
	for j, value := range point {
		sum += t.term(max(value-low[j], high[j]-value))
	}
	return sum
}

// Halves returns the half of node id that is on a point's side of the cut, the other half, and the gap from the point
// to the cut.
func (t *Tree) Halves(point []float64, id int32) (near, far int32, toCut float64) {
	node := &t.Nodes[id]
	near, far = id+1, node.Upper
	beyond := point[node.column] - node.middle
	if beyond > 0 {
		near, far = far, near
	}
	return near, far, t.term(beyond)
}
