package method

import "math"

// Stop says when a run ends.
type Stop struct {
	Rule    Rule
	Tol     float64
	MaxIter int
}

// DefaultMaxIter is enough for nearly every run.
const DefaultMaxIter = 300

// Rule says when a run has converged.
type Rule string

// The rules, as package engine documents them.
const (
	OnLabels Rule = "labels"
	OnShift  Rule = "shift"
	OnError  Rule = "error"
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
)

// Converged reports whether the run ended because it had nothing left to gain.
func (e Ending) Converged() bool { return e != Running && e != IterationLimit && e != ClusterEmpty }

// Met applies the rule to the last iteration of a trace, and returns Running if it is not met.
// settled says that no point will move again.
func (s Stop) Met(trace []Iteration, settled bool) Ending {
	var previousError float64
	if len(trace) > 1 {
		previousError = trace[len(trace)-2].Error
	}
	switch last := trace[len(trace)-1]; {
	case s.Rule == OnLabels && settled:
		return LabelsSettled
	case s.Rule == OnShift && last.Shift < s.Tol:
		return ShiftSmall
	case s.Rule == OnError && math.Abs(last.Error-previousError) <= s.Tol:
		return ErrorSteady
	default:
		return Running
	}
}

// Share guesses how much of a run is done, since nobody knows how many iterations it will take.
func (s Stop) Share(last Step) float64 {
	const typicalIterations = 25
	if last.End != Running {
		return 1
	}
	done := float64(last.Finished)
	return max(done/float64(s.MaxIter), done/(done+typicalIterations))
}
