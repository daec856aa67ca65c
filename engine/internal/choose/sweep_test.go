package choose

import (
	"testing"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
)

func TestTheElbowIsSoughtInTheSquareOfAnUnsquaredCost(t *testing.T) {
	medians := metric.Metric{Distance: metric.Func(metric.Manhattan), Center: metric.Median{}}
	s := sweep{plan: fit.Plan{Task: method.Task{Metric: medians}}}
	squares := func(cost float64) float64 {
		return s.score(1, &method.Result{Labels: []int32{0, 0}, Scatter: metric.Scatter{Cost: metric.Sums{Total: cost}}}).squares
	}
	if got := squares(6) / squares(2); got != 9 {
		t.Errorf("three times the cost counts %v times, want 9", got)
	}
}
