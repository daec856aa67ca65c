package panel

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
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
	frame *engine.Frame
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
		if err := worked.Check(shown.Settings); err != nil {
			return workedFrame{}, err
		}
		section, err := worked.NewSolution(shown.Problem, shown.Settings, shown.Run).At(ctx, shown.Frame)
		return workedFrame{section, shown.Frame}, err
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
	scene := shown.Plane.Scene(shown.Frame, shown.Settings.WithoutTruth())
	if size.Width < workingWidth+narrowestPlot {
		return s.scatter.Under(s.text(size), scene, size)
	}
	return view.Split(size, workingWidth, func(size ui.Size) ui.Block { return s.scatter.Picture(scene, size) }, s.text)
}

func (s *Steps) text(size ui.Size) ui.Block {
	const headingWidth = 44
	heading := ui.Text(size.Width, view.Heading(s.env.Style, s.shown.frame, min(size.Width, headingWidth)))
	return ui.Stack(heading, s.scroll.View(s.env.Style, s.lines(size.Width), size.Less(0, 1), "↑↓"))
}

// lines sets the new centroids beside the table if there is room, and else below it.
func (s *Steps) lines(width int) []string {
	const gap, narrowest = 2, 30
	format, assign := formatIn(s.env.Style), s.shown.Assign
	at := slices.IndexFunc(assign, func(block worked.Block) bool { return block.Table != nil })
	if at < 0 {
		return worked.Lines(slices.Concat(assign, s.shown.Update), width, format)
	}
	lead, table := worked.Lines(assign[:at], width, format), worked.Lines(assign[at:at+1], width, format)
	left := 0
	for _, line := range table {
		left = max(left, ui.Width(line))
	}
	left = max(left, min(width/3, narrowest))
	if width-left-gap < narrowest {
		return slices.Concat(lead, worked.Lines(assign[at:], width, format), []string{""}, worked.Lines(s.shown.Update, width, format))
	}
	between := min(gap+(width-left-gap-narrowest)/12, 3*gap)
	right := width - left - between
	columns := ui.Beside(ui.Text(left, worked.Lines(assign[at:], left, format)...), ui.Blank(between, 0), ui.Text(right, worked.Lines(s.shown.Update, right, format)...))
	return append(lead, columns.Lines...)
}

// formatIn sets worked lines in the explorer's pens.
func formatIn(style *ui.Style) func(worked.Span) string {
	return func(span worked.Span) string {
		switch span.Kind {
		case worked.Muted:
			return style.Muted.Words(span.Text)
		case worked.Strong, worked.Nearest:
			return style.Lead.Words(worked.Unstyled(span))
		case worked.Cluster:
			return style.Cluster(span.Cluster).Write(span.Text)
		default:
			return span.Text
		}
	}
}

// Sentence implements view.Panel.
func (s *Steps) Sentence() narrate.Sentence {
	shown := s.env.Work.Shown()
	sentence := narrate.Frame(shown.Problem, shown.Settings, shown.Frame)
	if shown.Settings.IsUsualMethod() && shown.Frame.Step == 0 && shown.Frame.End == engine.Running {
		sentence.Body += " Press space for the distances."
	}
	return sentence
}
