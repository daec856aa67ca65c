package tree

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Dendrogram returns the tree as it stands at a step. The cut shows it whole.
func Dendrogram(plane *scene.Plane, frame *engine.Frame, s settings.Settings) plot.Dendrogram {
	m := *frame.Merging
	d := bareDendrogram(plane.Problem, m.Tree)
	if frame.Labels == nil {
		d.Done, d.Newest, d.Labels = m.Done, m.Done == m.Before+1, growthAt(plane, m).labels
		return d
	}
	low, high := cutRange(m.Tree, m.K)
	d.Done, d.K, d.Cut, d.Labels = m.Tree.Len(), m.K, cmp.Or(s.Height, (low+high)/2), frame.Labels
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
			d.RowNames = append(d.RowNames, leafName(problem, row))
		}
	}
	return d
}

// Figure is the dendrogram.
func (Method) Figure(plane *scene.Plane, m method.Moment, alone bool) method.Figure {
	drawn, order := Dendrogram(plane, m.Frame, m.Settings), ""
	if m.Labels != nil {
		order = " " + leftToRight(m)
	}
	if alone {
		drawn.Title = fmt.Sprintf("%s: %s linkage", m.Problem.Source.Label(), m.Settings.Linkage)
		drawn.Caption = Method{}.Narrate(m).String() + order
	}
	return method.Figure{
		Shows: "The tree of merges, and where it was cut",
		Reading: "Read upwards, the most alike rows and groups join first: the higher two branches meet, the more they differ. " +
			"Each branch that the dashed line cuts is a cluster." + order,
		SVG: func(picture plot.Picture, w io.Writer) error { return picture.DendrogramSVG(w, drawn) },
		PNG: func(picture plot.Picture, w io.Writer) error { return picture.DendrogramPNG(w, drawn) },
	}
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
