package panel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Compare steps a pinned run and another side by side.
type Compare struct {
	env         *view.Env
	player      *view.Player
	left, right *view.Scatter
	matching    *job.Memo[[2]*engine.Frame, analysis.RunMatching]
	result      job.Result[analysis.RunMatching]
	scroll      ui.Scroll
}

// NewCompare returns the compare panel.
func NewCompare(env *view.Env, player *view.Player) *Compare {
	return &Compare{env: env, player: player, left: view.NewScatter(env), right: view.NewScatter(env),
		matching: job.NewMemo[[2]*engine.Frame, analysis.RunMatching](env.Jobs, "Matching the clusters")}
}

// Actions implements view.Panel.
func (c *Compare) Actions() []ui.Action {
	work := c.env.Work
	toggle := ui.Bind("g", "B's raw numbers, or its colours matched to A's", func() {
		work.Change(settings.RawLabels, settings.Switch(!work.Settings().RawLabels))
	}, "g").Briefly("raw numbers").Answers("What is label switching?", "run B's own cluster numbers")
	if work.Settings().RawLabels {
		toggle.Brief = "match colours"
	}
	table := ui.Bind("T", "the table of A against B, in a short window", c.switchTable, "T").
		Answers("Which clusters of A went where in B?", "the table, in a short window")
	return slices.Concat([]ui.Action{toggle, table, ui.Bind("tab", "keep B, and go back to the plot", c.keepB, "tab").Briefly("keep B")},
		c.scroll.Actions(), c.left.Actions())
}

func (c *Compare) keepB() {
	work := c.env.Work
	step := work.Settings().Value(settings.StepName)
	work.Load(work.Settings().Rival().Reset(settings.PanelName))
	work.Change(settings.StepName, step)
}

// Update implements view.Panel.
func (c *Compare) Update() {
	shown := c.env.Work.Shown()
	a, b := shown.Frame, shown.Compared.Frame
	c.result = job.Result[analysis.RunMatching]{}
	if b != nil && isMatchable(a) && isMatchable(b) {
		c.result = c.matching.Request([2]*engine.Frame{a, b}, func(context.Context, job.Reporter[analysis.RunMatching]) (analysis.RunMatching, error) {
			return analysis.MatchRuns(clustering(shown.RunState), clustering(shown.Compared)), nil
		})
	}
}

func clustering(of workspace.RunState) analysis.Clustering {
	return analysis.Clustering{Problem: of.Problem, Settings: of.Settings, Labels: of.Frame.Labels, K: of.Frame.K()}
}

// View implements view.Panel.
func (c *Compare) View(size ui.Size) ui.Block {
	const leastPlots = 20 // rows, with their headings, before the table gets any
	shown := c.env.Work.Shown()
	if shown.Compared.Frame == nil {
		return c.env.Notice(size, "Starting the second run…")
	}
	below := c.summaryLine(size.Width)
	noiseLine := min(c.result.Value.NoiseRows, 1)
	if height := min(max(shown.Frame.K()+1, 4)+noiseLine, size.Height*3/10); shown.Settings.CrossTable || size.Height-height >= leastPlots {
		below = c.summaryAndTable(ui.Size{Width: size.Width, Height: height}).Fit(height)
	}
	half := ui.Size{Width: max(size.Width-compareGap, 0) / 2, Height: max(size.Height-below.Height(), 0)}
	return ui.Stack(ui.Beside(c.half(c.left, false, half), ui.Blank(compareGap, 0), c.half(c.right, true, half)), below)
}

func (c *Compare) compared() figure.Compared {
	shown := c.env.Work.Shown()
	runs := figure.Compared{A: shown.Side(), B: shown.Compared.Side(), FrameA: shown.Frame, FrameB: shown.Compared.Frame}
	if c.result.Ready() {
		runs.Matching = &c.result.Value
	}
	return runs
}

func (c *Compare) half(scatter *view.Scatter, isB bool, size ui.Size) ui.Block {
	const headingWidth = 28
	shown, style := c.env.Work.Shown(), c.env.Style
	sides := func(s *workspace.Snapshot) (own, other workspace.RunState) {
		if isB {
			return s.Compared, s.RunState
		}
		return s.RunState, s.Compared
	}
	own, other := sides(shown)
	picture, draw := c.compared().Scene(isB), scatter.View
	if own.Plane != shown.Plane {
		draw = scatter.Picture // the zoom is in A's units
	}
	if from, part, gliding := c.player.Glide(); gliding {
		before, _ := sides(from)
		picture = scene.Glide(picture, own.Plane.ProjectAll(before.Frame.Centers), part)
	}
	name := style.Inverse.Write(" A ") + style.Muted.Write(" pinned ")
	if isB {
		name = style.Inverse.Write(" B ") + " "
	}
	label, cost := c.compared().Score(own.Settings, own.Frame)
	label, within := label+" ", text.Undefined
	if own.Frame.Within != nil {
		within = text.Digits(cost, 5)
		if len(within) > 7 {
			within = ui.ShortNumber(cost, 7)
		}
	}
	if size.Width < 48 {
		label = strings.TrimPrefix(label, "within ")
	}
	heading := view.Heading(style, own.Settings.Method, own.Frame, min(headingWidth, size.Width-ui.Width(label+within)-1))
	state := ui.Apart(heading, style.Muted.Write(label)+within, size.Width)
	return ui.Stack(ui.Text(size.Width, name+style.Bold.Write(own.Side().Differences(other.Side())), state), draw(picture, size.Less(0, 2)))
}

// Sentence implements view.Panel.
func (c *Compare) Sentence() doc.Sentence {
	const lead = "Compare."
	if !c.result.Ready() {
		return doc.Sentence{Lead: lead, Body: "A is pinned. What you change now (k, seed, start, algorithm, scaling, :columns) changes only B, and both step together."}
	}
	shown := c.env.Work.Shown()
	if shown.Settings.Given(settings.StartLabels) != shown.Compared.Settings.Given(settings.StartLabels) {
		return doc.Sentence{Lead: lead, Body: fmt.Sprintf("The runs disagree on %s, but one moves on from the labels "+
			"that it starts at. To check those labels, set :clusters and press Y.", text.Count(c.result.Value.Mismatched, "point"))}
	}
	return doc.Sentence{Lead: lead, Body: c.compared().Sentence("; g shows their own numbers"), Warning: c.result.Value.Rows == 0}
}
