package panel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/methodui"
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
	if height := min(max(shown.Frame.K()+1, 4), size.Height*3/10); shown.Settings.CrossTable || size.Height-height >= leastPlots {
		below = c.summaryAndTable(ui.Size{Width: size.Width, Height: height}).Fit(height)
	}
	half := ui.Size{Width: max(size.Width-compareGap, 0) / 2, Height: max(size.Height-below.Height(), 0)}
	return ui.Stack(ui.Beside(c.half(c.left, false, half), ui.Blank(compareGap, 0), c.half(c.right, true, half)), below)
}

// slots returns the number and colour under which each of B's clusters is shown.
func (c *Compare) slots() []int {
	shown := c.env.Work.Shown()
	slots := worked.UpTo(shown.Compared.Frame.K())
	if shown.Settings.RawLabels || !c.result.Ready() {
		return slots
	}
	spare := shown.Frame.K()
	for cluster, partner := range c.result.Value.Match[:len(slots)] {
		slots[cluster] = partner
		if partner < 0 {
			slots[cluster] = spare
			spare++
		}
	}
	return slots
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
	drawn := own.Settings.WithoutTruth()
	if isB {
		drawn = drawn.Reset(settings.Names) // they are A's
	}
	picture := methods.Scene(own.Plane, own.Frame, drawn)
	picture.Changed, picture.Marked = nil, c.result.Value.Differing
	draw := scatter.View
	if own.Plane != shown.Plane {
		picture.View, draw = own.Plane.Bare().View, scatter.Picture // the zoom is in A's units
	}
	if from, part, gliding := c.player.Glide(); gliding {
		before, _ := sides(from)
		picture = scene.Glide(picture, own.Plane.ProjectAll(before.Frame.Centers), part)
	}
	name := style.Inverse.Write(" A ") + style.Muted.Write(" pinned ")
	if isB {
		name = style.Inverse.Write(" B ") + " "
		picture.Marked = c.result.Value.DifferingInB
		if own.Frame.K() > 0 && picture.Slots == nil {
			picture.Slots = c.slots()
		}
	}
	if !c.marks() {
		picture.Marked = nil
	}
	label, cost, within := own.Settings.CostName()+" ", own.Frame.Cost, text.Undefined
	if score := c.criterion(); score != nil {
		label, cost = score(own.Frame)
		label += " "
	}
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
	return ui.Stack(ui.Text(size.Width, name+style.Bold.Write(differences(own, other)), state), draw(picture, size.Less(0, 2)))
}

// criterion scores a frame, if both runs are of one method that has a score of its own. Otherwise it is nil.
func (c *Compare) criterion() func(*engine.Frame) (name string, value float64) {
	shown := c.env.Work.Shown()
	if shown.Compared.Frame == nil || shown.Settings.Method != shown.Compared.Settings.Method {
		return nil
	}
	return methodui.Of(shown.Settings).Score
}

// marks is false where two methods find other shapes altogether, which so many marks would hide.
func (c *Compare) marks() bool {
	shown, m := c.env.Work.Shown(), c.result.Value
	return shown.Settings.Method == shown.Compared.Settings.Method || m.Mismatched <= m.Rows/10
}

// differences names the settings in which one run is unlike the other.
func differences(run, otherRun workspace.RunState) string {
	own, other := run.Settings, otherRun.Settings
	var words []string
	if own.Method != other.Method {
		words = append(words, string(own.Method))
	}
	if k := run.Problem.K(own); own.Traits().K && (k != otherRun.Problem.K(other) || !other.Traits().K) {
		words = append(words, fmt.Sprintf("k %d", k))
	}
	for _, setting := range settings.All() {
		switch value := own.Value(setting.Name); {
		case !setting.CanDiffer() || setting.Name == settings.K || setting.Name.ListsColumns() || value == "" || (value == other.Value(setting.Name) && setting.Applies(other)):
		case setting.Name == settings.Method || !setting.Applies(own) || (!setting.Applies(other) && value == setting.Default(own) && setting.Name != own.Variant().Name):
		case setting.Name == settings.Update && own.Update == own.Distance.Update() && own.Distance != other.Distance:
		case own.HasExplicitStart() && (setting.Name == settings.Seed || setting.Name == settings.Init):
		case setting.Name == settings.Init || setting.Name == settings.Algorithm || setting.Name == settings.Distance:
			words = append(words, value)
		case setting.Name == settings.StartRows:
			words = append(words, "rows "+value)
		case setting.Name == settings.StartLabels:
			words = append(words, "given clusters")
		case setting.Name == settings.Centers:
			words = append(words, "given centres")
		default:
			words = append(words, string(setting.Name)+" "+value)
		}
	}
	switch names := run.Problem.Matrix.Names; {
	case slices.Equal(names, otherRun.Problem.Matrix.Names):
	case len(names) > 2:
		words = append(words, text.Count(len(names), "column"))
	default:
		words = append(words, text.List(names))
	}
	return text.Printable(strings.Join(words, ", "))
}

// Sentence implements view.Panel.
func (c *Compare) Sentence() doc.Sentence {
	const lead = "Compare."
	m, shown := c.result.Value, c.env.Work.Shown()
	switch {
	case !c.result.Ready():
		return doc.Sentence{Lead: lead, Body: "A is pinned. What you change now (k, seed, start, algorithm, scaling, :columns) changes only B, and both step together."}
	case m.Rows == 0:
		return doc.Sentence{Lead: lead, Body: "No row has a value in the columns of both runs, so there is nothing to compare.", Warning: true}
	}
	body := fmt.Sprintf("The runs disagree on %s (marked).", text.Count(m.Mismatched, "point"))
	switch {
	case !c.marks():
		body = fmt.Sprintf("The runs disagree on %s.", text.Count(m.Mismatched, "point"))
	case m.Mismatched == 0 && m.OnlyA+m.OnlyB > 0:
		body = "The runs agree on the " + text.Count(m.Rows, "row") + " that both fit."
	case m.Mismatched == 0:
		body = "Both runs have the very same clusters."
	}
	switched := !slices.Equal(m.Match, worked.UpTo(len(m.Match)))
	switch {
	case !m.ComparableSS:
		body += " Their SS are of other columns or on another scale, so the lower is not the better."
	case c.criterion() != nil:
		name, _ := c.criterion()(shown.Frame)
		body += " The lower " + name + " is the better."
	case !m.ComparableCost && shown.Compared.Frame != nil && (!shown.Settings.Traits().Cost || !shown.Compared.Settings.Traits().Cost):
		body += " Within SS is only k-means' own measure, so the lower need not be the better."
	case !m.ComparableCost:
		body += " They lower different costs, so the lower is not the better."
	case switched && c.env.Work.Settings().RawLabels:
		body += " B shows its own numbers, which mean nothing across runs: that is label switching."
	case switched:
		body += " B's clusters are renumbered to match A's; g shows their own numbers."
	}
	return doc.Sentence{Lead: lead, Body: body}
}
