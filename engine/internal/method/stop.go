package method

import (
	"math"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Stop says when a run ends.
type Stop struct {
	Rule    Rule
	Tol     float64
	MaxIter int
	// AssignLast says that a run which ends before its labels have settled takes one more step, to assign the points.
	AssignLast bool
}

// DefaultMaxIter is enough for nearly every run.
const DefaultMaxIter = 300

// Rule says when a run has converged.
type Rule string

// The rules, as package engine documents them.
const (
	OnLabels        Rule = "labels"
	OnShift         Rule = "shift"
	OnError         Rule = "error"
	OnRelativeShift Rule = "relative"
)

// Ending is why a run ended.
type Ending int

// The endings, as package engine documents them.
const (
	Running Ending = iota
	LabelsSettled
	ShiftSmall
	ErrorSteady
	IterationLimit
	ClusterEmpty
	ProvenOptimal
	Cycling
	LikelihoodSteady
	AllReached
	TreeCut
	NoBetterSwap
)

// Converged reports whether the run ended because it had nothing left to gain.
func (e Ending) Converged() bool {
	return e != Running && e != IterationLimit && e != ClusterEmpty && e != Cycling
}

// For returns the stop for some data, with a relative tolerance in that data's units.
func (s Stop) For(data *points.Set) Stop {
	if s.Rule == OnRelativeShift {
		s.Tol *= metric.TotalSS(data) / float64(data.Rows()*data.Dims()) // the mean of the columns' variances
	}
	return s
}

// Met applies the rule to the last iteration of a trace, and returns Running if it is not met.
// settled says that no point will move again. s must have come from For.
func (s Stop) Met(trace []Iteration, settled bool) Ending {
	var previousError float64
	if len(trace) > 1 {
		previousError = trace[len(trace)-2].Error
	}
	switch last := trace[len(trace)-1]; {
	case s.EndsOnLabels() && settled:
		return LabelsSettled
	case s.Rule == OnRelativeShift && last.Shift*last.Shift <= s.Tol:
		return ShiftSmall
	case s.Rule == OnShift && last.Shift < s.Tol:
		return ShiftSmall
	case s.Rule == OnError && math.Abs(last.Error-previousError) <= s.Tol:
		return ErrorSteady
	default:
		return Running
	}
}

// EndsOnLabels reports whether settled labels end a run.
func (s Stop) EndsOnLabels() bool { return s.Rule == OnLabels || s.Rule == OnRelativeShift }

// Share guesses how much of a run is done, since nobody knows how many iterations it will take.
func (s Stop) Share(last Step) float64 {
	const typicalIterations = 25
	if last.End != Running {
		return 1
	}
	done := float64(last.Finished)
	return max(done/float64(s.MaxIter), done/(done+typicalIterations))
}
