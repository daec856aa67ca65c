package density

import (
	"context"
	"math/bits"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// treeNeighbors finds neighbours with the k-d tree, and never lists all those of a point. Counting stops at
// min-points, and counts a box that is wholly within eps at once. A point that a cluster has taken is not looked at
// again. So a large eps costs no more than a small one.
type treeNeighbors struct {
	search
	limit  float64
	report parallel.Progress
	left   []int32 // by node: how many points are not yet taken; a leaf keeps those at its front

	// Scratch for take.
	point []float64
	taken []int32
}

func newTreeNeighbors(s search, limit float64, report parallel.Progress) *treeNeighbors {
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
			// In a dense region, the point's own leaf has enough neighbours, which spares a search from the root.
			core[row] = n.count(point, home, minPoints) >= minPoints || n.count(point, 0, minPoints) >= minPoints
		}
	})
}

// markCrowded marks as core every point of a box that holds at least minPoints, and whose diagonal is within eps.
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
func (n *treeNeighbors) count(point []float64, id int32, enough int) int {
	t, node := n.tree, &n.tree.nodes[id]
	size := node.to - node.from
	switch {
	case node.upper == 0 && size <= leafSize:
		return bits.OnesCount32(t.within(point, node.from, node.to, n.limit))
	case t.greatestGap(point, id) <= n.limit:
		return int(size)
	case node.upper == 0: // a larger leaf holds copies of one point
		return 0
	}
	near, far, toCut := t.halves(point, id)
	found := n.count(point, near, enough)
	if found < enough && toCut <= n.limit && t.leastGap(point, far) <= n.limit {
		found += n.count(point, far, enough-found)
	}
	return found
}

func (n *treeNeighbors) take(rows []int32, row int32) []int32 {
	n.taken = rows
	n.takeFrom(n.Data.ReadRow(n.point, int(row)), 0)
	return n.taken
}

// takeFrom appends to n.taken those neighbours of a point that are in a node and not yet taken.
func (n *treeNeighbors) takeFrom(point []float64, id int32) {
	t := n.tree
	for n.left[id] > 0 {
		if t.nodes[id].upper == 0 {
			n.takeFromLeaf(point, id)
			return
		}
		near, far, toCut := t.halves(point, id)
		if toCut <= n.limit && n.left[far] > 0 && t.leastGap(point, far) <= n.limit {
			n.takeFrom(point, far)
		}
		id = near
	}
}

// takeFromLeaf swaps the neighbours behind the points that are left in the leaf, and lowers the counts up to the root.
func (n *treeNeighbors) takeFromLeaf(point []float64, id int32) {
	t, from := n.tree, n.tree.nodes[id].from
	end := from + n.left[id]
	if n.left[id] <= leafSize {
		for near := t.within(point, from, end, n.limit); near != 0; {
			last := bits.Len32(near) - 1
			near &^= 1 << last
			end--
			t.swap(from+int32(last), end)
		}
	} else if t.leastGap(point, id) <= n.limit { // a larger leaf holds copies of one point
		end = from
	}
	taken := t.rows[end : from+n.left[id]]
	n.taken = append(n.taken, taken...)
	for ; id >= 0 && len(taken) > 0; id = t.nodes[id].parent {
		n.left[id] -= int32(len(taken))
	}
}
