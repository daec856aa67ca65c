package kdtree

import (
	"context"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// noLabel is the label of every point before the first assignment.
const noLabel = -1

// Assignment holds the labels of a Tree's points, and the size and totals of each cluster. Neighbouring points mostly
// share a label, so the labels are kept as stretches: runs of equal labels in the tree's order.
type Assignment struct {
	tree  *Tree
	pool  *parallel.Pool
	parts []part
}

// part is what an Assignment knows of one part of the tree.
type part struct {
	filter
	before []stretch
	sizes  []int
	totals []totals
	moved  int
}

// NewAssignment returns an assignment to k clusters, at most 65,536, in which no point has a label yet.
func NewAssignment(t *Tree, k int, pool *parallel.Pool) *Assignment {
	a := &Assignment{tree: t, pool: pool}
	for _, nodes := range t.parts {
		a.parts = append(a.parts, part{
			filter: filter{points: t.points, nodes: nodes, stretches: []stretch{{nodes[0].from, noLabel}, {nodes[0].to, noLabel}}},
			sizes:  make([]int, k), totals: make([]totals, k),
		})
	}
	return a
}

// Assign gives each point its nearest centre, and counts the points whose label changes.
func (a *Assignment) Assign(ctx context.Context, centers [][]float64) (moved int, err error) {
	return a.relabel(ctx, func(f *filter) {
		f.stack = f.stack[:0]
		for cluster, center := range centers {
			f.stack = append(f.stack, candidate{center[0], center[1], int32(cluster)})
		}
		f.visit(0, 0)
	})
}

// ReadLabels sets the assignment from labels, which are in the order of the rows.
func (a *Assignment) ReadLabels(ctx context.Context, labels []int32) error {
	sorted := make([]uint16, len(labels))
	for row, place := range a.tree.places {
		sorted[place] = uint16(labels[row])
	}
	_, err := a.relabel(ctx, func(f *filter) {
		for i := f.nodes[0].from; i < f.nodes[0].to; i++ {
			f.add(i, int32(sorted[i]))
		}
	})
	return err
}

// WriteLabels copies the assignment into labels, in the order of the rows.
func (a *Assignment) WriteLabels(labels []int32) {
	// Reading in a scattered order is far quicker than writing in one.
	sorted := make([]uint16, len(labels))
	for _, p := range a.parts {
		for i, next := range p.stretches[1:] {
			fill(sorted[p.stretches[i].from:next.from], uint16(p.stretches[i].label))
		}
	}
	for row, place := range a.tree.places[:len(labels)] {
		labels[row] = int32(sorted[place])
	}
}

func fill(labels []uint16, label uint16) {
	labels[0] = label
	for done := 1; done < len(labels); done *= 2 {
		copy(labels[done:], labels[:done])
	}
}

// relabel calls label to list the new stretches of each part, and then updates the sizes and totals.
func (a *Assignment) relabel(ctx context.Context, label func(*filter)) (moved int, err error) {
	err = a.pool.For(ctx, len(a.parts), func(_, job int) {
		p := &a.parts[job]
		p.before, p.stretches = p.stretches, p.before[:0]
		label(&p.filter)
		p.stretches = append(p.stretches, stretch{p.nodes[0].to, noLabel}) // marks where the last stretch ends
		p.follow(a.tree)
	})
	for i := range a.parts {
		moved += a.parts[i].moved
	}
	return moved, err
}

// follow finds the stretches whose label has changed, and moves them between the clusters' sizes and totals.
func (p *part) follow(t *Tree) {
	p.moved = 0
	before, after := p.before, p.stretches
	for i, j, from := 0, 0, after[0].from; j+1 < len(after); {
		old, label, to := before[i].label, after[j].label, min(before[i+1].from, after[j+1].from)
		if old != label {
			count, sum := int(to-from), t.totalsOf(from, to)
			p.moved += count
			p.sizes[label], p.totals[label] = p.sizes[label]+count, p.totals[label].plus(sum)
			if old != noLabel {
				p.sizes[old], p.totals[old] = p.sizes[old]-count, p.totals[old].minus(sum)
			}
		}
		i, j, from = i+oneIf(before[i+1].from == to), j+oneIf(after[j+1].from == to), to
	}
}

// Size counts the points of a cluster.
func (a *Assignment) Size(cluster int) (size int) {
	for i := range a.parts {
		size += a.parts[i].sizes[cluster]
	}
	return size
}

// Mean returns the mean of a cluster, which must not be empty.
func (a *Assignment) Mean(cluster int) (x, y float64) {
	var sum totals
	for i := range a.parts {
		sum = sum.plus(a.parts[i].totals[cluster])
	}
	size := a.Size(cluster)
	return a.tree.grids[0].Mean(sum.x, size), a.tree.grids[1].Mean(sum.y, size)
}
