package pam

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
	if phase := slices.Index([]engine.Phase{engine.PhaseBuild, engine.PhaseSwap}, frame.Phase); phase >= 0 {
		place.Phases, place.Phase = []string{"build", "swap"}, phase
	}
	return place
}

func title(frame *engine.Frame) string {
	switch {
	case frame.Phase == engine.PhaseStart:
		return "Start"
	case frame.Phase == engine.PhaseBuild:
		return fmt.Sprintf("Pick %d of %d", frame.Step, frame.K())
	case frame.End != engine.Running:
		return "Result"
	}
	return fmt.Sprintf("Swap %d", swapsMade(frame))
}

// swapsMade needs all the medoids to have been picked.
func swapsMade(frame *engine.Frame) int {
	swaps := frame.Step
	if frame.StartRows == nil {
		swaps -= frame.K()
	}
	if frame.End != engine.Running {
		swaps--
	}
	return swaps
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	medoids := text.Count(len(m.Medoids.Rows), "medoid")
	code := method.Pseudocode{
		Lines:     []string{"pick " + medoids + ", one by one", "make the best swap", "repeat until no swap helps"},
		Objective: "minimise " + method.CostFormula(m.Settings),
	}
	if m.StartRows != nil {
		code.Lines[0] = "take the " + medoids + " given"
	}
	switch {
	case m.End != engine.Running:
		code.Present = 3
	case m.Phase == engine.PhaseSwap:
		code.Present = 2
	case m.Labels != nil:
		code.Present = 1
	}
	return code
}

type narrator struct{ method.Moment }

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	n, change := narrator{m}, m.Medoids
	switch {
	case n.End != engine.Running:
		return doc.Sentence{Lead: "Converged.", Body: n.noBetterSwap()}
	case n.Phase == engine.PhaseSwap:
		before, after := text.Apart(change.Before, change.Cost)
		return doc.Sentence{Lead: "Swap.", Body: fmt.Sprintf("%s replaces %s as medoid %d, the best of %s. That saves %s: the cost falls from %s to %s.",
			n.subject(change.In), n.Problem.CallRows(change.Out), change.Cluster+1, n.possibleSwaps(), text.Number(change.Before-change.Cost), before, after)}
	case n.Phase == engine.PhaseBuild && n.Step == 1:
		return doc.Sentence{Lead: "Build.", Body: fmt.Sprintf("%s is the first medoid: no row has a lower sum of distances to all the others. That sum, %s, is the cost.",
			n.subject(change.In), text.Number(change.Cost))}
	case n.Phase == engine.PhaseBuild:
		return doc.Sentence{Lead: "Build.", Body: fmt.Sprintf("%s is the next medoid, since no row would save more: it takes %s, and the cost falls by %s to %s.",
			n.subject(change.In), text.Count(n.Moved, "row"), text.Number(change.Before-change.Cost), text.Number(change.Cost))}
	case n.Labels != nil:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("The medoids are %s, as given, and each row joins the nearest. %s", n.CallStartRows(), n.SayCost())}
	}
	return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("PAM centres each cluster on a real row, its medoid. It picks %s, then swaps while that lowers the sum of distances.",
		text.Int(len(change.Rows))+text.Plural(len(change.Rows), "", " one by one"))}
}

// subject calls a row at the start of a sentence, and leaves its name as it is spelt.
func (n narrator) subject(row int) string {
	if called := n.Problem.CallRows(row); called == "row "+n.Problem.RowName(row) {
		return text.Capital(called)
	}
	return n.Problem.CallRows(row)
}

func (n narrator) possibleSwaps() string {
	return text.Count(n.K()*(n.Problem.Data.Rows()-n.K()), "possible swap")
}

func (n narrator) noBetterSwap() string {
	change := n.Medoids
	if !slices.ContainsFunc(n.Sizes, func(size int) bool { return size > 1 }) {
		return "Every row is a medoid, so there is nothing to swap, and the cost is 0."
	}
	effect := "add " + text.Number(change.Cost-change.Before)
	if engine.SameCost(change.Cost, change.Before) {
		effect = "leave it as it is"
	}
	return fmt.Sprintf("No swap lowers the cost of %s: the best, %s for %s, would %s.",
		text.Number(change.Before), n.Problem.CallRows(change.In), n.Problem.CallRows(change.Out), effect)
}
