package tree

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/plot"
)

// Draw colours the clusters as they grow, and outlines the two that have just joined or parted.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	if m.Labels == nil {
		g := growthAt(plane, *m.Merging)
		drawn.Labels, drawn.Kinds, drawn.Outlines, drawn.Focus = g.labels, g.kinds, g.outlines, g.focus
		if drawn.RowNames != nil {
			drawn.Kinds = nil // so few points have room to be large
		}
	}
}

// growth is what is drawn of a step before the cut.
type growth struct {
	labels   []int32          // palette slots; a row that is still alone has none
	kinds    []plot.PointKind // all solid, which makes the plot draw the rows without a slot small
	outlines []plot.Outline   // around the two clusters that join
	focus    []int32          // their rows, if they are too few for an outline to show
}

func growthAt(plane *scene.Plane, m engine.Merging) *growth {
	return scene.Remember(plane, m, func() *growth {
		g := &growth{labels: growingLabels(m), kinds: make([]plot.PointKind, m.Tree.Len()+1)}
		if i, ok := soleMerge(m); ok {
			merge := m.Tree.Merge(i)
			g.pickOut(plane, m.Tree.Rows(merge.Left))
			g.pickOut(plane, m.Tree.Rows(merge.Right))
		}
		return g
	})
}

func (g *growth) pickOut(plane *scene.Plane, rows []int) {
	const mostRinged = 2
	places := make([]plot.Point, len(rows))
	for i, row := range rows {
		places[i] = plane.Row(row)
		if len(rows) <= mostRinged {
			g.focus = append(g.focus, int32(row))
		}
	}
	if len(rows) > 1 {
		g.outlines = append(g.outlines, plot.Outline{Points: hull(places), Cluster: -1})
	}
}

func growingLabels(m engine.Merging) []int32 {
	rows, slots := m.Tree.Len()+1, slotsOf(m.Tree, m.K)
	labels := slices.Repeat([]int32{engine.NoCluster}, rows)
	for _, cluster := range m.Tree.Clusters(rows - m.Done) {
		if cluster >= rows {
			for _, row := range m.Tree.Rows(cluster) {
				labels[row] = slots[cluster]
			}
		}
	}
	return labels
}

// slotsOf gives every cluster of a tree a palette slot. A merge has the slot of its larger part, so a cluster keeps
// its colour while it grows, and the k clusters of the cut have the colours that they will have there.
func slotsOf(tree engine.Tree, k int) []int32 {
	rows := tree.Len() + 1
	slots := make([]int32, 2*rows-1)
	for number, cluster := range tree.Numbered(k) {
		slots[cluster] = int32(number)
	}
	for i := rows - k; i < tree.Len(); i++ {
		larger, _ := partsOf(tree, i)
		slots[rows+i] = slots[larger]
	}
	next := k // the first colours, which differ most, go to the clusters that last longest
	for i := rows - k - 1; i >= 0; i-- {
		larger, smaller := partsOf(tree, i)
		slots[larger], slots[smaller] = slots[rows+i], int32(next%engine.MaxK)
		if smaller >= rows {
			next++
		}
	}
	return slots
}

func partsOf(tree engine.Tree, merge int) (larger, smaller int) {
	m := tree.Merge(merge)
	if len(tree.Rows(m.Left)) < len(tree.Rows(m.Right)) {
		return m.Right, m.Left
	}
	return m.Left, m.Right
}

// hull returns the corners of the smallest convex polygon around two or more points, which it reorders (Andrew 1979).
func hull(points []plot.Point) []plot.Point {
	slices.SortFunc(points, func(a, b plot.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	lower := halfHull(points)
	slices.Reverse(points)
	return append(lower, halfHull(points)...)
}

// halfHull goes from the first point to just before the last, and turns only left.
func halfHull(points []plot.Point) (corners []plot.Point) {
	for _, p := range points {
		for len(corners) > 1 && !turnsLeft(corners[len(corners)-2], corners[len(corners)-1], p) {
			corners = corners[:len(corners)-1]
		}
		corners = append(corners, p)
	}
	return corners[:len(corners)-1]
}

func turnsLeft(a, b, c plot.Point) bool { return (b.X-a.X)*(c.Y-a.Y) > (b.Y-a.Y)*(c.X-a.X) }
