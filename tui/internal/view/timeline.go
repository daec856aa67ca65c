package view

import (
	"cmp"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Heading names a frame of a method's run, and shows which kind of step it is, or how the run ended.
func Heading(style *ui.Style, of engine.Method, frame *engine.Frame, width int) string {
	place := methods.Named(of).Place(frame)
	var state string
	switch frame.End {
	case engine.Running:
		phases := style.Muted.Each(place.Phases...)
		if len(phases) > 0 {
			phases[place.Phase] = style.Lead.Write(place.Phases[place.Phase])
		}
		state = strings.Join(phases, style.Muted.Write(" ▸ "))
	case engine.ClusterEmpty, engine.IterationLimit, engine.Cycling:
		state = style.Warning.Write("stopped")
	default:
		state = style.Good.Write(cmp.Or(place.Done, "converged"))
	}
	return ui.Apart(style.Bold.Write(place.Title), state, width)
}

// Timeline draws where the frame lies in the run, and goes to the step that is clicked.
// Until the end has been seen it trails off, so as not to give the end away.
func Timeline(env *Env, width int) ui.Block {
	const shortestUnknown, ahead = 12, 4
	shown, style := env.Work.Shown(), env.Style
	first, last := shown.Run.FirstStep(), shown.Furthest
	if !shown.EndSeen {
		last = max(last+ahead, shortestUnknown)
	}
	if known := methods.Of(shown.Settings).Place(shown.Frame).LastStep; known > 0 && shown.Compared.Frame == nil {
		last = known
	}
	if width < 2 || last <= first {
		return ui.Blank(width, 1)
	}
	cellsPerStep := float64(width-1) / float64(last-first)
	cellOf := func(step int) int { return min(max(int(math.Round(float64(step-first)*cellsPerStep)), 0), width-1) }
	at := cellOf(shown.Step())
	seen := max(cellOf(shown.Furthest), at)
	line := style.Muted.Write(strings.Repeat("━", at)) + style.Lead.Write("●") +
		style.Muted.Write(strings.Repeat("─", seen-at)) + style.Faint.Write(strings.Repeat("┄", width-1-seen))
	return ui.Drawn(width, []string{line}).OnPointer(func(p ui.Pointer) {
		if p.Gesture == ui.Press || p.Gesture == ui.Drag {
			env.Work.GoTo(first + int(math.Round(float64(min(max(p.Col, 0), width-1))/cellsPerStep)))
		}
	})
}
