package engine

import (
	"fmt"

	"github.com/kstep/kstep/engine/internal/method"
)

// StopRules lists the stop rules, the default first.
func StopRules() []StopRule {
	return []StopRule{StopOnLabels, StopOnShift, StopOnError, StopOnRelativeShift}
}

// EmptyPolicies lists the policies, the default first.
func EmptyPolicies() []EmptyPolicy {
	return []EmptyPolicy{EmptyRelocate, EmptyDrop, EmptyStop, EmptyKeep}
}

// EmptyClusterError is how Fit fails under EmptyStop.
type EmptyClusterError struct {
	Iteration, Cluster int   // as in EmptyEvent
	Start              Start // of the run that failed
}

func (e *EmptyClusterError) Error() string {
	when := fmt.Sprintf("in iteration %d", e.Iteration)
	if e.Iteration == 0 {
		when = "from the start"
	}
	return fmt.Sprintf("cluster %d is empty %s: try another start, or let empty clusters relocate or drop", e.Cluster+1, when)
}

func newEmptyClusterError(r *method.Result) error {
	return &EmptyClusterError{Iteration: r.Empties[0].Iteration, Cluster: r.Empties[0].Cluster, Start: r.Start.Origin}
}
