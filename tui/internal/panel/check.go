package panel

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/checking"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Check shows someone's own labels, and the rows in which they differ from the run's result.
type Check struct {
	env     *view.Env
	scatter *view.Scatter
	memo    *job.Memo[*engine.Run, *checking.Check]
	result  job.Result[*checking.Check]
	scroll  ui.Scroll
}

// NewCheck returns the check panel.
func NewCheck(env *view.Env) *Check {
	memo := job.NewMemo[*engine.Run, *checking.Check](env.Jobs, "Checking the labels")
	return &Check{env: env, scatter: view.NewScatter(env), memo: memo}
}

// Actions implements view.Panel.
func (c *Check) Actions() []ui.Action { return slices.Concat(c.scroll.Actions(), c.scatter.Actions()) }

// Update implements view.Panel.
func (c *Check) Update() {
	shown := c.env.Work.Shown()
	c.result = job.Result[*checking.Check]{}
	if shown.Settings.Panel != settings.PanelCheck {
		return // the run to check against is still being made
	}
	check := func(ctx context.Context, _ job.Reporter[*checking.Check]) (*checking.Check, error) {
		return checking.New(ctx, shown.Problem, shown.Settings, shown.Run)
	}
	c.result = c.memo.Request(shown.Run, check)
}

// View implements view.Panel.
func (c *Check) View(size ui.Size) ui.Block {
	switch {
	case c.result.Err != nil:
		return c.env.Notice(size, text.Capital(text.Printable(c.result.Err.Error()))+".")
	case !c.result.Done:
		return c.env.Notice(size, "Checking the labels…")
	}
	return view.Split(size, view.SideWidth(size.Width)+4, c.picture, c.side)
}

func (c *Check) picture(size ui.Size) ui.Block {
	shown, check := c.env.Work.Shown(), c.result.Value
	picture := methods.Scene(shown.Plane, check.Own, shown.Settings.WithoutTruth().AsGiven())
	// The centres' badges would hide marked rows, and their numbers are not the labels.
	picture.Centroids, picture.Spokes, picture.GrandMean = nil, false, nil
	picture.Marked, picture.BoxesMarked = nil, true
	for _, row := range check.Rows() {
		picture.Marked = append(picture.Marked, int32(row))
	}
	return c.scatter.View(picture, size)
}

func (c *Check) side(size ui.Size) ui.Block {
	const mostListed = 500
	style, check := c.env.Style, c.result.Value
	name, own, run := check.Costs()
	legend := style.Bold.Write("Your labels")
	for cluster, label := range check.Given.Names {
		legend += "  " + style.Cluster(cluster).Write(style.Theme.Marker(cluster)) + " " + ui.Shorten(label, 12)
	}
	top := ui.Text(size.Width, style.Lead.Write(check.Sentence().Lead), legend,
		style.Pair("your "+name, text.Digits(own, 5), size.Width),
		style.Pair("the run's "+name, text.Digits(run, 5), size.Width), "")
	var lines []string
	if rows := check.Rows(); rows != nil {
		table := check.Table(rows[:min(len(rows), mostListed)])
		var fits bool
		if lines, fits = ui.SpreadTable(table.Set(style.Span), 1, size.Width); !fits && check.Strays != nil {
			lines, _ = ui.SpreadTable(table.Pick(0, 1, 2, 3).Set(style.Span), 1, size.Width)
		}
		if len(rows) > mostListed {
			lines = append(lines, style.Muted.Write("and "+text.Count(len(rows)-mostListed, "more row")))
		}
	}
	var reasons []string
	for _, reason := range check.Reasons() {
		reasons = append(append(reasons, text.Wrap(reason, size.Width)...), "")
	}
	// The reasons go below a few rows, and above many, so that a short window shows the start of both.
	if len(lines) > 0 && len(lines) <= size.Height/3 {
		lines = slices.Concat(lines, []string{""}, reasons)
	} else {
		lines = slices.Concat(reasons, lines)
	}
	return ui.Stack(top, c.scroll.View(style, lines, size.Less(0, top.Height()), "↑↓"))
}

// Sentence implements view.Panel.
func (c *Check) Sentence() doc.Sentence {
	if !c.result.Ready() {
		return doc.Sentence{Lead: "Check.", Body: "The labels of --clusters are held against the run."}
	}
	sentence := c.result.Value.Sentence()
	if marked := len(c.result.Value.Rows()); marked > 0 {
		sentence.Body += text.Plural(marked, " It is marked.", " These "+text.Int(marked)+" are marked.")
	}
	return sentence
}
