package view

import (
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Heading names the frame, and shows which half of the iteration it is.
func Heading(style *ui.Style, frame *engine.Frame, width int) string {
	var halves [2]string
	current := 0
	switch frame.Phase {
	case engine.PhaseAssign, engine.PhaseUpdate:
		halves, current = [2]string{"assign", "update"}, int(frame.Phase-engine.PhaseAssign)
	case engine.PhaseExpect, engine.PhaseMaximize:
		halves, current = [2]string{"E", "M"}, int(frame.Phase-engine.PhaseExpect)
	case engine.PhaseFirstHalf, engine.PhaseSecondHalf:
		halves, current = [2]string{"half", "whole"}, int(frame.Phase-engine.PhaseFirstHalf)
	case engine.PhaseOptimalTransfer, engine.PhaseQuickTransfer:
		halves, current = [2]string{"optimal", "quick"}, int(frame.Phase-engine.PhaseOptimalTransfer)
	case engine.PhaseBuild, engine.PhaseSwap:
		halves, current = [2]string{"build", "swap"}, int(frame.Phase-engine.PhaseBuild)
	case engine.PhasePick, engine.PhaseStart, engine.PhaseLastAssign, engine.PhaseMerge, engine.PhaseCut, engine.PhaseCores, engine.PhaseWave, engine.PhaseNoise:
	}
	var state string
	switch frame.End {
	case engine.Running:
		if halves[0] != "" {
			pens := [2]ui.Pen{style.Muted, style.Muted}
			pens[current] = style.Lead
			state = pens[0].Write(halves[0]) + style.Muted.Write(" ▸ ") + pens[1].Write(halves[1])
		}
	case engine.ClusterEmpty, engine.IterationLimit, engine.Cycling:
		state = style.Warning.Write("stopped")
	case engine.AllReached, engine.TreeCut:
		state = style.Good.Write("done")
	case engine.ProvenOptimal:
		state = style.Good.Write("proven")
	default:
		state = style.Good.Write("converged")
	}
	return ui.Apart(style.Bold.Write(narrate.Title(frame)), state, width)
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
	if m := shown.Frame.Merging; m != nil && shown.Compared.Frame == nil { // the number of merges is no secret
		last = m.CutStep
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
