package engine

import (
	"context"
	"slices"
)

// Algorithm is a way to get from a start to a clustering.
type Algorithm string

// The algorithms.
const (
	Lloyd        Algorithm = "lloyd"
	MacQueen     Algorithm = "macqueen"
	HartiganWong Algorithm = "hartigan-wong"
	Exact        Algorithm = "exact"
)

// methods registers the algorithms, the default first.
func methods() []method {
	return []method{
		lloydMethod(),
		macQueenMethod(),
		hartiganWongMethod(),
		exactMethod(),
	}
}

// method is an algorithm's entry in the registry. It has either newStepper or solve.
type method struct {
	name    Algorithm
	summary string

	// phases names the two halves of an iteration.
	phases [2]Phase
	// setUp puts one round of Lloyd's steps, as iteration 0, before the algorithm's own.
	setUp bool
	// newStepper is called once per run, just before iteration 1. After a set-up, the state's labels, sizes and
	// centres agree, no cluster is empty, and state.start.Centers still holds the centres before the set-up.
	newStepper func(*state) stepper

	// solve finds the optimal labels outright. Such an algorithm has no start, restarts, refinement or iterations.
	solve func(ctx context.Context, d *Data, k int, progress func(share float64)) ([]int32, error)
}

// stepper takes the two halves of each iteration in turn. It changes labels with state.move, and edits state.centers
// in place. The state does the rest: the history, the trace, the stop rule, and exact means once the run has ended.
// A stepper that returns an error, as it should when ctx is done, is not called again.
type stepper interface {
	firstHalf(context.Context) (outcome, error)
	secondHalf(context.Context) (outcome, error)
}

// outcome is what a stepper has to say about half an iteration.
type outcome struct {
	// settled says that no point will move again. Under StopOnLabels the run ends there, even after a first half.
	settled bool
	// transfer is the move to show for this iteration; nil keeps the first half's.
	transfer *Transfer
}

func lloydMethod() method {
	return method{
		name:       Lloyd,
		summary:    "assign every point to its nearest centroid, then move each centroid to its mean",
		phases:     [2]Phase{PhaseAssign, PhaseUpdate},
		newStepper: newLloyd,
	}
}

// Algorithms lists the algorithms, the default first.
func Algorithms() []Algorithm {
	var names []Algorithm
	for _, m := range methods() {
		names = append(names, m.name)
	}
	return names
}

// Summary says in a line how the algorithm works. It is empty for an unknown name.
func (a Algorithm) Summary() string { return a.method().summary }

func (a Algorithm) method() method {
	all := methods()
	if i := slices.IndexFunc(all, func(m method) bool { return m.name == a }); i >= 0 {
		return all[i]
	}
	return method{}
}
