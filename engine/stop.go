package engine

import (
	"github.com/kstep/kstep/engine/internal/method"
)

// StopRule says when a run has converged. Only the chosen rule and the iteration limit apply.
// Under any rule, an iteration that had to remedy an empty cluster is not the last.
type StopRule string

// The stop rules.
const (
	StopOnLabels StopRule = "labels" // no point changed cluster
	StopOnShift  StopRule = "shift"  // the shift is less than the tolerance
	StopOnError  StopRule = "error"  // the error is within the tolerance of the one before (0 before the first)
	// StopOnRelativeShift is scikit-learn's rule: no point changed cluster, or the squared shift is at most the
	// tolerance times the mean of the columns' variances.
	StopOnRelativeShift StopRule = "relative"
)

// StopRules lists the stop rules, the default first.
func StopRules() []StopRule {
	return []StopRule{StopOnLabels, StopOnShift, StopOnError, StopOnRelativeShift}
}

// DefaultTol is the usual tolerance for the rule, or 0 if it takes none.
func (r StopRule) DefaultTol() float64 {
	switch r {
	case StopOnShift:
		return 1e-6
	case StopOnError, StopOnRelativeShift:
		return 1e-4
	default:
		return 0
	}
}

// Ending is why a run ended.
type Ending int

// The endings.
const (
	Running        Ending = Ending(method.Running)        // it has not ended
	LabelsSettled  Ending = Ending(method.LabelsSettled)  // no point moved, under a rule that ends there
	ShiftSmall     Ending = Ending(method.ShiftSmall)     // StopOnShift or StopOnRelativeShift was met
	ErrorSteady    Ending = Ending(method.ErrorSteady)    // StopOnError was met
	IterationLimit Ending = Ending(method.IterationLimit) // MaxIter came before the stop rule was met
	ClusterEmpty   Ending = Ending(method.ClusterEmpty)   // a cluster was empty, under EmptyStop
	ProvenOptimal  Ending = Ending(method.ProvenOptimal)  // the algorithm is exact
	Cycling        Ending = Ending(method.Cycling)        // the centres are back where an earlier iteration began
)
