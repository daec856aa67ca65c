package methodui

import (
	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// A frame of a mixture has no EM while the start of its k-means fit is being picked.
var mixtureScreen = Screen{
	Choosing: Choosing{Help: "how many? BIC", Brief: "BIC", Question: "How many components are there?", Answer: "choose k by BIC"},
	Regions:  "Each component's ellipse, at two standard deviations.",
	Scores:   likelihood,
	Centers: func(env *view.Env, scroll *ui.Scroll, size ui.Size) (ui.Block, bool) {
		em := env.Work.Shown().Frame.EM
		if em == nil {
			return centersWithCosts(env, scroll, size)
		}
		return view.Centers(env.Style, scroll, env.Work.Shown().RunState, view.Column{Name: "weight", Values: em.Weights, Digits: 3}, size)
	},
}

// likelihood returns the lines that stand in place of the sums of squares. The last is also the key to the plot.
func likelihood(env *view.Env, size ui.Size) []string {
	style, em, unsure := env.Style, env.Work.Shown().Frame.EM, text.Undefined
	if em == nil {
		return sums(env, size)
	}
	if em.Probabilities != nil {
		unsure = text.Int(mixture.Unsure(em.Probabilities))
	}
	lines := []string{
		style.Pair("log-likelihood", style.Bold.Write(mixture.Likelihood(em.LogLik)), size.Width),
		style.Pair("BIC", mixture.Likelihood(em.BIC), size.Width),
		style.Pair(style.Theme.KindMarker(0, plot.HollowPoint)+" under "+text.WholePercent(mixture.Sure)+" sure", unsure, size.Width),
	}
	return lines[:min(max(size.Height, 0), len(lines))]
}
