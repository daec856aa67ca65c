// Package narrate says, in plain words and this run's numbers, what a step did.
package narrate

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Sentence is a word or two to set in bold, and the rest.
type Sentence struct {
	Lead, Body string
	Warning    bool
}

func (s Sentence) String() string { return s.Lead + " " + s.Body }

type narrator struct {
	*engine.Frame
	problem  *analysis.Problem
	settings settings.Settings
}

// Frame narrates one frame of a run made with these settings.
func Frame(problem *analysis.Problem, s settings.Settings, frame *engine.Frame) Sentence {
	n := narrator{frame, problem, s}
	if frame.Merging != nil {
		return n.merging()
	}
	if frame.Medoids != nil {
		return n.pam()
	}
	if frame.Density != nil {
		return n.dbscan()
	}
	if frame.EM != nil && frame.End != engine.ClusterEmpty {
		return n.mixture()
	}
	if frame.End != engine.Running {
		return n.ending()
	}
	if sentence, ok := n.emptiness(); ok {
		return sentence
	}
	switch frame.Phase {
	case engine.PhasePick:
		return n.pick()
	case engine.PhaseStart:
		return Sentence{Lead: "Start.", Body: n.start()}
	case engine.PhaseAssign:
		return Sentence{Lead: "Assign.", Body: n.assign()}
	case engine.PhaseUpdate:
		return Sentence{Lead: "Update.", Body: n.update()}
	case engine.PhaseFirstHalf, engine.PhaseSecondHalf:
		return n.macQueen()
	default:
		return n.hartiganWong()
	}
}

// Title names a frame: "Start", "After 2 picks", "Set-up", "Iteration 3".
func Title(frame *engine.Frame) string {
	switch {
	case frame.Merging != nil:
		return mergingTitle(frame)
	case frame.Medoids != nil:
		return pamTitle(frame)
	case frame.Density != nil:
		return densityTitle(frame)
	case frame.End == engine.ProvenOptimal:
		return "Optimum"
	case frame.Phase == engine.PhasePick:
		return "After " + text.Count(len(frame.Centers), "pick")
	case frame.Phase == engine.PhaseStart:
		return "Start"
	case frame.Phase == engine.PhaseExpect && frame.End != engine.Running:
		return "Last E step"
	case frame.Phase == engine.PhaseLastAssign:
		return "Last assignment"
	case frame.Iteration == 0:
		return "Set-up"
	}
	return fmt.Sprintf("Iteration %d", frame.Iteration)
}

func (n narrator) pick() Sentence {
	const lead = "Picking."
	picked := len(n.Centers)
	if picked == 0 {
		return Sentence{Lead: lead, Body: fmt.Sprintf("The first centroid is any row: each has a chance of 1 in %s.", text.Int(n.problem.Data.Rows()))}
	}
	last := fmt.Sprintf("Centroid %d is %s. ", picked, n.problem.CallRows(n.StartRows[picked-1]))
	chance := slices.Max(n.Chances)
	likeliest := n.problem.CallRows(slices.Index(n.Chances, chance))
	if n.settings.Init == engine.Farthest {
		return Sentence{Lead: lead, Body: last + fmt.Sprintf("Next is the row farthest from all centroids so far: %s.", likeliest)}
	}
	draw := "The next is drawn"
	if n.settings.Init == engine.GreedyPlusPlus || n.settings.LikeSklearn() {
		draw = "The next is the best of a few drawn"
	}
	return Sentence{Lead: lead, Body: last + fmt.Sprintf("%s by squared distance to the nearest centroid; %s is likeliest, at %s.",
		draw, likeliest, text.Percent(chance))}
}

func (n narrator) start() string {
	s := n.settings
	var origin string
	switch {
	case s.Refine:
		return "These centroids are the best that the search beyond restarts found, so little is left to do."
	case s.Centers != nil:
		origin = "The centroids are where you put them"
	case s.Given(settings.StartLabels):
		origin = fmt.Sprintf("The centroids are the %ss of the clusters that you gave", s.Update)
	case s.StartRows != nil:
		origin = "The run starts from " + n.startRows() + ", as given"
	case n.StartRows != nil:
		origin = fmt.Sprintf("With seed %d, %s chose %s to start from", s.Seed, s.Init, n.startRows())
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

func (n narrator) startRows() string {
	const mostListed = 6
	rows := n.StartRows
	if len(rows) > mostListed {
		return text.Count(len(rows), "row")
	}
	return n.problem.CallRows(rows...)
}

func (n narrator) assign() string {
	switch {
	case len(n.Trace) == 0:
		return fmt.Sprintf("Each of the %s joined its nearest centroid. %s",
			text.Count(n.problem.Data.Rows(), "point"), n.cost())
	case n.Moved == 0:
		return "Every point is already nearest its own centroid, so none changed cluster."
	}
	return fmt.Sprintf("%s %s now nearer another centroid, and changed cluster. %s",
		text.Count(n.Moved, "point"), text.Plural(n.Moved, "is", "are"), n.change(n.Trace[len(n.Trace)-1].Cost))
}

func (n narrator) update() string {
	switch {
	case len(n.Trace) < 2:
		return fmt.Sprintf("Each point joined its nearest centroid, then each centroid moved to its points' %s. %s", n.settings.Update, n.cost())
	case n.Moved == 0:
		return fmt.Sprintf("No point changed cluster, so no centroid moved; the %s rule needs one more look.", n.settings.Stop)
	}
	return fmt.Sprintf("%s changed cluster, so each centroid moved to its points' %s. %s",
		text.Count(n.Moved, "point"), n.settings.Update, n.change(n.Trace[len(n.Trace)-2].Cost))
}

// cost says where the number that the run lowers stands.
func (n narrator) cost() string {
	if n.settings.Traits().LeastSquares {
		return fmt.Sprintf("Within SS is %s.", text.Number(n.Cost))
	}
	return fmt.Sprintf("The cost, the sum of all distances, is %s.", text.Number(n.Cost))
}

func (n narrator) change(before float64) string {
	name := text.Capital(n.settings.CostName())
	switch fall := 1 - n.Cost/before; {
	case engine.SameCost(n.Cost, before) && n.Cost >= before:
		return n.cost()
	case fall < 0:
		return fmt.Sprintf("%s rose to %s.", name, text.Number(n.Cost))
	case fall < 0.05 || fall > 0.99:
		return fmt.Sprintf("%s fell %s.", name, text.Percent(fall))
	default:
		return fmt.Sprintf("%s fell %.0f%%.", name, 100*fall)
	}
}
