package scene

import (
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// growth is what is drawn of a step through a tree. It takes a pass over the rows, so a plane keeps the last.
type growth struct {
	of       engine.Merging
	labels   []int32          // palette slots; a row that is still alone has none
	kinds    []plot.PointKind // all solid, which makes the rows without a slot small
	outlines []plot.Outline   // of the two clusters that join
	focus    []int32          // instead, if they are too small for one
}

func (p *Plane) addMerging(scene *plot.Scene, frame *engine.Frame) {
	scene.Labels = frame.Labels
	if frame.Labels == nil {
		g := p.growthAt(*frame.Merging)
		scene.Labels, scene.Kinds, scene.Outlines, scene.Focus = g.labels, g.kinds, g.outlines, g.focus
	}
}

func (p *Plane) growthAt(m engine.Merging) *growth {
	if last := p.lastGrowth.Load(); last != nil && last.of == m {
		return last
	}
	g := &growth{of: m, labels: growingLabels(m), kinds: make([]plot.PointKind, m.Tree.Len()+1)}
	if m.Done == m.Before+1 {
		merge := m.Tree.Merge(m.Before)
		p.pickOut(g, m.Tree.Rows(merge.Left))
		p.pickOut(g, m.Tree.Rows(merge.Right))
	}
	p.lastGrowth.Store(g)
	return g
}

func (p *Plane) pickOut(g *growth, rows []int) {
	const mostRinged = 2
	places := make([]plot.Point, len(rows))
	for i, row := range rows {
		places[i] = p.Project(p.Problem.Data.Row(row))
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
	for number, cluster := range tree.Clusters(k) {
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

// Dendrogram returns the tree as it stands in a frame that has one. The cut shows it whole.
func (p *Plane) Dendrogram(frame *engine.Frame, s settings.Settings) plot.Dendrogram {
	m := *frame.Merging
	if frame.Labels != nil {
		return CutDendrogram(p.Problem, s, m.Tree, m.K, frame.Labels)
	}
	d := bareDendrogram(p.Problem, m.Tree)
	d.Done, d.Newest, d.Labels = m.Done, m.Done == m.Before+1, p.growthAt(m).labels
	return d
}

// CutDendrogram returns a whole tree, cut into the k clusters that labels gives.
func CutDendrogram(problem *analysis.Problem, s settings.Settings, tree engine.Tree, k int, labels []int32) plot.Dendrogram {
	d := bareDendrogram(problem, tree)
	low, high := analysis.CutRange(tree, k)
	d.Done, d.K, d.Cut, d.Labels = tree.Len(), k, (low+high)/2, labels
	if s.Height > 0 {
		d.Cut = s.Height
	}
	return d
}

func bareDendrogram(problem *analysis.Problem, tree engine.Tree) plot.Dendrogram {
	const mostNumbered, mostNamed = 20, 100
	d := plot.Dendrogram{Merges: make([]plot.Merge, tree.Len())}
	for i := range d.Merges {
		d.Merges[i] = plot.Merge(tree.Merge(i))
	}
	if rows := tree.Len() + 1; rows <= mostNumbered || (rows <= mostNamed && problem.HasNames()) {
		for row := range rows {
			d.RowNames = append(d.RowNames, problem.LeafName(row))
		}
	}
	return d
}
