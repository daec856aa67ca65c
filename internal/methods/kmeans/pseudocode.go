package kmeans

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
)

var repeatUntil = map[engine.StopRule]string{
	engine.StopOnLabels:        "repeat until no point moves",
	engine.StopOnShift:         "repeat until shift < tol",
	engine.StopOnError:         "repeat until error settles",
	engine.StopOnRelativeShift: "repeat until shift is small",
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	const setUp = "place, assign, take means"
	s := m.Settings
	code := method.Pseudocode{Present: 1, Objective: "minimise " + method.CostFormula(s)}
	if s.Update != s.Distance.Update() && s.Update != engine.UpdateMedoid {
		code.Objective = "cost, which can rise: " + method.CostFormula(s)
	}
	if rows := m.Problem.Preparation.Space.Rows(); rows != "" {
		code.Objective += ", of " + rows
	}
	switch s.Algorithm {
	case engine.Exact:
		code.Lines = []string{"sort the values", "score each stretch of them", "keep the best cuts"}
	case engine.MacQueen:
		code.Lines = []string{setUp, "point by point: join the nearest, shift both means", repeatUntil[s.Stop]}
	case engine.HartiganWong:
		code.Lines = []string{setUp, "move a point if SS falls", "retry each in its runner-up", repeatUntil[s.Stop]}
	default:
		code.Lines = []string{
			"place " + text.Count(m.Problem.K(s), "centroid"), "assign points to the nearest",
			"set centroids to the " + string(s.Update) + "s", repeatUntil[s.Stop],
		}
	}
	switch {
	case m.End.Converged():
		code.Present = len(code.Lines)
	case m.Iteration == 0:
	case m.Phase == engine.PhaseUpdate, m.Phase == engine.PhaseQuickTransfer:
		code.Present = 3
	default:
		code.Present = 2
	}
	return code
}

// NextMoves implements method.Foreseer. In Lloyd's algorithm they are the next assignment's. The others move the
// centroids with every point, so only the whole next iteration tells, and on large data that is not worth the wait.
func (Method) NextMoves(run *engine.Run, m method.Moment) (step int, ok bool) {
	const mostValues = 200_000
	if m.Settings.Algorithm == engine.Lloyd {
		return m.Step + 1, m.Phase == engine.PhaseUpdate
	}
	between := m.Phase == engine.PhaseUpdate || m.Iteration > 0 && m.Step == run.StepOf(m.Iteration)
	return run.StepOf(m.Iteration + 1), between && m.Problem.Data.Rows()*m.Problem.Data.Dims() <= mostValues
}
