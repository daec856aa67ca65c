package settings

import "testing"

// evenSteps is a run with a set-up, and then so many steps to each iteration.
type evenSteps struct{ setUp, each int }

func (evenSteps) FirstStep() int { return -2 }

func (e evenSteps) StepOf(iteration int) int {
	if iteration <= 0 {
		return 0
	}
	return e.setUp + iteration*e.each
}

func (e evenSteps) IterationOf(step int) int { return (max(step-e.setUp, 0) + e.each - 1) / e.each }

func TestEveryStepHasANameWhateverTheMethod(t *testing.T) {
	for run, want := range map[evenSteps][]string{
		{0, 1}: {"pick-1", "start", "1", "2", "3"},
		{0, 2}: {"pick-1", "start", "0.5", "1", "1.5", "2"},
		{2, 2}: {"pick-1", "start", "assign", "update", "0.5", "1", "1.5"},
		{0, 3}: {"pick-1", "start", "0.5", "0+2", "1", "1.5", "1+2", "2"},
	} {
		for i, name := range want {
			index := i - 1
			s, err := New(Explore).Set(StepName, name)
			if got := FormatStep(run, index); got != name || err != nil || s.Step.In(run) != index {
				t.Errorf("%+v: step %d is called %s, want %s, which is step %d; error %v", run, index, got, name, s.Step.In(run), err)
			}
		}
	}
}

func TestGoingByIterations(t *testing.T) {
	run := evenSteps{setUp: 2, each: 3}
	for index, want := range map[int][2]int{-1: {-2, 0}, 0: {0, 5}, 2: {0, 5}, 5: {0, 8}, 6: {5, 8}, 7: {5, 8}, 8: {5, 11}} {
		if got := [2]int{PreviousIteration(run, index), NextIteration(run, index)}; got != want {
			t.Errorf("from step %d, back and on are %v, want %v", index, got, want)
		}
	}
}
