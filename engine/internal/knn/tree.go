package knn

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/points"
)

// Tree is a k-d tree (Bentley 1975) that halves each box across its longest side. What it calls a gap is a
// Manhattan distance, or a Euclidean one that is left squared.
//
// It finds exactly the neighbours that a scan does. The gap to a box is summed in the same order as the gap to a
// point, and rounding never makes a smaller sum exceed a larger one, so the gap to a box is a true bound for every
// Point in it.
type Tree struct {
	dims    int
	squared bool
	Rows    []int32   // the rows in the order of the leaves; an index into this is called a place
	points  []float64 // the coordinates of each place, one place after another
	Nodes   []Node    // the root first, and each node just before its lower half
	boxes   []float64 // by node: the lowest corner, then the highest
}

// Node is a box that holds the places From..To-1. Unless it is a leaf, it is cut at the value middle of a column. The
// lower half is then the next node, and the upper half is node number Upper, which is 0 in a leaf.
type Node struct {
	From, To, Upper, column int32
	Parent                  int32 // -1 for the root
	middle                  float64
}

// LeafSize is the most points in a leaf, unless they are all equal. It is the number of bits that tree.Within returns.
const LeafSize = 32

// NewTree builds the tree. If ctx is done it stops early, and the tree must not be used.
func NewTree(ctx context.Context, columns [][]float64, squared bool) *Tree {
	t := &Tree{dims: len(columns), squared: squared}
	t.Rows, t.points = make([]int32, len(columns[0])), make([]float64, len(columns[0])*t.dims)
	for row := range int32(len(t.Rows)) {
		t.Rows[row] = row
		points.Read(t.Point(row), columns, int(row))
	}
	t.add(ctx, -1, 0, int32(len(t.Rows)))
	return t
}

// Point returns the coordinates of a place.
func (t *Tree) Point(place int32) []float64 { return t.points[int(place)*t.dims:][:t.dims] }

// Box returns the corners of a node.
func (t *Tree) Box(id int32) (low, high []float64) {
	corners := t.boxes[2*int(id)*t.dims:]
	return corners[:t.dims], corners[t.dims:][:t.dims]
}

// add appends the node for the places from..to-1, and then its descendants.
func (t *Tree) add(ctx context.Context, parent, from, to int32) (id int32) {
	id = int32(len(t.Nodes))
	t.Nodes = append(t.Nodes, Node{From: from, To: to, Parent: parent})
	low, high := t.addBox(id, from, to)
	longest := 0
	for j := range low {
		if high[j]-low[j] > high[longest]-low[longest] {
			longest = j
		}
	}
	if to-from <= LeafSize || low[longest] == high[longest] || ctx.Err() != nil {
		return id
	}
	// The middle of two neighbouring floats may round to the higher, which would leave the upper half empty.
	middle := min((low[longest]+high[longest])/2, math.Nextafter(high[longest], low[longest]))
	split := t.partition(from, to, longest, middle)
	t.add(ctx, id, from, split)
	upper := t.add(ctx, id, split, to)
	t.Nodes[id] = Node{From: from, To: to, Upper: upper, column: int32(longest), middle: middle, Parent: parent}
	return id
}

// addBox appends the smallest box around the places from..to-1.
func (t *Tree) addBox(id, from, to int32) (low, high []float64) {
	t.boxes = append(append(t.boxes, t.Point(from)...), t.Point(from)...)
	low, high = t.Box(id)
	// Taking a few points at a time keeps them in the cache while each of their columns is read.
	for ; from < to; from += LeafSize {
		some := t.points[int(from)*t.dims : min(int(from)+LeafSize, int(to))*t.dims]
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
func (t *Tree) partition(from, to int32, column int, middle float64) int32 {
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
		t.Swap(from, to-1)
	}
}

// Swap exchanges the points at two places.
func (t *Tree) Swap(a, b int32) {
	t.Rows[a], t.Rows[b] = t.Rows[b], t.Rows[a]
	first, second := t.Point(a), t.Point(b)
	for j := range first {
		first[j], second[j] = second[j], first[j]
	}
}
