package methods

import (
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// History charts how a run has improved up to a frame.
func History(s settings.Settings, frame *engine.Frame) plot.Chart {
	chart := plot.Chart{Title: s.CostName() + " by iteration", XLabel: "iteration", First: 1, Steps: true, FromZero: true}
	for _, iteration := range frame.Trace {
		chart.Values = append(chart.Values, iteration.Cost)
	}
	if historian, ok := Of(s).(method.Historian); ok {
		chart = historian.History(chart, frame)
	}
	for i := 1; i < len(chart.Values); i++ {
		if engine.SameCost(math.Abs(chart.Values[i]), math.Abs(chart.Values[i-1])) {
			chart.Values[i] = chart.Values[i-1] // or the chart would magnify the rounding
		}
	}
	return chart
}
