package density

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/points"
)

// tree is a k-d tree (Bentley 1975) that halves each box across its longest side.
//
// The gap to a box is summed just as the gap to a point is, and rounding never reverses an order. So it bounds the gaps
// to the points inside exactly, and the tree finds the very neighbours that a scan does.
type tree struct {
	dims    int
	squared bool
	rows    []int32   // in the order of the leaves; an index into this is a place
	points  []float64 // by place
	nodes   []node    // the root first, and each node just before its lower half
	boxes   []float64 // by node: the lowest corner, then the highest
}

// node holds the places from..to-1. Those above middle in a column are in the node upper, which is 0 in a leaf.
type node struct {
	from, to, upper, column int32
	middle                  float64
}

// leafSize is the most points in a leaf, unless they are all the same.
const leafSize = 32

// newTree returns a tree that is of no use once ctx is done.
func newTree(ctx context.Context, data *points.Set, squared bool) *tree {
	t := &tree{dims: data.Dims(), squared: squared, rows: make([]int32, data.Rows()), points: make([]float64, data.Rows()*data.Dims())}
	for row := range int32(len(t.rows)) {
		t.rows[row] = row
		data.ReadRow(t.point(row), int(row))
	}
	t.add(ctx, 0, int32(len(t.rows)))
	return t
}

func (t *tree) point(place int32) []float64 { return t.points[int(place)*t.dims:][:t.dims] }

func (t *tree) box(id int32) (low, high []float64) {
	corners := t.boxes[2*int(id)*t.dims:]
	return corners[:t.dims], corners[t.dims:][:t.dims]
}

// add makes the node of some places, and all below it.
func (t *tree) add(ctx context.Context, from, to int32) (id int32) {
	id = int32(len(t.nodes))
	t.nodes = append(t.nodes, node{from: from, to: to})
	low, high := t.addBox(id, from, to)
	longest := 0
	for j := range low {
		if high[j]-low[j] > high[longest]-low[longest] {
			longest = j
		}
	}
	if to-from <= leafSize || low[longest] == high[longest] || ctx.Err() != nil {
		return id
	}
	// The middle of two neighbouring floats may round to the higher, which would leave the upper half empty.
	middle := min((low[longest]+high[longest])/2, math.Nextafter(high[longest], low[longest]))
	split := t.partition(from, to, longest, middle)
	t.add(ctx, from, split)
	upper := t.add(ctx, split, to)
	t.nodes[id] = node{from: from, to: to, upper: upper, column: int32(longest), middle: middle}
	return id
}

func (t *tree) addBox(id, from, to int32) (low, high []float64) {
	t.boxes = append(append(t.boxes, t.point(from)...), t.point(from)...)
	low, high = t.box(id)
	for place := from + 1; place < to; place++ {
		for j, value := range t.point(place) {
			if value < low[j] {
				low[j] = value
			}
			if value > high[j] {
				high[j] = value
			}
		}
	}
	return low, high
}

// partition moves the points that lie above middle in a column to the end, and returns the place of the first.
func (t *tree) partition(from, to int32, column int, middle float64) int32 {
	for {
		for from < to && t.points[int(from)*t.dims+column] <= middle {
			from++
		}
		for from < to && t.points[int(to-1)*t.dims+column] > middle {
			to--
		}
		if from == to {
			return from
		}
		t.swap(from, to-1)
	}
}

func (t *tree) swap(a, b int32) {
	t.rows[a], t.rows[b] = t.rows[b], t.rows[a]
	first, second := t.point(a), t.point(b)
	for j := range first {
		first[j], second[j] = second[j], first[j]
	}
}

// term is one column's part of a gap.
func (t *tree) term(difference float64) float64 {
	if t.squared {
		return float64(difference * difference)
	}
	return math.Abs(difference)
}

// gap measures a point against the one at a place. It may stop short once it is past limit.
func (t *tree) gap(point []float64, place int32, limit float64) float64 {
	const lookEvery = 8
	var sum float64
	for j, value := range t.point(place) {
		sum += t.term(value - point[j])
		if j%lookEvery == lookEvery-1 && sum > limit {
			break
		}
	}
	return sum
}

// leastGap is the gap from a point to the nearest part of a node's box.
func (t *tree) leastGap(point []float64, id int32) float64 {
	low, high := t.box(id)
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

// greatestGap is the gap from a point to the farthest corner of a node's box.
func (t *tree) greatestGap(point []float64, id int32) float64 {
	low, high := t.box(id)
	var sum float64
	for j, value := range point {
		sum += t.term(max(value-low[j], high[j]-value))
	}
	return sum
}

// halves returns the node below id that is on a point's side, the other one, and the gap to the cut between them.
func (t *tree) halves(point []float64, id int32) (near, far int32, toCut float64) {
	node := &t.nodes[id]
	near, far = id+1, node.upper
	beyond := point[node.column] - node.middle
	if beyond > 0 {
		near, far = far, near
	}
	return near, far, t.term(beyond)
}

func (t *tree) leafOf(point []float64) (id int32) {
	for t.nodes[id].upper != 0 {
		id, _, _ = t.halves(point, id)
	}
	return id
}
