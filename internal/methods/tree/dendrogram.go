package tree

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

// Dendrogram returns the tree as it stands at a step. The cut shows it whole.
func Dendrogram(plane *scene.Plane, frame *engine.Frame, s settings.Settings) plot.Dendrogram {
	m := *frame.Merging
	d := bareDendrogram(plane.Problem, m.Tree)
	if frame.Labels == nil {
		_, d.Newest = soleMerge(m)
		d.Done, d.TopDown, d.Labels = m.Done, m.Tree.TopDown(), growthAt(plane, m).labels
		return d
	}
	d.Done, d.K, d.Cut, d.Labels = m.Tree.Len(), m.K, cmp.Or(s.Height, cutLine(m.Tree, m.K)), frame.Labels
	return d
}

// lowestUndone is the height of the lowest merge that a cut into k clusters undoes, or +Inf.
func lowestUndone(tree engine.Tree, k int) float64 {
	return slices.Min(append(heights(tree, tree.Len()+1-k, tree.Len()), math.Inf(1)))
}

// cutLine is a height at which a line crosses one branch for each of k clusters. If inversions leave none, it is -1.
func cutLine(tree engine.Tree, k int) float64 {
	low, high := tree.Level(tree.Len()+1-k), lowestUndone(tree, k)
	if high < low && !engine.SameCost(low, high) {
		return -1
	}
	return min((low+high)/2, high)
}

func bareDendrogram(problem *analysis.Problem, tree engine.Tree) plot.Dendrogram {
	const mostNumbered, mostNamed = 20, 100
	d := plot.Dendrogram{Merges: make([]plot.Merge, tree.Len())}
	for i := range d.Merges {
		d.Merges[i] = plot.Merge(tree.Merge(i))
	}
	if rows := tree.Len() + 1; rows <= mostNumbered || (rows <= mostNamed && problem.HasNames()) {
		for row := range rows {
			d.RowNames = append(d.RowNames, leafName(problem, row))
		}
	}
	return d
}

// Figure is the dendrogram. Its answer is where to cut, so without that it has no cut and no clusters.
func (Method) Figure(plane *scene.Plane, m method.Moment) (f plot.Figure, reading string) {
	drawn := Dendrogram(plane, m.Frame, m.Settings)
	f.Title = fmt.Sprintf("%s: %s linkage", m.Problem.Source.Label(), m.Settings.Linkage)
	f.Caption, f.Description = Method{}.Narrate(m).String(), "The tree of "+StepName(m.Merging.Tree)+"s"
	reading = "Read upwards, the most alike rows and groups join first: the higher two branches meet, the more they differ."
	if m.Merging.Tree.TopDown() {
		reading = "Read downwards, the widest group splits first: the higher two branches part, the wider it was."
	}
	switch {
	case m.Labels != nil && m.Settings.Figure.HideAnswer:
		drawn.K, drawn.Labels, f.Caption = 0, nil, ""
	case m.Labels != nil:
		f.Caption += " " + leftToRight(m)
		f.Description += ", and where it was cut"
		if drawn.Cut >= 0 && drawn.Cut <= lowestUndone(m.Merging.Tree, drawn.K) {
			reading += " Each branch that the dashed line cuts is a cluster."
		}
		reading += " " + leftToRight(m)
	}
	f.Description, f.Trees = f.Description+".", []spec.Dendrogram{spec.Dendrogram(drawn)}
	return f, reading
}

// leftToRight says which cluster is which in the picture of a cut tree.
func leftToRight(m method.Moment) string {
	var clusters []int
	for _, row := range leaves(m.Merging.Tree) {
		clusters = append(clusters, int(m.Labels[row]))
	}
	titles := text.Each(slices.Compact(clusters), m.Settings.Names.Title)
	return "From left to right: " + text.Plural(len(titles), "cluster ", "clusters ") + text.ShortList(titles) + "."
}
