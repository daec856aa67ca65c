// Package kdtree assigns points in a plane to their nearest centres a box at a time, with exactly the answers of the
// plain search (after Kanungo et al. 2002, "An efficient k-means clustering algorithm: analysis and implementation").
//
// The tree sorts the points so that every box holds a stretch of them. Only the boxes that lie across a border between
// clusters are opened, so an assignment takes time in proportion to about the root of the number of points.
package kdtree

import (
	"math"

	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Tree never changes, so any number of Assignments may share it.
type Tree struct {
	points []point // in the tree's order
	places []int32 // per row, its index in points
	// parts are subtrees, in order, for workers to share. Each lists its nodes, a parent just before its first child.
	parts [][]node

	grids [2]exactsum.Grid
	// prefixes holds the totals of the first 0, prefixStep, 2·prefixStep, … points.
	prefixes []totals
}

type point [2]float64

// box is two opposite corners, the low one first.
type box [2]point

// node is the least box around the points from..to-1.
type node struct {
	box         box
	from, to    int32
	secondChild int32 // 0 in a leaf
}

// leafPoints is the most points in a leaf, unless they are all equal. divideLeaf needs it to be at most 64.
const leafPoints = 32

// builder is a Tree that is being sorted.
type builder struct {
	*Tree
	rows []int32 // of the points
}

// New sorts a copy of two columns, whose sums the grids make exact.
func New(xs, ys []float64, grids [2]exactsum.Grid, workers int) *Tree {
	t := builder{&Tree{points: make([]point, len(xs)), grids: grids}, make([]int32, len(xs))}
	for row := range xs {
		t.points[row], t.rows[row] = point{xs[row], ys[row]}, int32(row)
	}
	const leastParts = 8
	var roots []node
	for _, n := range t.grow(nil, node{box: t.boxOf(0, int32(len(xs))), to: int32(len(xs))}, int32(len(xs)/leastParts)) {
		if n.secondChild == 0 {
			roots = append(roots, n)
		}
	}
	t.parts = make([][]node, len(roots))
	parallel.Each(workers, len(roots), func(_, part int) {
		root := roots[part]
		t.parts[part] = t.grow(make([]node, 0, 1+3*(root.to-root.from)/leafPoints), root, leafPoints)
	})
	t.places = make([]int32, len(xs))
	for place, row := range t.rows {
		t.places[row] = int32(place)
	}
	t.sumPrefixes()
	return t.Tree
}

// grow appends a node and its descendants, down to leaves of at most leafSize points. The box of n need only contain
// its points: grow shrinks it to fit them.
func (t *builder) grow(nodes []node, n node, leafSize int32) []node {
	if n.to-n.from <= leafSize {
		n.box = t.boxOf(n.from, n.to)
		return append(nodes, n)
	}
	first, second := t.halve(n)
	if first.to == n.from || first.to == n.to {
		n.box = t.boxOf(n.from, n.to)
		first, second = t.halve(n)
	}
	if first.to == n.from || first.to == n.to { // the points are equal, or as good as
		return append(nodes, n)
	}
	place := len(nodes)
	nodes = t.grow(append(nodes, n), first, leafSize)
	n.secondChild = int32(len(nodes))
	nodes = t.grow(nodes, second, leafSize)
	a, b := &nodes[place+1].box, &nodes[n.secondChild].box
	for j := range 2 {
		n.box[0][j], n.box[1][j] = min(a[0][j], b[0][j]), max(a[1][j], b[1][j])
	}
	nodes[place] = n
	return nodes
}

// halve cuts a box across its longer side, and puts the points of the lower half first.
func (t *builder) halve(n node) (first, second node) {
	low, high := n.box[0], n.box[1]
	j := oneIf(high[1]-low[1] > high[0]-low[0])
	middle := (low[j] + high[j]) / 2
	points := t.points[n.from:n.to]
	rows, lower := t.rows[n.from:][:len(points)], 0
	for i := range points { // every point is swapped, which is quicker than a branch that cannot be predicted
		isLower := oneIf(points[i][j] < middle)
		points[i], points[lower] = points[lower], points[i]
		rows[i], rows[lower] = rows[lower], rows[i]
		lower += isLower
	}
	first, second = n, n
	first.to, first.box[1][j] = n.from+int32(lower), middle
	second.from, second.box[0][j] = first.to, middle
	return first, second
}

func (t *Tree) boxOf(from, to int32) box {
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, p := range t.points[from:to] {
		left, right, bottom, top = min(left, p[0]), max(right, p[0]), min(bottom, p[1]), max(top, p[1])
	}
	return box{point{left, bottom}, point{right, top}}
}
