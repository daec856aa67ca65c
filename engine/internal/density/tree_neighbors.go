package density

import (
	"context"
	"math/bits"

	"github.com/kstep/kstep/engine/internal/knn"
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
	n := &treeNeighbors{search: s, limit: limit, report: report, left: make([]int32, len(s.tree.Nodes)), point: make([]float64, s.Data.Dims())}
	for id, node := range s.tree.Nodes {
		n.left[id] = node.To - node.From
	}
	return n
}

func (n *treeNeighbors) cores(ctx context.Context, minPoints int) ([]bool, error) {
	t := n.tree
	core := make([]bool, len(t.Rows))
	if minPoints > len(core) {
		return core, nil
	}
	n.markCrowded(core, 0, minPoints)
	return core, n.inBlocks(ctx, len(core), n.report, func(_, from, to int) {
		var home int32
		for place := int32(from); place < int32(to); place++ {
			point, row := t.Point(place), t.Rows[place]
			if core[row] {
				continue
			}
			if home == 0 || place >= t.Nodes[home].To {
				home = t.LeafOf(point)
			}
			// In a dense region, the point's own leaf has enough neighbours, which spares a search from the root.
			core[row] = n.count(point, home, minPoints) >= minPoints || n.count(point, 0, minPoints) >= minPoints
		}
	})
}

// markCrowded marks as core every point of a box that holds at least minPoints, and whose diagonal is within eps.
func (n *treeNeighbors) markCrowded(core []bool, id int32, minPoints int) {
	t, node := n.tree, n.tree.Nodes[id]
	switch corner, _ := t.Box(id); {
	case int(node.To-node.From) < minPoints:
	case t.GreatestGap(corner, id) <= n.limit:
		for _, row := range t.Rows[node.From:node.To] {
			core[row] = true
		}
	case node.Upper != 0:
		n.markCrowded(core, id+1, minPoints)
		n.markCrowded(core, node.Upper, minPoints)
	}
}

// count counts a point's neighbours in a node, and may stop once it has found enough.
func (n *treeNeighbors) count(point []float64, id int32, enough int) int {
	t, node := n.tree, &n.tree.Nodes[id]
	size := node.To - node.From
	switch {
	case node.Upper == 0 && size <= knn.LeafSize:
		return bits.OnesCount32(t.Within(point, node.From, node.To, n.limit))
	case t.GreatestGap(point, id) <= n.limit:
		return int(size)
	case node.Upper == 0: // a larger leaf holds copies of one point
		return 0
	}
	near, far, toCut := t.Halves(point, id)
	found := n.count(point, near, enough)
	if found < enough && toCut <= n.limit && t.LeastGap(point, far) <= n.limit {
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
		if t.Nodes[id].Upper == 0 {
			n.takeFromLeaf(point, id)
			return
		}
		near, far, toCut := t.Halves(point, id)
		if toCut <= n.limit && n.left[far] > 0 && t.LeastGap(point, far) <= n.limit {
			n.takeFrom(point, far)
		}
		id = near
	}
}

// takeFromLeaf swaps the neighbours behind the points that are left in the leaf, and lowers the counts up to the root.
func (n *treeNeighbors) takeFromLeaf(point []float64, id int32) {
	t, from := n.tree, n.tree.Nodes[id].From
	end := from + n.left[id]
	if n.left[id] <= knn.LeafSize {
		for near := t.Within(point, from, end, n.limit); near != 0; {
			last := bits.Len32(near) - 1
			near &^= 1 << last
			end--
			t.Swap(from+int32(last), end)
		}
	} else if t.LeastGap(point, id) <= n.limit { // a larger leaf holds copies of one point
		end = from
	}
	taken := t.Rows[end : from+n.left[id]]
	n.taken = append(n.taken, taken...)
	for ; id >= 0 && len(taken) > 0; id = t.Nodes[id].Parent {
		n.left[id] -= int32(len(taken))
	}
}
