package density

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/points"
)

// tree is a k-d tree (Bentley 1975) that halves each box across its longest side.
//
// It finds exactly the neighbours that a scan does. The gap to a box is summed in the same order as the gap to a
// point, and rounding never makes a smaller sum exceed a larger one, so the gap to a box is a true bound for every
// point in it.
type tree struct {
	dims    int
	squared bool
	rows    []int32   // the rows in the order of the leaves; an index into this is called a place
	points  []float64 // the coordinates of each place, one place after another
	nodes   []node    // the root first, and each node just before its lower half
	boxes   []float64 // by node: the lowest corner, then the highest
}

// node is a box that holds the places from..to-1. Unless it is a leaf, it is cut at the value middle of a column. The
// lower half is then the next node, and the upper half is node number upper, which is 0 in a leaf.
type node struct {
	from, to, upper, column int32
	parent                  int32 // -1 for the root
	middle                  float64
}

// leafSize is the most points in a leaf, unless they are all equal. It is the number of bits that tree.within returns.
const leafSize = 32

// newTree builds the tree. If ctx is done it stops early, and the tree must not be used.
func newTree(ctx context.Context, data *points.Set, squared bool) *tree {
	t := &tree{dims: data.Dims(), squared: squared, rows: make([]int32, data.Rows()), points: make([]float64, data.Rows()*data.Dims())}
	for row := range int32(len(t.rows)) {
		t.rows[row] = row
		data.ReadRow(t.point(row), int(row))
	}
	t.add(ctx, -1, 0, int32(len(t.rows)))
	return t
}

func (t *tree) point(place int32) []float64 { return t.points[int(place)*t.dims:][:t.dims] }

func (t *tree) box(id int32) (low, high []float64) {
	corners := t.boxes[2*int(id)*t.dims:]
	return corners[:t.dims], corners[t.dims:][:t.dims]
}

// add appends the node for the places from..to-1, and then its descendants.
func (t *tree) add(ctx context.Context, parent, from, to int32) (id int32) {
	id = int32(len(t.nodes))
	t.nodes = append(t.nodes, node{from: from, to: to, parent: parent})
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
	t.add(ctx, id, from, split)
	upper := t.add(ctx, id, split, to)
	t.nodes[id] = node{from: from, to: to, upper: upper, column: int32(longest), middle: middle, parent: parent}
	return id
}

// addBox appends the smallest box around the places from..to-1.
func (t *tree) addBox(id, from, to int32) (low, high []float64) {
	t.boxes = append(append(t.boxes, t.point(from)...), t.point(from)...)
	low, high = t.box(id)
	// Taking a few points at a time keeps them in the cache while each of their columns is read.
	for ; from < to; from += leafSize {
		some := t.points[int(from)*t.dims : min(int(from)+leafSize, int(to))*t.dims]
		for j := range low {
			least, most := low[j], high[j]
			for i := j; i < len(some); i += len(low) {
				if some[i] < least {
					least = some[i]
				}
				if some[i] > most {
					most = some[i]
				}
			}
			low[j], high[j] = least, most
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
