package methods

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Likelihood returns the lines on a mixture that stand in place of the sums of squares. The last is the key to the plot.
func Likelihood(style *ui.Style, em *engine.EM, size ui.Size) []string {
	unsure := text.Undefined
	if em.Probabilities != nil {
		unsure = text.Int(analysis.Unsure(em.Probabilities))
	}
	lines := []string{
		style.Pair("log-likelihood", style.Bold.Write(narrate.Likelihood(em.LogLik)), size.Width),
		style.Pair("BIC", narrate.Likelihood(em.BIC), size.Width),
		style.Pair(fmt.Sprintf("%s under %.0f%% sure", style.Theme.KindMarker(0, plot.HollowPoint), 100*analysis.Sure), unsure, size.Width),
	}
	return lines[:min(max(size.Height, 0), len(lines))]
}

// LikelihoodChart draws the log-likelihood from the start on, and goes to the iteration that is clicked.
func LikelihoodChart(env *view.Env, size ui.Size) ui.Block {
	const shortestAxis = 5
	shown := env.Work.Shown()
	chart := plot.Chart{Title: "log-likelihood", Last: shortestAxis, Fine: true}
	for i, value := range shown.Frame.EM.LogLiks {
		if i > 0 && engine.SameCost(math.Abs(value), math.Abs(chart.Values[i-1])) {
			value = chart.Values[i-1] // or the chart would magnify the rounding
		}
		chart.Values = append(chart.Values, value)
	}
	return view.Chart(env.Style, chart, size, func(iteration int) { env.Work.GoTo(shown.Run.StepOf(iteration)) })
}
