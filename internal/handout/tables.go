package handout

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/checking"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/htmlreport"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

// table is how a panel without a figure is shown: by the points, and a document below them.
type table struct {
	fill          func(context.Context, *figure.Drawer, method.Moment) (doc.Document, error)
	needsClusters bool
	isStill       bool // it is shown only at its slide's own step
}

var tables = map[settings.Panel]table{
	settings.PanelSteps:     {fill: working},
	settings.PanelTruth:     {fill: truth, needsClusters: true},
	settings.PanelProfile:   {fill: ofReport(htmlreport.Profile), needsClusters: true, isStill: true},
	settings.PanelRows:      {fill: ofReport(htmlreport.Rows), needsClusters: true, isStill: true},
	settings.PanelStability: {fill: stability, needsClusters: true, isStill: true},
	settings.PanelColumns:   {fill: columns, isStill: true},
	settings.PanelCheck:     {fill: check, isStill: true},
}

// tablesAt is the document of the panel, or else of the inspector, which the explorer has only beside the plot.
func tablesAt(ctx context.Context, d *figure.Drawer, at method.Moment) (doc.Document, error) {
	switch t, s := tables[at.Settings.Panel], at.Settings; {
	case t.needsClusters && !figure.HasClusters(at.Frame):
		return doc.Document{doc.Say("The %s panel needs points in 1 to %s clusters, which this step does not have.",
			s.Panel, text.Int(engine.MaxK))}, nil
	case t.fill != nil:
		return t.fill(ctx, d, at)
	case s.Panel != settings.PanelNone || s.Inspect == (settings.Subject{}):
		return nil, nil
	}
	return methods.Explain(ctx, at)
}

func ofReport(
	part func(context.Context, method.Moment) (doc.Document, error),
) func(context.Context, *figure.Drawer, method.Moment) (doc.Document, error) {
	return func(ctx context.Context, _ *figure.Drawer, at method.Moment) (doc.Document, error) {
		return part(ctx, at)
	}
}

func working(ctx context.Context, d *figure.Drawer, at method.Moment) (doc.Document, error) {
	worker, err := methods.Worker(at.Settings)
	if err != nil {
		return nil, err
	}
	section, err := worker.WorkStep(ctx, worked.NewSolution(at.Problem, at.Settings, d.Run), at.Frame)
	return slices.Concat(section.Given, section.Found), err
}

func truth(_ context.Context, _ *figure.Drawer, at method.Moment) (doc.Document, error) {
	if at.Problem.Matrix.Truth == nil {
		return nil, errors.New("the truth panel needs true groups: name their column with --truth")
	}
	return report.TruthTable(at.Problem.Matrix.Truth, analysis.MatchTruth(at.Problem.Matrix.Truth, at.Labels, at.K())), nil
}

func markMisassigned(ctx context.Context, d *figure.Drawer, step settings.Step, scene *plot.Scene) error {
	frame, err := d.Run.Frame(ctx, step.In(d.Run))
	groups := d.Problem.Matrix.Truth
	if err == nil && groups != nil && figure.HasClusters(frame) && !d.Plane.ShowsTruth(d.Settings) {
		scene.Changed, scene.Marked = nil, analysis.MatchTruth(groups, frame.Labels, frame.K()).Differing
	}
	return err
}

func stability(ctx context.Context, _ *figure.Drawer, at method.Moment) (doc.Document, error) {
	if at.End == engine.Running {
		return nil, errors.New("only the clusters of a finished run can be tested for stability: use step end")
	}
	measured, err := methods.Stability(ctx, at.Problem, at.Settings, at.Labels, at.Sizes, nil)
	if err != nil {
		return nil, err
	}
	return report.StabilitySummary(measured, at.Settings.Names), nil
}

func check(ctx context.Context, d *figure.Drawer, at method.Moment) (doc.Document, error) {
	checked, err := checking.New(ctx, at.Problem, at.Settings, d.Run)
	if err != nil {
		return nil, err
	}
	return report.Check{Check: checked}.Summary(), nil
}

func columns(ctx context.Context, d *figure.Drawer, at method.Moment) (doc.Document, error) {
	const most = 100
	all, listed := at.Problem.Table.Columns, doc.NewTable("column", "type", "range", "missing", "fitted").FlushLeftUpTo(2)
	for i, column := range all[:min(len(all), most)] {
		extent, fitted := "", "no"
		if column.Kind == datasets.Number && !math.IsNaN(column.Min) {
			extent = text.Digits(column.Min, 3) + " to " + text.Digits(column.Max, 3)
		}
		if slices.Contains(at.Problem.Matrix.TableColumns, i) {
			fitted = "yes"
		}
		listed.Add(text.Printable(column.Name), string(column.Kind), extent, text.Int(column.Missing), fitted)
	}
	notes, err := d.RunNotes(ctx)
	if len(all) > most {
		notes = append(notes, "Not listed: "+text.Count(len(all)-most, "more column")+".")
	}
	return doc.Document{listed, doc.List{Items: doc.Cells(doc.Words, text.Each(notes, text.Printable)...)}}, err
}

// numbers lists the clusters' sizes, their centres if those have few columns, and the sums.
func numbers(at method.Moment) (d doc.Document) {
	const mostClusters, mostColumns = 32, 6
	hasCost := at.Settings.Traits().Cost // the other methods do not go by sums, and their sentences have their numbers
	if k := max(len(at.Centers), len(at.Sizes)); k > 0 && k <= mostClusters {
		clusters := method.ClusterTable(at.Settings.Names.At(at.Frame), k)
		add := func(name string, values []float64, digits int) {
			if len(values) == k {
				clusters.AddTexts(text.Printable(name), text.Each(values, text.Like(num.Largest(values), digits)))
			}
		}
		if len(at.Sizes) == k {
			clusters.AddTexts("size", text.Each(at.Sizes, text.Int))
		}
		if fitted := at.Problem.Preparation; len(fitted.Columns) <= mostColumns && !at.Problem.IsGiven() {
			for i, column := range fitted.Columns {
				var values []float64
				for _, center := range at.Centers {
					values = append(values, fitted.Undo(center)[i])
				}
				add(column.Name, values, 3)
			}
		}
		if hasCost {
			add(strings.Fields(at.Settings.CostName())[0], at.Costs, 4)
		}
		d.Add(clusters)
		if at.Problem.Reshapes() && at.Centers != nil {
			d.Add(doc.Join(doc.Muted("The centres are as fitted, and not the rows' means.")))
		}
	}
	if hasCost && at.Within != nil && !at.Problem.IsGiven() {
		sums, _ := method.Sums(at.Settings, at.Problem.Data.TotalSS(), at.Frame)
		named := func(s method.Sum) string { return s.Name + " " + s.Value }
		d.Say("%s", strings.Join(text.Each(sums[:], named), "; "))
	}
	return d
}
