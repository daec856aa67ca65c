// Package panel holds the explorer's panels, one small model to a file.
package panel

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Plot is the main view: the run on the scatter plot, with its numbers at the side.
type Plot struct {
	// Aside, if set, takes the top of the side column. It is how a lesson fits into a small window.
	Aside func(ui.Size) ui.Block

	env       *view.Env
	player    *view.Player
	scatter   *view.Scatter
	clusters  view.ClusterTable
	inspector inspector
	optimum   *job.Memo[optimumKey, float64]
	verdict   string
}

type optimumKey struct {
	problem *analysis.Problem
	k       int
}

// NewPlot returns the main view.
func NewPlot(env *view.Env, player *view.Player) *Plot {
	p := &Plot{env: env, player: player, scatter: view.NewScatter(env), inspector: inspector{env: env},
		optimum: job.NewMemo[optimumKey, float64](env.Jobs, "Finding the exact optimum")}
	p.scatter.OnClick = p.inspectAt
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

// View implements view.Panel.
func (p *Plot) View(size ui.Size) ui.Block {
	p.verdict = p.compareWithOptimum()
	switch width := view.SideWidth(size.Width); {
	case p.Inspecting():
		return view.Split(size, max(width, size.Width*2/5+8), p.Canvas, p.inspector.view)
	case p.Aside != nil:
		return view.Split(size, max(width, size.Width*2/5+3), p.Canvas, p.sideWithAside)
	default:
		return view.Split(size, width, p.Canvas, p.side)
	}
}

// Canvas draws the plot alone.
func (p *Plot) Canvas(size ui.Size) ui.Block {
	shown := p.env.Work.Shown()
	picture := shown.Plane.Scene(shown.Frame, shown.Settings)
	if from, part, gliding := p.player.Glide(); gliding {
		picture = scene.Glide(picture, shown.Plane.ProjectAll(from.Frame.Centers), part)
	}
	if subject := shown.Settings.Inspect; subject.Row > 0 {
		if row, err := shown.Problem.MatrixRow(subject.Row); err == nil {
			picture.Focus = []int32{int32(row)}
		}
	}
	return p.scatter.View(picture, size)
}

func (p *Plot) inspectAt(cell plot.Cell) {
	shown := p.env.Work.Shown()
	subject := settings.Subject{}
	if cluster, ok := p.scatter.BadgeAt(shown.Plane.ProjectAll(shown.Frame.Centers), cell); ok {
		subject.Centroid = cluster + 1
	} else if row, ok := p.scatter.RowAt(cell); ok {
		subject.Row = shown.Problem.InputRow(row)
	}
	p.env.Work.Change(settings.Inspect, subject.String())
}

func (p *Plot) sideWithAside(size ui.Size) ui.Block {
	const leastNumbers = 3
	aside := p.Aside(size.Less(0, leastNumbers+1))
	return ui.Stack(aside, ui.Blank(0, 1), p.side(size.Less(0, aside.Height()+1)))
}

func (p *Plot) side(size ui.Size) ui.Block {
	const sumsHeight, lowestChart, tallestChart = 5, 5, 16
	shown, style := p.env.Work.Shown(), p.env.Style
	column := ui.Stack(ui.Text(size.Width, view.Heading(style, shown.Frame, size.Width)), view.Timeline(p.env, size.Width))
	room := func() ui.Size { return size.Less(0, column.Height()) }
	k := len(shown.Frame.Centers)
	roomy := size.Height >= k+20
	add := func(block ui.Block, gap bool) {
		if gap && block.Height() > 0 && block.Height() < room().Height {
			column = ui.Stack(column, ui.Blank(0, 1))
		}
		column = ui.Stack(column, block)
	}

	if truth := shown.Problem.Matrix.Truth; truth != nil && shown.Settings.Overlays.Has(settings.LayerTruth) {
		add(groupLegend(style, truth, room().Less(0, 1)), true)
		return column
	}
	if tableRoom := room().Less(0, min(sumsHeight-1, max(room().Height-k-1, 1))); tableRoom.Height > min(k, 3) {
		add(p.clusters.View(style, shown.Plane, shown.Frame, tableRoom), roomy)
	}
	if shown.Frame.Within == nil {
		add(p.about(room().Less(0, 1)), true)
		return column
	}
	sumsRoom := room()
	if !roomy {
		sumsRoom.Height = min(sumsRoom.Height, sumsHeight-1)
	}
	add(ui.Text(size.Width, view.Sums(style, shown.Problem.Data.TotalSS(), shown.Frame, sumsRoom)...), true)
	if height := min(room().Height-1, tallestChart); height >= lowestChart && len(shown.Frame.Trace) > 0 {
		add(p.history(ui.Size{Width: size.Width, Height: height}), true)
	}
	if room().Height > 4 && len(shown.Frame.Trace) > 0 {
		add(p.about(room().Less(0, 1)), true)
	}
	return column
}

func (p *Plot) history(size ui.Size) ui.Block {
	const shortestAxis = 5
	shown := p.env.Work.Shown()
	chart := plot.Chart{Title: "within SS by iteration", First: 1, Last: shortestAxis}
	for _, iteration := range shown.Frame.Trace {
		chart.Values = append(chart.Values, iteration.WithinSS)
	}
	return view.Chart(p.env.Style, chart, size, func(iteration int) { p.env.Work.GoTo(shown.Run.StepOf(iteration)) })
}

// about fills spare room with what the data teaches and what was decided for the user.
func (p *Plot) about(size ui.Size) ui.Block {
	if p.Aside != nil {
		return ui.Blank(size.Width, 0)
	}
	if p.env.Work.Shown().Frame.Phase == engine.PhasePick {
		return ui.Paragraph(size.Width, p.env.Style.Muted.Words("The fuller a marker, the likelier its point is to be picked next."))
	}
	return someNotes(p.env.Style, aboutData(p.env.Style, p.env.Work.Shown().Problem, size.Width, false), size)
}

// compareWithOptimum says, on one column, whether the finished run found the best clustering there is.
func (p *Plot) compareWithOptimum() string {
	shown := p.env.Work.Shown()
	frame, problem := shown.Frame, shown.Problem
	if problem.Data.Dims() > 1 || frame.End == engine.Running || frame.End == engine.ProvenOptimal || frame.End == engine.ClusterEmpty {
		return ""
	}
	k := len(frame.Centers)
	best := p.optimum.Get(optimumKey{problem, k}, func(ctx context.Context, report job.Reporter[float64]) (float64, error) {
		result, err := engine.Fit(ctx, problem.Data, engine.Config{K: k, Algorithm: engine.Exact, Progress: report.Progress})
		if err != nil {
			return 0, err
		}
		return result.WithinSS, nil
	})
	switch {
	case !best.Ready():
		return ""
	case frame.WithinSS <= best.Value*(1+1e-9):
		return " That is the proven optimum."
	}
	return fmt.Sprintf(" It missed the proven optimum, %s.", text.Digits(best.Value, 5))
}

// Sentence implements view.Panel.
func (p *Plot) Sentence() narrate.Sentence {
	shown := p.env.Work.Shown()
	sentence := narrate.Frame(shown.Problem, shown.Settings, shown.Frame)
	sentence.Body += p.verdict
	if shown.Frame.Step == 0 && shown.Run.FirstStep() < 0 {
		sentence.Body += " Press home to watch the picks."
	}
	return sentence
}
