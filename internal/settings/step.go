package settings

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
)

type stepKind int

const (
	atStart     stepKind = iota
	atEnd                // the last frame
	atPick               // count centres have been picked
	atOpening            // the first assignment (1) or update (2), whatever the algorithm
	atHalfway            // half-way through iteration count
	atIteration          // the end of iteration count
)

// Step names a frame in words that do not depend on the run. The zero value is the start.
type Step struct {
	kind  stepKind
	count int
}

func parseStep(s *Settings, value string) error {
	value = strings.ToLower(value)
	named := map[string]Step{"start": {}, "0": {}, "end": {kind: atEnd}, "assign": {atOpening, 1}, "update": {atOpening, 2}}
	if step, ok := named[value]; ok {
		s.Step = step
		return nil
	}
	kind, digits, add := atIteration, value, 0
	if rest, ok := strings.CutPrefix(value, "pick"); ok {
		kind, digits = atPick, strings.TrimLeft(rest, "- ")
	} else if rest, ok := strings.CutSuffix(value, ".5"); ok {
		kind, digits, add = atHalfway, rest, 1
	}
	count, err := strconv.ParseUint(digits, 10, 28)
	if err != nil {
		return fmt.Errorf("%q is not a step: give an iteration (2), half of one (1.5), start, end, assign, update or pick-N", value)
	}
	s.Step = Step{kind, int(count) + add}
	return nil
}

// In returns the step's index in a run. It may lie past the end, which a run clamps.
func (s Step) In(run *engine.Run) int {
	switch s.kind {
	case atEnd:
		return math.MaxInt
	case atPick:
		return min(run.FirstStep()+s.count, 0)
	case atOpening:
		return s.count
	case atHalfway:
		return run.StepOf(s.count) - 1
	case atIteration:
		return run.StepOf(s.count)
	default:
		return 0
	}
}

// FormatStep spells an index of a run as the value of StepName.
func FormatStep(run *engine.Run, index int) string {
	firstHalf := run.StepOf(1) - 1
	switch {
	case index == math.MaxInt:
		return "end"
	case index < 0 && run.FirstStep() < 0:
		return fmt.Sprintf("pick-%d", max(index-run.FirstStep(), 0))
	case index <= 0:
		return "start"
	case index < firstHalf && index == 1:
		return "assign"
	case index < firstHalf:
		return "update"
	case (index-firstHalf)%2 == 0:
		return fmt.Sprintf("%d.5", (index-firstHalf)/2)
	}
	return strconv.Itoa((index-firstHalf)/2 + 1)
}
