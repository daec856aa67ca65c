package density

import (
	"context"

	"github.com/kstep/kstep/engine/internal/progress"
)

// treeNeighbors is the fast path. No list of neighbours is ever made: counting stops at min-points and takes whole
// boxes at once, and a point that has been taken is not looked at again. So a large eps costs no more than a small one.
type treeNeighbors struct {
	search
	limit  float64
	report progress.Func
	left   []int32 // by node: the points not yet taken, which a leaf keeps at its front

	// The call of take that is under way.
	point []float64
	taken []int32
}

func newTreeNeighbors(s search, limit float64, report progress.Func) *treeNeighbors {
	n := &treeNeighbors{search: s, limit: limit, report: report, left: make([]int32, len(s.tree.nodes)), point: make([]float64, s.tree.dims)}
	for id, node := range s.tree.nodes {
		n.left[id] = node.to - node.from
	}
	return n
}

func (n *treeNeighbors) cores(ctx context.Context, minPoints int) ([]bool, error) {
	t := n.tree
	core := make([]bool, len(t.rows))
	if minPoints > len(core) {
		return core, nil
	}
	n.markCrowded(core, 0, minPoints)
	return core, n.inBlocks(ctx, len(core), n.report, func(_, from, to int) {
		var home int32
		for place := int32(from); place < int32(to); place++ {
			point, row := t.point(place), t.rows[place]
			if core[row] {
				continue
			}
			if home == 0 || place >= t.nodes[home].to {
				home = t.leafOf(point)
			}
			// In a crowd, the point's own leaf is enough.
			core[row] = n.count(point, home, minPoints) >= minPoints || n.count(point, 0, minPoints) >= minPoints
		}
	})
}

// markCrowded finds the boxes that hold enough points, and are so small that all of them are each other's neighbours.
func (n *treeNeighbors) markCrowded(core []bool, id int32, minPoints int) {
	t, node := n.tree, n.tree.nodes[id]
	switch corner, _ := t.box(id); {
	case int(node.to-node.from) < minPoints:
	case t.greatestGap(corner, id) <= n.limit:
		for _, row := range t.rows[node.from:node.to] {
			core[row] = true
		}
	case node.upper != 0:
		n.markCrowded(core, id+1, minPoints)
		n.markCrowded(core, node.upper, minPoints)
	}
}

// count counts a point's neighbours in a node, and may stop once it has found enough.
func (n *treeNeighbors) count(point []float64, id int32, enough int) (found int) {
	t, node := n.tree, &n.tree.nodes[id]
	if size := int(node.to - node.from); (size <= 4*enough || node.upper == 0) && t.greatestGap(point, id) <= n.limit {
		return size
	}
	if node.upper == 0 {
		if t.leastGap(point, id) > n.limit {
			return 0
		}
		for place := node.from; place < node.to && found < enough; place++ {
			if t.gap(point, place, n.limit) <= n.limit {
				found++
			}
		}
		return found
	}
	near, far, toCut := t.halves(point, id)
	found = n.count(point, near, enough)
	if found < enough && toCut <= n.limit && t.leastGap(point, far) <= n.limit {
		found += n.count(point, far, enough-found)
	}
	return found
}

func (n *treeNeighbors) take(rows []int32, row int32) []int32 {
	n.taken = rows
	n.Data.ReadRow(n.point, int(row))
	n.takeFrom(0)
	return n.taken
}

// takeFrom moves n.point's neighbours from a node to n.taken, and counts them.
func (n *treeNeighbors) takeFrom(id int32) (count int32) {
	t := n.tree
	if t.nodes[id].upper == 0 {
		count = n.takeFromLeaf(id)
	} else {
		near, far, toCut := t.halves(n.point, id)
		if n.left[near] > 0 {
			count = n.takeFrom(near)
		}
		if toCut <= n.limit && n.left[far] > 0 && t.leastGap(n.point, far) <= n.limit {
			count += n.takeFrom(far)
		}
	}
	n.left[id] -= count
	return count
}

func (n *treeNeighbors) takeFromLeaf(id int32) (count int32) {
	t, from := n.tree, n.tree.nodes[id].from
	if n.left[id] > leafSize && t.leastGap(n.point, id) > n.limit { // one point, repeated
		return 0
	}
	last := from + n.left[id] - 1
	for place := last; place >= from; place-- {
		if t.gap(n.point, place, n.limit) <= n.limit {
			n.taken = append(n.taken, t.rows[place])
			t.swap(place, last-count)
			count++
		}
	}
	return count
}
