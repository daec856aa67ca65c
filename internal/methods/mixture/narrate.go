package mixture

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
)

// Place implements method.Method.
func (Method) Place(frame *engine.Frame) method.Place {
	place := method.Place{Title: title(frame)}
	if phase := slices.Index([]engine.Phase{engine.PhaseExpect, engine.PhaseMaximize}, frame.Phase); phase >= 0 {
		place.Phases, place.Phase = []string{"E", "M"}, phase
	}
	return place
}

func title(frame *engine.Frame) string {
	if frame.Phase == engine.PhaseExpect && frame.End != engine.Running {
		return "Last E step"
	}
	return start.Place(frame).Title
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	code := method.Pseudocode{
		Lines: []string{
			"start from k-means' clusters", "E: share out each point", "M: refit each to its shares",
			"repeat until gain < tol",
		},
		Present:   2 + slices.Index([]engine.Phase{engine.PhaseExpect, engine.PhaseMaximize}, m.Phase),
		Objective: "maximise the log-likelihood",
	}
	if m.Settings.Variances != nil {
		code.Lines[0] = "start from given parameters"
	}
	if m.End.Converged() {
		code.Present = 4
	}
	return code
}

type narrator struct{ method.Moment }

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	n := narrator{m}
	switch {
	case !hasBegun(m.Frame):
		return start.Narrate(m)
	case n.End != engine.Running:
		return n.ending()
	case n.Labels == nil:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("EM will fit %s, starting with the given means and "+
			"variances. The log-likelihood is %s.", text.Count(n.K(), "normal distribution"), Likelihood(n.EM.LogLik))}
	case n.Phase == engine.PhaseExpect && n.Step == 1 && n.Settings.Variances != nil:
		return doc.Sentence{Lead: "E step.", Body: "Each point is shared among the components, by weight × density, " +
			"and joins its likeliest; " + n.unsure() + "."}
	case n.Phase == engine.PhaseExpect:
		return doc.Sentence{Lead: "E step.", Body: fmt.Sprintf("Each point is shared among the components, by weight × density. %s changed cluster; %s.", n.movers(), n.unsure())}
	case n.Phase == engine.PhaseMaximize:
		return doc.Sentence{Lead: "M step.", Body: fmt.Sprintf("Each component took the weight, mean and spread of its shares of the points. The log-likelihood %s.", n.climb())}
	}
	return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("EM will fit %s, each starting with the weight, mean and "+
		"spread of a cluster of k-means. The log-likelihood is %s.",
		text.Count(n.K(), "normal distribution"), Likelihood(n.EM.LogLik))}
}

func (n narrator) ending() doc.Sentence {
	iterations := text.Count(len(n.Trace), "iteration")
	if n.End == engine.IterationLimit {
		return doc.Sentence{Lead: "Stopped.", Warning: true, Body: fmt.Sprintf("The limit of %s (max-iter) came before the log-likelihood had settled. It is %s.",
			iterations, Likelihood(n.EM.LogLik))}
	}
	if why := fault(n.Problem, n.EM.Mixture); why != "" {
		return doc.Sentence{Lead: "Collapsed.", Warning: true, Body: why}
	}
	return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("After %s the log-likelihood, %s, gains less than %g per point. BIC is %s; %s.",
		iterations, Likelihood(n.EM.LogLik), n.Settings.Tol, Likelihood(n.EM.BIC), n.unsure())}
}

// Likelihood writes a log-likelihood or a BIC with enough digits to see it move.
func Likelihood(value float64) string { return text.Digits(value, 6) }

func (n narrator) movers() string {
	if n.Moved == 0 {
		return "None"
	}
	return text.Int(n.Moved)
}

func (n narrator) unsure() string {
	count := Unsure(n.EM.Probabilities)
	if count == 0 {
		return fmt.Sprintf("every point is at least %s sure", text.WholePercent(Sure))
	}
	return fmt.Sprintf("%s %s less than %s sure", text.Count(count, "point"), text.Plural(count, "is", "are"), text.WholePercent(Sure))
}

func (n narrator) climb() string {
	now, before := n.EM.LogLik, n.EM.Shared.LogLik
	switch {
	case engine.SameCost(max(now, -now), max(before, -before)):
		return "stayed at " + Likelihood(now)
	case now < before: // as the ridge in the variances can make it
		return fmt.Sprintf("fell by %s, to %s", text.Digits(before-now, 3), Likelihood(now))
	}
	return fmt.Sprintf("rose by %s, to %s", text.Digits(now-before, 3), Likelihood(now))
}
