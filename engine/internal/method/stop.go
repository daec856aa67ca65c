package method

import (
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Stop says when a run ends.
type Stop struct {
	Rule    clustering.StopRule
	Tol     float64
	MaxIter int
	// ShrinkTol says that a tolerance in the data's units is to shrink with data that is far narrower than 1.
	ShrinkTol bool
	// AssignLast says that a run which ends before its labels have settled takes one more step, to assign the points.
	AssignLast bool
}

// DefaultMaxIter is enough for nearly every run.
const DefaultMaxIter = 300

// For returns the stop for some data, with a relative tolerance in that data's units.
func (s Stop) For(data *points.Set) Stop {
	const narrow = 0.01
	meanVariance := func() float64 { return metric.TotalSS(data) / float64(data.Rows()*data.Dims()) }
	switch {
	case s.Rule == clustering.StopOnRelativeShift:
		s.Tol *= meanVariance()
	case s.ShrinkTol && !s.EndsOnLabels():
		if spread := math.Sqrt(meanVariance()); spread > 0 && spread < narrow {
			s.Tol *= spread
		}
	}
	return s
}

// Met applies the rule to the last iteration of a trace, and returns Running if it is not met.
// settled says that no point will move again. s must have come from For.
func (s Stop) Met(trace []clustering.Iteration, settled bool) clustering.Ending {
	var previousError float64
	if len(trace) > 1 {
		previousError = trace[len(trace)-2].Error
	}
	switch last := trace[len(trace)-1]; {
	case s.EndsOnLabels() && settled:
		return clustering.LabelsSettled
	case s.Rule == clustering.StopOnRelativeShift && last.Shift*last.Shift <= s.Tol:
		return clustering.ShiftSmall
	case s.Rule == clustering.StopOnShift && last.Shift < s.Tol:
		return clustering.ShiftSmall
	case s.Rule == clustering.StopOnError && math.Abs(last.Error-previousError) <= s.Tol:
		return clustering.ErrorSteady
	default:
		return clustering.Running
	}
}

// EndsOnLabels reports whether settled labels end a run.
func (s Stop) EndsOnLabels() bool {
	return s.Rule == clustering.StopOnLabels || s.Rule == clustering.StopOnRelativeShift
}

// Share guesses how much of a run is done, since nobody knows how many iterations it will take.
func (s Stop) Share(last Step) float64 {
	const typicalIterations = 25
	if last.End != clustering.Running {
		return 1
	}
	done := float64(last.Finished)
	return max(done/float64(s.MaxIter), done/(done+typicalIterations))
}
