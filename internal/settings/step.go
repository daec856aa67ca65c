package settings

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Timeline is how a run numbers its steps. An *engine.Run is one.
type Timeline interface {
	FirstStep() int
	StepOf(iteration int) int
	IterationOf(step int) int
}

type stepKind int

const (
	atIteration stepKind = iota // the end of iteration count, and extra steps more; iteration 0 is the start
	atEnd                       // the last frame
	atPick                      // count centres have been picked
	atHalfway                   // half-way from the end of iteration count to the end of the next
)

// Step names a frame in words that do not depend on the run. The zero value is the start.
type Step struct {
	kind         stepKind
	count, extra int
}

// firstSteps name the steps of the first assignment and update, whatever the algorithm.
var firstSteps = []string{"start", "assign", "update"}

func parseStep(s *Settings, value string) error {
	value = strings.ToLower(value)
	kind, digits, extraDigits := atIteration, value, "0"
	if i := slices.Index(firstSteps, value); i >= 0 {
		digits, extraDigits = "0", strconv.Itoa(i)
	} else if value == "end" {
		kind, digits = atEnd, "0"
	} else if rest, ok := strings.CutPrefix(value, "pick"); ok {
		kind, digits = atPick, strings.TrimLeft(rest, "- ")
	} else if rest, ok := strings.CutSuffix(value, ".5"); ok {
		kind, digits = atHalfway, rest
	} else if before, after, ok := strings.Cut(value, "+"); ok {
		digits, extraDigits = before, after
	}
	count, err := strconv.ParseUint(digits, 10, 28)
	extra, extraErr := strconv.ParseUint(extraDigits, 10, 28)
	if err != nil || extraErr != nil {
		return fmt.Errorf("%q is not a step: give an iteration (2), half of one (1.5), start, end, assign, update or pick-N", value)
	}
	s.Step = Step{kind, int(count), int(extra)}
	return nil
}

// In returns the step's index in a run. It may lie past the end, which a run clamps.
func (s Step) In(run Timeline) int {
	switch s.kind {
	case atEnd:
		return math.MaxInt
	case atPick:
		return min(run.FirstStep()+s.count, 0)
	case atHalfway:
		return halfway(run, s.count)
	default:
		return run.StepOf(s.count) + s.extra
	}
}

func halfway(run Timeline, finished int) int {
	stepsEach := run.StepOf(2) - run.StepOf(1) // iteration 1 may have a set-up before it
	return run.StepOf(finished+1) - (stepsEach+1)/2
}

// FormatStep spells an index of a run as the value of StepName.
func FormatStep(run Timeline, index int) string {
	iteration := run.IterationOf(index)
	finished := max(iteration-1, 0)
	switch {
	case index == math.MaxInt:
		return "end"
	case index < 0 && run.FirstStep() < 0:
		return fmt.Sprintf("pick-%d", max(index-run.FirstStep(), 0))
	case iteration == 0 && index < len(firstSteps):
		return firstSteps[max(index, 0)]
	case index == run.StepOf(iteration):
		return strconv.Itoa(iteration)
	case index == halfway(run, finished):
		return fmt.Sprintf("%d.5", finished)
	}
	return fmt.Sprintf("%d+%d", finished, index-run.StepOf(finished))
}

// NextIteration returns the first step after index that ends an iteration, or the next pick.
func NextIteration(run Timeline, index int) int {
	if index < 0 {
		return index + 1
	}
	return run.StepOf(max(run.IterationOf(index+1), 1))
}

// PreviousIteration returns the last step before index that ends an iteration, or the start, or the pick before.
func PreviousIteration(run Timeline, index int) int {
	if index < 0 {
		return index - 1
	}
	return run.StepOf(run.IterationOf(index) - 1)
}
