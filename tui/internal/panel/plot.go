// Package panel holds the views of a run and its result, one small model to a file.
package panel

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Plot is the main view: the run on the scatter plot, with its numbers at the side.
type Plot struct {
	env       *view.Env
	player    *view.Player
	scatter   *view.Scatter
	clusters  ui.Scroll
	inspector inspector
	best      *job.Memo[bestKey, float64]
	bestCost  job.Result[float64]
}

type bestKey struct {
	problem  *analysis.Problem
	k        int
	distance engine.Distance
	update   engine.Update
}

// NewPlot returns the main view.
func NewPlot(env *view.Env, player *view.Player) *Plot {
	p := &Plot{env: env, player: player, scatter: view.NewScatter(env), inspector: newInspector(env),
		best: job.NewMemo[bestKey, float64](env.Jobs, "")}
	p.scatter.OnClick = p.click
	return p
}

// Inspecting reports whether the side column shows arithmetic instead of the run's numbers.
func (p *Plot) Inspecting() bool { return p.env.Work.Settings().Inspect != settings.Subject{} }

// Actions implements view.Panel.
func (p *Plot) Actions() []ui.Action {
	if p.Inspecting() {
		return append(p.inspector.actions(), p.scatter.Actions()...)
	}
	return append(p.clusters.Actions(), p.scatter.Actions()...)
}

// ZoomActions are the plot's own keys, for the help.
func (p *Plot) ZoomActions() []ui.Action { return p.scatter.Actions() }

// Update implements view.Panel.
func (p *Plot) Update() {
	p.inspector.update()
	shown := p.env.Work.Shown()
	problem, k := shown.Problem, len(shown.Frame.Centers)
	end := shown.Frame.End
	p.bestCost = job.Result[float64]{}
	if end == engine.Running || end == engine.ProvenOptimal || end == engine.ClusterEmpty || !shown.Settings.HasRestarts() ||
		(!problem.CanProveBest(shown.Settings) && (p.env.Teaching || problem.IsLarge(k))) {
		return
	}
	p.bestCost = p.best.Request(bestKey{problem, k, shown.Settings.Distance, shown.Settings.Update}, func(ctx context.Context, _ job.Reporter[float64]) (float64, error) {
		return problem.BestKnownCost(ctx, shown.Settings, k)
	})
}

// View implements view.Panel.
func (p *Plot) View(size ui.Size) ui.Block { return p.ViewWithAside(size, nil) }

// ViewWithAside implements view.WithAside.
func (p *Plot) ViewWithAside(size ui.Size, aside view.Drawer) ui.Block {
	if p.Inspecting() {
		return view.Split(size, max(view.SideWidth(size.Width), size.Width*2/5+8), p.Canvas, p.inspector.view)
	}
	if aside == nil && methodui.Of(p.env.Work.Shown().Settings).Wide {
		return view.Split(size, size.Width*2/5+5, p.Canvas, p.side)
	}
	return view.Beside(size, p.Canvas, p.side, aside)
}

// moment is the frame on show. While a lesson asks a question, it keeps the next moves to itself.
func (p *Plot) moment() method.Moment {
	moment := p.env.Work.Shown().Moment()
	if p.env.Asking {
		moment.Next = nil
	}
	return moment
}

// Canvas draws the plot alone.
func (p *Plot) Canvas(size ui.Size) ui.Block { return p.scatter.View(p.scene(), size) }

// Legend implements view.WithLegend.
func (p *Plot) Legend(width int) ui.Block {
	shown := p.env.Work.Shown()
	words := methods.Words(shown.Settings)
	legend := words.Legend
	legend.Center = cmp.Or(legend.Center, words.Center)
	if p.env.Subject == nil { // a slide hides the sentence
		legend.Ring = cmp.Or(legend.Ring, "see below")
	}
	if shown.Settings.Inspect.Row > 0 {
		legend.Ring = "inspected"
	}
	if shown.Plane.Layout != nil && words.Center != "" {
		legend.Center = "row nearest " + legend.Center
	}
	return ui.Drawn(width, []string{legend.Draw(p.scene(), width, p.env.Style.Theme)})
}

func (p *Plot) scene() *plot.Scene {
	shown := p.env.Work.Shown()
	state := shown.Settings
	if p.Inspecting() {
		state = state.WithoutTruth()
	}
	picture := methods.Scene(shown.Plane, shown.Frame, state)
	showsChanges := state.Overlays.Has(settings.LayerChanged) && !shown.Plane.ShowsTruth(state)
	if from, part, gliding := p.player.Glide(); gliding {
		picture = scene.Glide(picture, shown.Plane.ProjectAll(from.Frame.Centers), part)
	} else if next := p.moment().Next; next != nil && showsChanges {
		picture.Leaving = next.Changed
	}
	if subject := shown.Settings.Inspect; subject.Row > 0 {
		if row, err := shown.Problem.MatrixRow(subject.Row); err == nil {
			shown.Plane.Ring(picture, row, state)
		}
	}
	picture.Cursor = p.env.Crosshair.At
	return picture
}

// Nudge is [view.Scatter.Nudge] on this plot.
func (p *Plot) Nudge(from *plot.Point, across, down int) (plot.Point, bool) {
	return p.scatter.Nudge(from, across, down)
}

func (p *Plot) click(cell plot.Cell) {
	move := p.env.Crosshair.Move
	if move == nil {
		p.inspectAt(cell)
	} else if place, ok := p.scatter.OnScreen().PointAt(cell); ok {
		move(place)
	}
}

func (p *Plot) inspectAt(cell plot.Cell) {
	shown := p.env.Work.Shown()
	subject := settings.Subject{}
	if cluster, ok := p.scatter.BadgeAt(shown.Plane.ProjectAll(shown.Frame.Centers), cell); ok {
		subject.Centroid = cluster + 1
	} else if row, ok := p.scatter.OnScreen().RowAt(cell); ok {
		subject.Row = shown.Problem.InputRow(row)
	}
	p.env.Work.Change(settings.Inspect, subject.String())
}

func (p *Plot) side(size ui.Size) ui.Block {
	const sumsHeight, lowestChart, tallestChart = 4, 7, 16 // a lower chart would have too few rows to be true
	const briefNote, roomForNotes = 3, 6
	shown, style := p.env.Work.Shown(), p.env.Style
	column := ui.Stack(ui.Text(size.Width, plotHeading(p.env, size.Width)), view.Timeline(p.env, size.Width))
	room := func() ui.Size { return size.Less(0, column.Height()) }
	k, screen := centerCount(shown), methodui.Of(shown.Settings)
	code := p.pseudocode(size)
	forCode := code.Height() + min(code.Height(), 1) // with a blank line above it
	roomy := size.Height >= k+19+forCode
	add := func(block ui.Block, gap bool) {
		if gap && block.Height() > 0 && block.Height() < room().Height {
			column = ui.Stack(column, ui.Blank(0, 1))
		}
		column = ui.Stack(column, block)
	}

	if shown.Plane.ShowsTruth(shown.Settings) {
		add(groupLegend(style, shown.Problem.Matrix.Truth, room().Less(0, 1)), true)
		return column
	}
	if p.env.Subject != nil && !screen.Wide { // a wide column holds a picture, such as a tree
		return ui.Stack(column, p.spokenOf(room()))
	}
	if screen.Numbers != nil {
		forNotes := 0 // a tree would take all the room, and what is wrong with the user's own file should not pass unsaid
		if p.showsOwnFile() && !p.env.Teaching && size.Height > tallestChart {
			forNotes = min((size.Height+1)/4, roomForNotes+1)
		}
		add(screen.Numbers(p.env, &p.clusters, room().Less(0, 1+forCode+forNotes)), true)
		add(code, true)
		if room().Height > 4 {
			add(p.about(room().Less(0, 1)), true)
		}
		return column
	}
	partial := false
	if tableRoom := room().Less(0, forCode+min(sumsHeight, max(room().Height-k-1, 1))); tableRoom.Height > min(k, 3) {
		var table ui.Block
		table, partial = screen.Centers(p.env, &p.clusters, tableRoom)
		add(table, roomy)
	}
	if shown.Frame.Within == nil {
		add(code, true)
		add(p.about(room().Less(0, 1)), true)
		return column
	}
	if partial && size.Height >= k+16+forCode {
		listed := " the " + string(shown.Settings.Update) + "s of all columns"
		if shown.Settings.Update == engine.UpdateMedoid {
			listed = " a profile of all columns"
		}
		add(ui.Text(size.Width, style.Key.Write("f")+style.Muted.Write(listed)), false)
	}
	add(code, true)
	forScores, fewestScores := room(), sumsHeight-1
	if forCode > 0 && shown.Settings.Traits().Cost {
		fewestScores = 1 // the objective's value
	}
	needsNote := shown.Problem.Source.Builtin() == nil && shown.Ended() && len(shown.Advice) > 0
	if spare := room().Height - lowestChart; spare >= fewestScores && !needsNote {
		forScores.Height = spare // the lesser scores, and the blank line above them, give way to the chart
	}
	scores := ui.Text(size.Width, screen.Scores(p.env, forScores)...)
	add(scores, room().Height != scores.Height()+lowestChart)
	// The result on the user's own data should not pass without its note, even where the notes have no room.
	var remedy ui.Block
	if needsNote && room().Height < tallestChart+roomForNotes {
		remedy = p.env.AdviceLines(ui.Size{Width: size.Width, Height: min(room().Height, briefNote)})
		add(remedy, true)
	}
	height := min(room().Height, tallestChart)
	if room().Height > lowestChart+2 {
		height = min(room().Height-1, tallestChart) // leaves a blank line above
	}
	if height >= lowestChart && len(shown.Frame.Trace) > 0 {
		add(p.history(ui.Size{Width: size.Width, Height: height}), true)
	}
	if room().Height > 4 && remedy.Height() == 0 && len(shown.Frame.Trace) > 0 {
		add(p.about(room().Less(0, 1)), true)
	}
	return column
}

func (p *Plot) showsOwnFile() bool {
	source := p.env.Work.Shown().Problem.Source
	return source.Builtin() == nil && !source.IsTyped()
}

// pseudocode is empty where the room is needed by the numbers, by a slide, or by the notes on a user's own file.
func (p *Plot) pseudocode(size ui.Size) ui.Block {
	const roomAtStart, roomInRun, roomBesideResult = 17, 22, 34
	shown, needed := p.env.Work.Shown(), roomInRun
	switch own := p.showsOwnFile(); {
	case own && shown.Ended():
		needed = roomBesideResult
	case !own && shown.Frame.Step <= 0 && shown.Frame.Within == nil:
		needed = roomAtStart
	}
	if size.Height < needed || p.env.Teaching {
		return ui.Blank(size.Width, 0)
	}
	return view.Pseudocode(p.env.Style, shown.RunState, size.Width)
}

func (p *Plot) history(size ui.Size) ui.Block {
	const shortestAxis = 5
	shown := p.env.Work.Shown()
	chart := methods.History(shown.Settings, shown.Frame)
	chart.Last, chart.XLabel = shortestAxis, ""
	return view.Chart(p.env.Style, chart, size, func(iteration int) { p.env.Work.GoTo(shown.Run.StepOf(iteration)) })
}

// about fills spare room with what the data teaches and what was decided for the user.
func (p *Plot) about(size ui.Size) ui.Block {
	shown := p.env.Work.Shown()
	if p.env.Teaching {
		return ui.Blank(size.Width, 0)
	}
	summary := ui.Text(size.Width, view.DataSummary(p.env.Style, shown.Problem, size.Width)...)
	if size.Height <= summary.Height() {
		return ui.Blank(size.Width, 0)
	}
	return ui.Stack(summary, p.env.Notes(size.Less(0, summary.Height())))
}

// compareWithBest says whether the finished run found the best clustering: on one column
// for certain, and otherwise if a few good starts, where they are quick, do clearly better.
func (p *Plot) compareWithBest() string {
	const clearly = 1.01
	shown := p.env.Work.Shown()
	frame, best, exact := shown.Frame, p.bestCost, shown.Problem.CanProveBest(shown.Settings)
	switch {
	case !best.Ready():
	case exact && engine.SameCost(frame.Cost, best.Value):
		return " That is the proven optimum."
	case exact:
		return fmt.Sprintf(" It missed the proven optimum, %s.", text.Digits(best.Value, 5))
	case frame.Cost > clearly*best.Value:
		return fmt.Sprintf(" Other starts reach %s: press r.", text.Number(best.Value))
	}
	return ""
}

// Sentence implements view.Panel.
func (p *Plot) Sentence() doc.Sentence {
	shown := p.env.Work.Shown()
	if shown.Plane.ShowsTruth(shown.Settings) && !p.Inspecting() {
		return doc.Sentence{Lead: "True groups.", Body: "These colours come with the data: " + methods.Words(shown.Settings).Name + " never sees them. To show what it finds, press v and switch them off."}
	}
	sentence := methods.Of(shown.Settings).Narrate(p.moment())
	sentence.Body += p.compareWithBest()
	if shown.Frame.Step == 0 && shown.Run.FirstStep() < 0 {
		sentence.Body += " Press home for the picks."
	} else if shown.Frame.Step == 0 && p.env.ResultAction().Brief != "" {
		sentence.Body += " Press B for the result of kstep fit."
	}
	return sentence
}
