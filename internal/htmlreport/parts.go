package htmlreport

import (
	"context"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// described measures the clusters of a frame, which need not be the last of its run.
func described(ctx context.Context, at method.Moment) (m *measured, c profile.Clustering, err error) {
	result := &engine.Result{Labels: at.Labels, Sizes: at.Sizes}
	m = &measured{Fit: report.Fit{Fit: analysis.Fit{Problem: at.Problem, Settings: at.Settings, Result: result}}}
	m.Settings.Names, c = at.Settings.Names.At(at.Frame), methods.Clustering(at.Problem, at.Settings, at.Frame)
	if at.Problem.IsGiven() {
		return m, c, nil
	}
	if m.columns, err = c.Columns(ctx); err == nil {
		m.rules, err = c.Rules(ctx, m.columns)
	}
	return m, c, err
}

// Profile is the report's heat map for a frame that has clusters, and then the detail that the settings name.
func Profile(ctx context.Context, at method.Moment) (doc.Document, error) {
	m, _, err := described(ctx, at)
	if err != nil || m.columns == nil {
		return nil, err
	}
	d := m.heatMap()[1:] // without its heading
	switch at.Settings.Describe.Detail {
	case settings.DetailRules:
		for cluster, rule := range m.rules {
			d.Add(doc.Paragraph{Line: append(doc.Line{m.badge(cluster), doc.Words(". ")}, ruleOfThumb(rule).Line...)})
		}
	case settings.DetailSpread:
		column := m.columns[0]
		table, write := method.ClusterTable(m.Settings.Names, len(column.Clusters)), column.Writer()
		table.AddTexts("median", text.Each(column.Clusters, func(s profile.Summary) string { return write(s.Median) }))
		table.AddTexts("middle half", text.Each(column.Clusters, func(s profile.Summary) string {
			return write(s.Q1) + " to " + write(s.Q3)
		}))
		if column.Levels == nil {
			d.Add(doc.Captioned("The spread of "+text.Printable(column.Name), table))
		}
	case settings.DetailComponents:
		m.components, err = profile.Components(ctx, at.Problem)
		for _, c := range m.components {
			d.Say("%s = %s", c.Name, text.Printable(c.MadeOf(4)))
		}
	case settings.DetailNone, settings.DetailTable:
	}
	return d, err
}

// Rows is the first rows of each cluster of a frame, in the order that the settings name.
func Rows(ctx context.Context, at method.Moment) (d doc.Document, err error) {
	m, clustering, err := described(ctx, at)
	if err != nil {
		return nil, err
	}
	_ = at.Problem.LoadTexts(ctx) // what cannot be read again is shown as missing
	key, _, err := clustering.InOrder(at.Settings.Describe.Order, at.Settings.Describe.Sort)
	if err == nil {
		m.typical, err = clustering.Sorted(ctx, key)
	}
	if err != nil {
		return nil, err
	}
	d.Say("The first rows of each cluster (order: %s).",
		text.Printable(strings.TrimSpace(string(at.Settings.Describe.Order)+" "+at.Settings.Describe.Sort)))
	for cluster, size := range at.Sizes {
		d.Add(doc.Join(m.badge(cluster), doc.Muted(": "+text.Count(size, "row"))), m.typicalRows(cluster))
	}
	return d, nil
}
