package engine

import "math"

// StopRule says when a run has converged. Only the chosen rule and the iteration limit apply.
// Under any rule, an iteration that met an empty cluster is not the last.
type StopRule string

// The stop rules.
const (
	StopOnLabels StopRule = "labels" // no point changed cluster
	StopOnShift  StopRule = "shift"  // the shift is less than the tolerance
	StopOnError  StopRule = "error"  // the error is within the tolerance of the one before (0 before the first)
)

// StopRules lists the stop rules, the default first.
func StopRules() []StopRule { return []StopRule{StopOnLabels, StopOnShift, StopOnError} }

// DefaultTol is the usual tolerance for the rule, or 0 if it takes none.
func (r StopRule) DefaultTol() float64 {
	switch r {
	case StopOnShift:
		return 1e-6
	case StopOnError:
		return 1e-4
	default:
		return 0
	}
}

// Ending is why a run ended.
type Ending int

// The endings.
const (
	Running        Ending = iota // it has not ended
	LabelsSettled                // StopOnLabels was met
	ShiftSmall                   // StopOnShift was met
	ErrorSteady                  // StopOnError was met
	IterationLimit               // MaxIter came before the stop rule was met
	ClusterEmpty                 // a cluster was empty, under EmptyStop
	ProvenOptimal                // the algorithm is exact
)

func (e Ending) converged() bool { return e != Running && e != IterationLimit && e != ClusterEmpty }

// ending applies the stop rule and the iteration limit to the iteration that has just finished.
func (s *state) ending(settled bool) Ending {
	var previousError float64
	if len(s.trace) > 1 {
		previousError = s.trace[len(s.trace)-2].Error
	}
	last, rule, tol := s.trace[len(s.trace)-1], s.config.Stop, s.config.Tol
	if len(s.emptiesNow()) == 0 {
		switch {
		case rule == StopOnLabels && settled:
			return LabelsSettled
		case rule == StopOnShift && last.Shift < tol:
			return ShiftSmall
		case rule == StopOnError && math.Abs(last.Error-previousError) <= tol:
			return ErrorSteady
		}
	}
	if s.iteration >= s.config.MaxIter {
		return IterationLimit
	}
	return Running
}
