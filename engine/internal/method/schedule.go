package method

import (
	"math"

	"github.com/kstep/kstep/engine/clustering"
)

// Schedule lists a method's steps. Step 0 is the start; then come SetUp, which is iteration 0, and Iteration over and
// over. A run may end part of the way through an iteration.
type Schedule struct{ SetUp, Iteration []clustering.Phase }

// StepOf is the step that ends an iteration. StepOf(0) is 0.
func (s Schedule) StepOf(iteration int) int {
	switch {
	case iteration <= 0 || len(s.Iteration) == 0:
		return 0
	case iteration >= (math.MaxInt-len(s.SetUp))/len(s.Iteration):
		return math.MaxInt
	default:
		return len(s.SetUp) + iteration*len(s.Iteration)
	}
}

// Place is where a step stands in a schedule.
type Place struct {
	Iteration int
	Phase     clustering.Phase
	// First and Last are about the steps of that iteration.
	First, Last bool
}

// At places a step from 1 up.
func (s Schedule) At(step int) Place {
	phases, iteration, i := s.SetUp, 0, step-1
	if i >= len(s.SetUp) {
		i -= len(s.SetUp)
		phases, iteration, i = s.Iteration, 1+i/len(s.Iteration), i%len(s.Iteration)
	}
	return Place{Iteration: iteration, Phase: phases[i], First: i == 0, Last: i == len(phases)-1}
}
