package dbscan

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
)

// Place implements method.Method.
func (Method) Place(frame *engine.Frame) method.Place {
	return method.Place{Title: title(frame), Done: "done"}
}

func title(frame *engine.Frame) string {
	switch wave := frame.Density.Wave; {
	case wave != nil:
		return fmt.Sprintf("Cluster %s, wave %s", text.Int(wave.Cluster+1), text.Int(wave.Number))
	case frame.Phase == engine.PhaseCores:
		return "Core points"
	case frame.Phase == engine.PhaseNoise:
		return "Result"
	default:
		return "Start"
	}
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	code := method.Pseudocode{
		Lines: []string{
			fmt.Sprintf("find cores: %s+ within eps", text.Int(m.Density.MinPoints)), "a free core starts a cluster",
			"its cores add all in reach", "none free? the rest is noise",
		},
		Objective: "no objective: density decides",
	}
	switch wave := m.Density.Wave; {
	case wave != nil:
		code.Present = min(1+wave.Number, 3)
	case m.Phase == engine.PhaseCores:
		code.Present = 1
	case m.Phase == engine.PhaseNoise:
		code.Present = 4
	}
	return code
}

// allNoise says why there is no cluster, and what to do about it.
func allNoise(found *engine.Density, rows int) string {
	if found.MinPoints > rows {
		return fmt.Sprintf("A core point needs %s, but there %s only %s, so no --eps is enough: lower --min-points.",
			text.Count(found.MinPoints, "neighbour"), text.Plural(rows, "is", "are"), text.Count(rows, "row"))
	}
	return fmt.Sprintf("No point has %s within %s, so no cluster can start: raise --eps, or lower --min-points.",
		text.Count(found.MinPoints, "point"), WriteEps(found.Eps))
}

type narrator struct{ method.Moment }

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	n := narrator{m}
	switch found := n.Density; {
	case found.Wave != nil:
		return n.wave(found.Wave)
	case n.Phase == engine.PhaseCores:
		return doc.Sentence{Lead: "Count.", Body: n.cores()}
	case n.Phase == engine.PhaseNoise && len(n.Sizes) == 0:
		return doc.Sentence{Lead: "All noise.", Warning: true, Body: allNoise(found, len(n.Labels))}
	case n.Phase == engine.PhaseNoise:
		return doc.Sentence{Lead: "Done.", Body: n.noise()}
	default:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("DBSCAN will grow clusters from the core points: "+
			"those with at least %s within eps = %s, counting themselves.",
			text.Count(found.MinPoints, "neighbour"), WriteEps(found.Eps)+n.Settings.Unit())}
	}
}

func (n narrator) cores() string {
	cores := TakeCensus(n.Density, n.Labels).CoreLeft
	return fmt.Sprintf("%s of the %s %s at least %s within %s. Only such core points can start a cluster, or spread one.",
		text.Int(cores), text.Count(len(n.Labels), "point"), text.Plural(cores, "has", "have"), text.Count(n.Density.MinPoints, "neighbour"), WriteEps(n.Density.Eps)+n.Settings.Unit())
}

func (n narrator) wave(wave *engine.Wave) doc.Sentence {
	cluster, joined := text.Int(wave.Cluster+1), n.joined(wave.Rows)
	state := fmt.Sprintf("Cluster %s now has %s.", cluster, text.Int(n.Sizes[wave.Cluster]))
	if wave.Completes {
		state = fmt.Sprintf("Cluster %s reaches no further, and ends with %s.", cluster, text.Int(n.Sizes[wave.Cluster]))
	}
	switch {
	case wave.Count > 1:
		return doc.Sentence{Lead: "Grow.", Body: fmt.Sprintf("%s at once bring in %s. %s", text.Count(wave.Count, "wave"), joined, state)}
	case wave.Number > 1:
		return doc.Sentence{Lead: "Grow.", Body: fmt.Sprintf("The core points that joined last bring in their neighbours: %s. %s", joined, state)}
	}
	body := fmt.Sprintf("The first core point without a cluster is %s. Cluster %s starts with its neighbours: %s.",
		n.Problem.CallRows(int(n.Density.Seeds[wave.Cluster])), cluster, joined)
	if wave.Completes {
		body += " It ends there."
	}
	return doc.Sentence{Lead: "New cluster.", Body: body}
}

// joined counts some rows: "4 core points", "1 border point", "4 core points and 1 border point".
func (n narrator) joined(rows []int32) string {
	cores := 0
	for _, row := range rows {
		if n.Density.Core[row] {
			cores++
		}
	}
	var kinds []string
	if cores > 0 {
		kinds = append(kinds, text.Count(cores, "core point"))
	}
	if cores < len(rows) {
		kinds = append(kinds, text.Count(len(rows)-cores, "border point"))
	}
	return text.List(kinds)
}

func (n narrator) noise() string {
	found := fmt.Sprintf("With %s, no core point is left to start another.", text.Count(len(n.Sizes), "cluster"))
	left := TakeCensus(n.Density, n.Labels).Others
	if left == 0 {
		return found + " No point is noise."
	}
	return fmt.Sprintf("%s %s %s no core point within %s, and so %s noise.",
		found, text.Count(left, "point"), text.Plural(left, "has", "have"), WriteEps(n.Density.Eps)+n.Settings.Unit(), text.Plural(left, "is", "are"))
}
