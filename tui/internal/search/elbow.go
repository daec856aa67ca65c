// Package search holds the panels that make many fits of their own: for each k, and from many starts.
package search

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Elbow shows the rules for choosing k, and loads the fit of the k that is chosen.
type Elbow struct {
	env      *view.Env
	sweep    *job.Memo[sweepKey, sweepSoFar]
	result   job.Result[engine.Choice]
	estimate analysis.Estimate // of large data, until the sweep is done
	asked    settings.Settings

	cursor, followed int // the k under the cursor; the k that it last went to by itself
}

type sweepKey struct {
	problem *analysis.Problem
	command string
}

// NewElbow returns the panel for choosing k.
func NewElbow(env *view.Env) *Elbow {
	return &Elbow{env: env, sweep: job.NewMemo[sweepKey, sweepSoFar](env.Jobs, "Fitting each k")}
}

// Actions implements view.Panel.
func (e *Elbow) Actions() []ui.Action {
	work := e.env.Work
	actions := []ui.Action{
		ui.Offer("←→", "k", func() { e.cursor++ }, "right", "down"),
		ui.Also(func() { e.cursor-- }, "left", "up"),
		ui.Bind("enter", "load the fit of this k", e.load, "enter", " ").Briefly("load"),
	}
	ofRules := []ui.Action{
		ui.Bind("tab", "the next rule's chart", func() {
			work.Change(settings.ChartName, methods.Jury(work.Settings()).NextChart(work.Settings().Chart))
		}, "tab").Briefly("rule"),
		ui.Bind("l", "a log scale for within SS, on or off", func() {
			work.Change(settings.LogScale, settings.Switch(!work.Settings().LogScale))
		}, "l").Briefly("log").Answers("Is there a bend in the flat tail?", "within SS on a log scale"),
		ui.Bind("g", "the gap statistic, on or off", func() {
			e.env.Apply(settings.Assignment{Name: settings.Gap, Value: settings.Switch(!work.Settings().Gap)},
				settings.Assignment{Name: settings.ChartName, Value: "default"})
		}, "g").Briefly("gap"),
	}
	if !work.Settings().Applies(settings.Gap) {
		ofRules = ofRules[:len(ofRules)-1]
	}
	if work.Settings().Applies(settings.ChartName) {
		actions = append(actions, ofRules...)
	}
	actions = append(actions, e.covarianceActions()...)
	return append(actions, ui.Bind(">", "try five more values of k", func() {
		work.Change(settings.MaxK, strconv.Itoa(min(e.asked.MaxK+analysis.MoreK, engine.MaxK)))
	}, ">").Briefly("more k").Answers("Is the best k beyond the chart?", "try five more values of k"))
}

// load spells out the sweep's settings, so that the run, and the command that reproduces it, is the fit that was plotted.
func (e *Elbow) load() {
	rows := e.result.Value.Rows
	if e.cursor < 1 || e.cursor > max(len(rows), len(e.estimate.Scores)) {
		return
	}
	changes := []settings.Assignment{
		{Name: settings.MaxK, Value: e.asked.Value(settings.MaxK)},
		{Name: settings.K, Value: strconv.Itoa(e.cursor)},
	}
	if e.cursor <= len(rows) && rows[e.cursor-1].Retried {
		changes = append(changes, e.env.Work.Shown().Problem.StartAssignment(rows[e.cursor-1].Start), settings.Assignment{Name: settings.Refine, Value: settings.Off})
	}
	if e.asked.AllCovariances {
		best := string(rows[e.cursor-1].Covariance)
		changes = append(changes, settings.Assignment{Name: settings.Covariance, Value: best})
	}
	e.env.Host.Close()
	e.env.Work.Borrow(e.asked, settings.Init, settings.Starts)
	e.env.Apply(changes...)
	e.env.Work.Finish()
}

func (e *Elbow) choose(k int) {
	if k == e.cursor {
		e.load()
	}
	e.cursor = k
}

// Update implements view.Panel.
func (e *Elbow) Update() {
	shown := e.env.Work.Shown()
	problem, asked := shown.Problem, shown.Problem.SweepSettings(shown.Settings)
	e.asked = asked
	swept := e.sweep.Request(sweepKey{problem, asked.CommandLine()}, func(ctx context.Context, to job.Reporter[sweepSoFar]) (sweepSoFar, error) {
		return estimateThenSweep(ctx, problem, asked, to)
	})
	e.result, e.estimate = job.Result[engine.Choice]{Value: swept.Value.exact, Err: swept.Err, Done: swept.Done}, swept.Value.estimate
	k := problem.K(shown.Settings)
	// A line through a k that nobody chose would draw the eye away from the bend.
	best := methods.Jury(asked).Main().Best(e.result.Value.Best)
	for _, rule := range e.rules() { // without a bend, the first rule that is clear stands in
		if best == 0 && rule.choice.IsClear() {
			best = rule.choice.K
		}
	}
	isUnchosen := shown.Settings.K == 0 && problem.Source.Builtin() == nil
	if e.result.Ready() && best > 0 && (isUnchosen || asked.AllCovariances) {
		k = best
	}
	if choice := e.rules()[0].choice; e.env.Scripted && choice.IsClear() { // a slide is about the rule that it charts
		k = choice.K
	}
	if k != e.followed {
		e.cursor, e.followed = k, k
	}
	e.cursor = min(max(e.cursor, 1), e.lastK())
}

func (e *Elbow) lastK() int {
	if e.result.Ready() {
		return len(e.result.Value.Rows)
	}
	return e.asked.MaxK
}

// View implements view.Panel.
func (e *Elbow) View(size ui.Size) ui.Block {
	if e.result.Err != nil {
		return e.env.Notice(size, text.Printable(e.result.Err.Error()))
	}
	return e.layout(size)
}

// Legend implements view.WithLegend. Under a slide the two marks are on the same k, and need none.
func (e *Elbow) Legend(width int) ui.Block {
	style := e.env.Style
	if e.env.Scripted || e.result.Err != nil {
		return ui.Block{}
	}
	cursor, mark := style.Theme.ChartMarks()
	legend := style.Lead.Write(cursor) + style.Muted.Write(fmt.Sprintf(" k = %d, which enter loads", e.cursor))
	if e.rules()[0].choice.IsClear() {
		legend += "  " + style.Good.Write(mark) + style.Muted.Write(" the rule's choice")
	}
	return ui.Text(width, legend)
}

// Sentence implements view.Panel.
func (e *Elbow) Sentence() doc.Sentence {
	method := methods.Words(e.asked).EachK
	if sample := max(e.result.Value.SilhouetteSample, e.result.Value.GapSample); sample > 0 && e.asked.HasRestarts() {
		method = fmt.Sprintf("Best of %s by %s; silhouette and gap on a sample of %s.", text.Count(e.asked.Starts, "start"), e.asked.Init, text.Int(sample))
	}
	if rows := e.result.Value.Rows; e.cursor >= 1 && e.cursor <= len(rows) && rows[e.cursor-1].Emptied {
		method = fmt.Sprintf("The fit at k = %d met an empty cluster (:empty %s).", e.cursor, e.asked.Empty)
	}
	if e.result.Ready() {
		jury := methods.Jury(e.asked)
		recommendations := jury.Recommendations(&e.result.Value)
		method = jury.Verdict(recommendations) + " " + cmp.Or(choosing.TryMore(recommendations, "with >"), method)
	}
	cut := analysis.Unconverged(&e.result.Value)
	if len(cut) > 0 && !e.asked.Traits().Cost { // a likelihood often crawls where k is too high, and then has little left to gain
		method += fmt.Sprintf(" %s met :max-iter, and might go lower.", text.Count(len(cut), "fit"))
	} else if len(cut) > 0 {
		return doc.Sentence{Lead: "Stopped early.", Warning: true, Body: fmt.Sprintf("%s did not converge within %s, the first at k = %d, so the scores may mislead: raise :max-iter.",
			text.Count(len(cut), "fit"), text.Count(e.asked.MaxIter, "iteration"), cut[0])}
	}
	return doc.Sentence{Lead: "How many?", Body: method}
}
