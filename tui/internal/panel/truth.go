package panel

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Truth sets the clusters against the true groups.
type Truth struct {
	env      *view.Env
	scatter  *view.Scatter
	matching *job.Memo[*engine.Frame, analysis.Matching]
	result   job.Result[analysis.Matching]
	scroll   ui.Scroll
}

// NewTruth returns the panel of true groups.
func NewTruth(env *view.Env) *Truth {
	return &Truth{env: env, scatter: view.NewScatter(env), matching: job.NewMemo[*engine.Frame, analysis.Matching](env.Jobs, "Matching clusters to groups")}
}

// Actions implements view.Panel.
func (t *Truth) Actions() []ui.Action {
	work, colouring := t.env.Work, "colour by group"
	if work.Settings().Overlays.Has(settings.LayerTruth) {
		colouring = "colour by cluster"
	}
	return slices.Concat([]ui.Action{
		ui.Bind("g", "colour by true group, or by cluster", func() {
			work.Change(settings.Overlay, work.Settings().Overlays.Toggled(settings.LayerTruth))
		}, "g").Briefly(colouring).Answers("What do the true groups look like?", "colour by group, or by cluster"),
		ui.Bind("tab", "the next text column as the truth", t.nextColumn, "tab").Briefly("other column"),
	}, t.scroll.Actions(), t.scatter.Actions())
}

func (t *Truth) nextColumn() {
	problem := t.env.Work.Shown().Problem
	columns, current := problem.Table.Columns, -1
	if truth := problem.Matrix.Truth; truth != nil {
		current, _ = problem.Table.Find(truth.Column) // it came from this table
	}
	for i := range columns {
		if next := (current + 1 + i) % len(columns); next != current && columns[next].Kind == datasets.Text && columns[next].Distinct() <= engine.MaxK {
			keepingStep(t.env, settings.Truth, columns[next].Name)
			return
		}
	}
	t.env.Host.Say(doc.Sentence{Lead: "No other text column.", Body: "Any column can be the truth: type :truth and its name."})
}

// keepingStep makes a change that leaves the run as it was, so there is no reason to wind it back.
func keepingStep(env *view.Env, name settings.Name, value string) {
	step := env.Work.Settings().Value(settings.StepName)
	env.Apply(settings.Assignment{Name: name, Value: value}, settings.Assignment{Name: settings.StepName, Value: step})
}

// Update implements view.Panel.
func (t *Truth) Update() {
	shown := t.env.Work.Shown()
	truth, frame := shown.Problem.Matrix.Truth, shown.Frame
	t.result = job.Result[analysis.Matching]{}
	if truth != nil && isMatchable(frame) {
		t.result = t.matching.Request(frame, func(context.Context, job.Reporter[analysis.Matching]) (analysis.Matching, error) {
			return analysis.MatchTruth(truth, frame.Labels, frame.K()), nil
		})
	}
}

// View implements view.Panel.
func (t *Truth) View(size ui.Size) ui.Block {
	shown := t.env.Work.Shown()
	truth, frame := shown.Problem.Matrix.Truth, shown.Frame
	if truth == nil {
		return t.env.Notice(size, "No column of this data is known to hold true groups. Press tab to take a text column, or type :truth and the name of any column.")
	}
	sideWidth := min(max(view.SideWidth(size.Width)+4, 14+5*max(frame.K(), len(t.result.Value.Match))), size.Width/2)
	return view.Split(size, sideWidth, t.picture, t.side)
}

func (t *Truth) picture(size ui.Size) ui.Block {
	shown := t.env.Work.Shown()
	picture := methods.Scene(shown.Plane, shown.Frame, shown.Settings)
	picture.Changed = nil
	if !shown.Settings.Overlays.Has(settings.LayerTruth) {
		picture.Marked = t.result.Value.Differing
	}
	for i := range picture.Centroids {
		picture.Centroids[i].Trail = nil
	}
	return t.scatter.View(picture, size)
}

func (t *Truth) side(size ui.Size) ui.Block {
	shown, style := t.env.Work.Shown(), t.env.Style
	truth, m := shown.Problem.Matrix.Truth, t.result.Value
	byGroup := shown.Plane.ShowsTruth(shown.Settings)
	top := ui.Stack(ui.Text(size.Width, plotHeading(t.env, size.Width)), view.Timeline(t.env, size.Width))
	if !t.result.Ready() {
		return ui.Stack(top, ui.Blank(0, 1), groupLegend(style, truth, size.Less(0, 3)))
	}
	names := ui.ShortenAll(truth.Names, max(size.Width/3, 8))
	rowHead, columnHead := func(group int) doc.Line { return doc.Line{doc.Words(names[group])} }, badge
	if byGroup {
		rowHead = func(group int) doc.Line { return doc.Line{{Text: names[group], Style: doc.StyleBadge, Cluster: group}} }
		columnHead = func(cluster int) doc.Line { return doc.Line{doc.Muted(strconv.Itoa(cluster + 1))} }
	}
	top = ui.Stack(top, ui.Text(size.Width,
		style.Pair("misassigned", style.Bold.Write(text.Int(m.Mismatched))+" of "+text.Int(m.Rows), size.Width)),
		ariLines(style, m, formatARI(m.ARI), size.Width),
		ui.Text(size.Width, "", style.Bold.Write(ui.Shorten(truth.Column, size.Width/2))+style.Muted.Write(" against clusters")))
	table := crossTable(style, m, "", worked.UpTo(len(m.Match)), rowHead, columnHead, size.Width)
	return ui.Stack(top, t.scroll.View(style, table, size.Less(0, top.Height()), "↑↓"))
}

// plotHeading is the run's heading, except beside the true groups, which "converged" would pass off as its result.
func plotHeading(env *view.Env, width int) string {
	shown, style := env.Work.Shown(), env.Style
	if shown.Plane.ShowsTruth(shown.Settings) {
		return ui.Apart(style.Bold.Write("True groups"), style.Warning.Write("not a result"), width)
	}
	return view.Heading(style, shown.Settings.Method, shown.Frame, width)
}

func groupLegend(style *ui.Style, truth *datasets.Groups, size ui.Size) ui.Block {
	lines := []string{style.Muted.Write("true groups: ") + style.Bold.Write(truth.Column)}
	for group, name := range truth.Names[:min(len(truth.Names), size.Height)] {
		lines = append(lines, style.Cluster(group).Write(style.Theme.Marker(group))+" "+name)
	}
	return ui.Text(size.Width, lines[:min(len(lines), size.Height)]...)
}

// Sentence implements view.Panel.
func (t *Truth) Sentence() doc.Sentence {
	name := methods.Words(t.env.Work.Shown().Settings).Name
	sentence := doc.Sentence{Lead: "Is it right?", Body: text.Capital(name) + " never sees the true groups. Once the points have clusters, they are set against them here."}
	switch m := t.result.Value; {
	case t.env.Work.Shown().Problem.Matrix.Truth == nil:
		sentence.Body = "Without true groups nothing can tell, but h shows how well each point fits its cluster."
	case !t.result.Ready():
	case t.env.Work.Settings().Overlays.Has(settings.LayerTruth):
		sentence.Body = "The colours are the true groups, which " + name + " never sees."
	case m.Mismatched == 0 && slices.Min(t.env.Work.Shown().Problem.Matrix.Truth.Labels) < 0:
		sentence.Body = "Every point whose true group is known is in the cluster that matches it."
	case m.Mismatched == 0 && t.env.Work.Shown().Settings.HasExplicitStart(): // the start may be those very groups
		sentence.Body = "Every point is in the cluster that matches its true group."
	case m.Mismatched == 0:
		sentence.Body = "Every point is in the cluster that matches its true group, though " + name + " never saw the groups."
	case m.NoiseRows > 0:
		sentence.Body = fmt.Sprintf("The best pairing leaves %s out of place (marked), %s of them as noise. "+
			"The index is 1 for a perfect match, near 0 by chance.", text.Count(m.Mismatched, "point"), text.Int(m.NoiseRows))
	default:
		sentence.Body = fmt.Sprintf("The best pairing of groups with clusters leaves %s out of place (marked). The index is 1 for a perfect match, near 0 by chance.",
			text.Count(m.Mismatched, "point"))
	}
	return sentence
}
