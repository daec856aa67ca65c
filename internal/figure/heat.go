package figure

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

// HasClusters reports whether a frame has clusters, and few enough to describe.
func HasClusters(frame *engine.Frame) bool {
	return frame.Labels != nil && frame.K() > 0 && frame.K() <= engine.MaxK
}

// checkClusters returns a NotYet unless a frame has clusters to describe.
func checkClusters(frame *engine.Frame) error {
	if HasClusters(frame) {
		return nil
	}
	remedy := "use a later --step"
	if frame.End != engine.Running {
		remedy = "choose settings that give so many"
	}
	return NotYet{fmt.Errorf("this panel needs rows in 1 to %s clusters: %s", text.Int(engine.MaxK), remedy)}
}

// HeatMap returns the heat map of a frame that has clusters, and says how its rows are ordered.
func (s Side) HeatMap(ctx context.Context, frame *engine.Frame) (m plot.HeatMap, order string, err error) {
	var tree *spec.Dendrogram
	order = "The rows stand cluster by cluster."
	clustering := methods.Clustering(s.Problem, s.Settings, frame)
	if illustrator, ok := methods.Of(s.Settings).(method.Illustrator); ok {
		own, _ := illustrator.Figure(s.Plane, method.Moment{Frame: frame, Problem: s.Problem, Settings: s.Settings})
		if len(own.Trees) > 0 {
			tree, order = &own.Trees[0], "The rows stand in the order of the tree."
		}
	}
	if tree != nil && tree.Labels == nil { // the cut is to stay unseen
		clustering.Labels = make([]int32, len(frame.Labels))
	}
	m, err = clustering.HeatMap(ctx, s.Settings.Names.At(frame), tree)
	if tree != nil && tree.Labels == nil {
		m.Groups[0].Name, m.Groups[0].Slot = "", -1
	}
	return m, order, err
}

func (d *Drawer) heatMap(ctx context.Context, m moment) (f Figure, err error) {
	if err := checkClusters(m.Frame); err != nil {
		return f, err
	}
	drawn, order, err := d.HeatMap(ctx, m.Frame)
	f = d.atFrame(m.Frame)
	if drawn.Tree != nil && drawn.Tree.Labels == nil {
		f.Title = d.Problem.Source.Label()
	}
	f.HeatMaps, f.Caption = []spec.HeatMap{spec.HeatMap(drawn)}, order
	f.Description = fmt.Sprintf("A heat map of %s and %s, from blue for low to orange for high: %s.",
		text.Count(len(m.Labels), "row"), text.Count(len(drawn.Columns), "column"), drawn.Measure)
	return f, err
}

// profile is the clusters' curves or pictures. For an ordinary table, it is the heat map of their means.
func (d *Drawer) profile(ctx context.Context, m moment) (f Figure, err error) {
	if err := checkClusters(m.Frame); err != nil {
		return f, err
	}
	clustering, names := methods.Clustering(d.Problem, d.Settings, m.Frame), d.Settings.Names.At(m.Frame)
	shapes, err := clustering.Shapes(ctx)
	if err != nil {
		return f, err
	}
	f.Title = d.atFrame(m.Frame).Title
	if shapes != nil {
		drawn := shapes.Drawing(profile.Statistic(d.Settings.Describe.Medians), names)
		f.Profiles, f.Description = []spec.Profiles{spec.Profiles(drawn)}, shapes.Reading()
		return f, nil
	}
	rows, err := clustering.HeatMap(ctx, names, nil)
	means, starts := spec.HeatMap(rows), []int{0}
	for i, group := range means.Groups {
		starts, means.Groups[i].Rows = append(starts, starts[i]+group.Rows), 1
	}
	means.RowName, means.Mean = nil, func(first, last int) []float64 { return rows.Mean(starts[first], starts[last]) }
	f.HeatMaps, f.Caption = []spec.HeatMap{means}, "Each cluster's mean of each fitted column."
	return f, err
}
