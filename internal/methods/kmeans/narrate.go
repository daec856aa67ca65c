package kmeans

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// halves names the two steps of an iteration, under each algorithm.
var halves = map[[2]engine.Phase][]string{
	{engine.PhaseAssign, engine.PhaseUpdate}:                 {"assign", "update"},
	{engine.PhaseFirstHalf, engine.PhaseSecondHalf}:          {"half", "whole"},
	{engine.PhaseOptimalTransfer, engine.PhaseQuickTransfer}: {"optimal", "quick"},
}

// Place implements method.Method.
func (Method) Place(frame *engine.Frame) method.Place {
	place := method.Place{Title: title(frame)}
	for phases, names := range halves {
		if half := slices.Index(phases[:], frame.Phase); half >= 0 {
			place.Phases, place.Phase = names, half
		}
	}
	if frame.End == engine.ProvenOptimal {
		place.Done = "proven"
	}
	return place
}

func title(frame *engine.Frame) string {
	switch {
	case frame.End == engine.ProvenOptimal:
		return "Optimum"
	case frame.Phase == engine.PhasePick:
		return "After " + text.Count(len(frame.Centers), "pick")
	case frame.Phase == engine.PhaseStart:
		return "Start"
	case frame.Phase == engine.PhaseLastAssign:
		return "Last assignment"
	case frame.Iteration == 0:
		return "Set-up"
	}
	return fmt.Sprintf("Iteration %d", frame.Iteration)
}

type narrator struct{ method.Moment }

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	n := narrator{m}
	if m.End != engine.Running {
		return n.ending()
	}
	if sentence, ok := n.emptiness(); ok {
		return sentence
	}
	switch m.Phase {
	case engine.PhasePick:
		return n.pick()
	case engine.PhaseStart:
		return doc.Sentence{Lead: "Start.", Body: n.plan()}
	case engine.PhaseAssign:
		return doc.Sentence{Lead: "Assign.", Body: n.assign()}
	case engine.PhaseUpdate:
		return doc.Sentence{Lead: "Update.", Body: n.update()}
	case engine.PhaseFirstHalf, engine.PhaseSecondHalf:
		return n.macQueen()
	default:
		return n.hartiganWong()
	}
}

func (n narrator) pick() doc.Sentence {
	const lead = "Picking."
	picked := len(n.Centers)
	if picked == 0 {
		return doc.Sentence{Lead: lead, Body: fmt.Sprintf("The first centroid is any row: each has a chance of 1 in %s.", text.Int(n.Problem.Data.Rows()))}
	}
	last := fmt.Sprintf("Centroid %d is %s. ", picked, n.Problem.CallRows(n.StartRows[picked-1]))
	chance := slices.Max(n.Chances)
	likeliest := n.Problem.CallRows(slices.Index(n.Chances, chance))
	if n.Settings.Init == engine.Farthest {
		return doc.Sentence{Lead: lead, Body: last + fmt.Sprintf("Next is the row farthest from all centroids so far: %s.", likeliest)}
	}
	draw := "The next is drawn"
	if n.Settings.Init == engine.GreedyPlusPlus || n.Settings.LikeSklearn() {
		draw = "The next is the best of a few drawn"
	}
	return doc.Sentence{Lead: lead, Body: last + fmt.Sprintf("%s by squared distance to the nearest centroid; %s is likeliest, at %s.",
		draw, likeliest, text.Percent(chance))}
}

// plan says what the run is about to do. It names the start only where that is not simply left to chance.
func (n narrator) plan() string {
	s, from := n.Settings, ""
	switch {
	case s.Refine:
		return n.origin()
	case s.Centers != nil:
		from = "From your centroids, "
	case s.Given(settings.StartLabels):
		from = "From your clusters, "
	case s.StartRows != nil:
		from = "From " + n.CallStartRows() + ", "
	case s.Starts > 1:
		from = "From the best of " + text.Count(s.Starts, "start") + ", "
	case s.Init == engine.RandomPartition:
		from = "From random clusters, "
	}
	steps := "points join the nearest centroid, which moves to their " + string(s.Update)
	switch {
	case s.Algorithm != engine.Lloyd:
		steps = "after a first assignment, points change cluster one at a time"
	case from == "":
		steps += ", again and again"
	}
	return fmt.Sprintf("%sk-means will seek %s: %s.", from, text.Count(len(n.Centers), "cluster"), steps)
}

// origin says where the starting centroids come from.
func (n narrator) origin() string {
	s := n.Settings
	var origin string
	switch {
	case s.Refine:
		return "These centroids are the best that the search beyond restarts found, so little is left to do."
	case s.Centers != nil:
		origin = "The centroids are where you put them"
	case s.Given(settings.StartLabels):
		origin = fmt.Sprintf("The centroids are the %ss of the clusters that you gave", s.Update)
	case s.StartRows != nil:
		origin = "The run starts from " + n.CallStartRows() + ", as given"
	case n.StartRows != nil:
		origin = fmt.Sprintf("With seed %d, %s chose %s to start from", s.Seed, s.Init, n.CallStartRows())
	case s.Init == engine.RandomPartition:
		origin = fmt.Sprintf("Each point was dealt to a random cluster, so their %ss all lie near the middle", s.Update)
	default:
		origin = fmt.Sprintf("With seed %d, %s placed the centroids", s.Seed, s.Init)
	}
	if s.Starts > 1 && !s.HasExplicitStart() {
		origin += fmt.Sprintf(": the best of %s", text.Count(s.Starts, "start"))
	}
	return origin + "."
}

func (n narrator) assign() string {
	switch {
	case len(n.Trace) == 0:
		return fmt.Sprintf("Each of the %s joined its nearest centroid. %s",
			text.Count(n.Problem.Data.Rows(), "point"), n.SayCost())
	case n.Moved == 0:
		return "Every point is already nearest its own centroid, so none changed cluster."
	}
	return fmt.Sprintf("%s %s now nearer another centroid, and changed cluster. %s",
		text.Count(n.Moved, "point"), text.Plural(n.Moved, "is", "are"), n.change(n.Trace[len(n.Trace)-1].Cost))
}

func (n narrator) update() string {
	cost := text.Capital(n.Settings.CostName()) + " is " + text.Number(n.Cost) + "."
	if len(n.Trace) >= 2 {
		cost = n.change(n.Trace[len(n.Trace)-2].Cost)
	}
	moved := fmt.Sprintf("centroid moved to its points' %s", n.Settings.Update)
	switch {
	case n.Moved == 0:
		return fmt.Sprintf("No point changed cluster, so no centroid moved; the %s rule needs one more look.", n.Settings.Stop)
	case n.Next != nil:
		return fmt.Sprintf("Each %s. %s %s", moved, n.nextMoves(), cost)
	case len(n.Trace) < 2:
		return fmt.Sprintf("Each %s, so some points may now be nearer another. %s", moved, cost)
	}
	return fmt.Sprintf("%s changed cluster, so each %s. %s", text.Count(n.Moved, "point"), moved, cost)
}

func (n narrator) nextMoves() string {
	switch count := len(n.Next.Changed); {
	case count == 0:
		return "No point will move next."
	case n.Settings.Algorithm == engine.Lloyd:
		return fmt.Sprintf("Now %s %s nearest another one, and will move next.",
			text.Count(count, "point"), text.Plural(count, "is", "are"))
	default:
		return fmt.Sprintf("Taken one by one, %s will move next.", text.Count(count, "point"))
	}
}

func (n narrator) change(before float64) string {
	name := text.Capital(n.Settings.CostName())
	switch fall := 1 - n.Cost/before; {
	case engine.SameCost(n.Cost, before) && n.Cost >= before:
		return n.SayCost()
	case fall < 0:
		return fmt.Sprintf("%s rose to %s.", name, text.Number(n.Cost))
	case fall < 0.05 || fall > 0.99:
		return fmt.Sprintf("%s fell %s.", name, text.Percent(fall))
	default:
		return fmt.Sprintf("%s fell %s.", name, text.WholePercent(fall))
	}
}
