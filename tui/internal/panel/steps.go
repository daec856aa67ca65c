package panel

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Steps works the present iteration out as by hand.
type Steps struct {
	env     *view.Env
	scatter *view.Scatter
	scroll  ui.Scroll
	working *job.Memo[*workspace.Snapshot, workedFrame]
	shown   workedFrame // stays until the next is ready, so that a step does not blank the screen
	failure error
}

type workedFrame struct {
	worked.Section
	method engine.Method
	frame  *engine.Frame
}

// NewSteps returns the worked solution.
func NewSteps(env *view.Env) *Steps {
	return &Steps{env: env, scatter: view.NewScatter(env), working: job.NewMemo[*workspace.Snapshot, workedFrame](env.Jobs, "Working it out")}
}

// Actions implements view.Panel.
func (s *Steps) Actions() []ui.Action { return s.scroll.Actions() }

// Update implements view.Panel.
func (s *Steps) Update() {
	shown := s.env.Work.Shown()
	result := s.working.Request(shown, func(ctx context.Context, _ job.Reporter[workedFrame]) (workedFrame, error) {
		worker, err := methods.Worker(shown.Settings)
		if err != nil {
			return workedFrame{}, err
		}
		section, err := worker.WorkStep(ctx, worked.NewSolution(shown.Problem, shown.Settings, shown.Run), shown.Frame)
		return workedFrame{section, shown.Settings.Method, shown.Frame}, err
	})
	if result.Done {
		s.shown, s.failure = result.Value, result.Err
	}
}

// View implements view.Panel.
func (s *Steps) View(size ui.Size) ui.Block {
	const workingWidth, narrowestPlot = 94, 40
	switch {
	case s.failure != nil:
		return s.env.Notice(size, text.Capital(s.failure.Error())+".")
	case s.shown.frame == nil:
		return s.env.Notice(size, "Working it out…")
	}
	shown := s.env.Work.Shown()
	scene := methods.Scene(shown.Plane, shown.Frame, shown.Settings.WithoutTruth())
	if size.Width < workingWidth+narrowestPlot {
		return s.scatter.Under(s.text(size), scene, size)
	}
	return view.Split(size, workingWidth, func(size ui.Size) ui.Block { return s.scatter.Picture(scene, size) }, s.text)
}

func (s *Steps) text(size ui.Size) ui.Block {
	const headingWidth = 44
	heading := ui.Text(size.Width, view.Heading(s.env.Style, s.shown.method, s.shown.frame, min(size.Width, headingWidth)))
	return ui.Stack(heading, s.scroll.View(s.env.Style, s.lines(size.Width), size.Less(0, 1), "↑↓"))
}

// lines sets what a step found beside its table if there is room, and else below it.
func (s *Steps) lines(width int) []string {
	const gap, narrowest = 2, 30
	pen, given := s.env.Style.Span, s.shown.Given
	at := slices.IndexFunc(given, func(block doc.Block) bool { _, isTable := block.(doc.Table); return isTable })
	if at < 0 {
		return slices.Concat(given, s.shown.Found).Lines(width, pen)
	}
	lead, table := given[:at].Lines(width, pen), given[at:at+1].Lines(width, pen)
	left := 0
	for _, line := range table {
		left = max(left, ui.Width(line))
	}
	left = max(left, min(width/3, narrowest))
	if width-left-gap < narrowest {
		return slices.Concat(lead, given[at:].Lines(width, pen), []string{""}, s.shown.Found.Lines(width, pen))
	}
	between := min(gap+(width-left-gap-narrowest)/12, 3*gap)
	right := width - left - between
	columns := ui.Beside(ui.Text(left, given[at:].Lines(left, pen)...), ui.Blank(between, 0), ui.Text(right, s.shown.Found.Lines(right, pen)...))
	return append(lead, columns.Lines...)
}

// Sentence implements view.Panel.
func (s *Steps) Sentence() doc.Sentence {
	shown := s.env.Work.Shown()
	sentence := methods.Narrate(shown.Problem, shown.Settings, shown.Frame)
	if s.shown.Next != "" && s.shown.frame == shown.Frame {
		sentence.Body += " Press space for " + s.shown.Next + "."
	}
	return sentence
}
