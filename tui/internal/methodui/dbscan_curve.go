package methodui

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/methods/dbscan"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// curvePanel is the panel for choosing DBSCAN's eps, by the sorted distances.
type curvePanel struct {
	env     *view.Env
	scatter *view.Scatter
	memo    *job.Memo[curveKey, dbscan.Curve]
	result  job.Result[dbscan.Curve]
}

type curveKey struct {
	problem   *analysis.Problem
	distance  engine.Distance
	minPoints int
}

func newCurve(env *view.Env) view.Panel {
	return &curvePanel{env: env, scatter: view.NewScatter(env), memo: job.NewMemo[curveKey, dbscan.Curve](env.Jobs, "Measuring distances")}
}

func (c *curvePanel) Actions() []ui.Action {
	work, keys := c.env.Work, radiusKeys(c.env)
	return []ui.Action{
		keys[0].Briefly("eps"), keys[1], keys[2].Briefly("min-points"), keys[3],
		ui.Bind("enter", "load the fit at the knee", c.loadKnee, "enter").Briefly("knee"),
		ui.Bind("l", "a log scale, on or off", func() {
			work.Change(settings.LogScale, settings.Switch(!work.Settings().LogScale))
		}, "l").Briefly("log"),
	}
}

func (c *curvePanel) loadKnee() {
	if c.result.Ready() {
		c.env.Host.Close()
		c.env.Work.Change(settings.Eps, text.Exact(c.result.Value.Eps))
		c.env.Work.Finish()
	}
}

func (c *curvePanel) Update() {
	shown := c.env.Work.Shown()
	problem, s := shown.Problem, shown.Settings
	c.result = c.memo.Request(curveKey{problem, s.Distance, s.MinPoints}, func(ctx context.Context, to job.Reporter[dbscan.Curve]) (dbscan.Curve, error) {
		return dbscan.NewCurve(ctx, problem, s, to.Progress)
	})
}

// View adds the points in a wide window.
func (c *curvePanel) View(size ui.Size) ui.Block {
	const roomForPoints = 120
	switch {
	case c.result.Err != nil:
		return c.env.Notice(size, text.Printable(c.result.Err.Error()))
	case !c.result.Done:
		return c.env.Notice(size, "Measuring distances…")
	case size.Width < roomForPoints:
		return c.chart(size)
	}
	shown := c.env.Work.Shown()
	scene := methods.Scene(shown.Plane, shown.Frame, shown.Settings.WithoutTruth())
	return view.Split(size, size.Width/2, func(size ui.Size) ui.Block { return c.scatter.Picture(scene, size) }, c.chart)
}

func (c *curvePanel) chart(size ui.Size) ui.Block {
	shown, style, curve := c.env.Work.Shown(), c.env.Style, c.result.Value
	eps := shown.Frame.Density.Eps
	chart := curve.Chart(eps, shown.Settings.LogScale)
	key := style.Lead.Write("eps "+dbscan.WriteEps(eps)) + "  " + style.Good.Write("knee "+text.Exact(curve.Eps))
	heading := ui.Text(size.Width, ui.Apart(style.Bold.Write(chart.Title), key, size.Width))
	chart.Title = ""
	return ui.Stack(heading, view.Chart(style, chart, size.Less(0, 1), func(x int) {
		setRadius(c.env, nextRound(curve.Distances[x-1], true), shown.Settings.MinPoints)
	}))
}

func (c *curvePanel) Sentence() doc.Sentence {
	sentence := doc.Sentence{Lead: "Which eps?", Body: "A point is a core point once eps reaches its distance."}
	if !c.result.Ready() {
		return sentence
	}
	shown := c.env.Work.Shown()
	sentence.Body = c.result.Value.Reading(shown.Frame.Density.Eps)
	if frame := shown.Frame; frame.End != engine.Running {
		sentence.Body += " It gives " + text.Count(frame.K(), "cluster") + "."
	}
	return sentence
}
