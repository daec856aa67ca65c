package kmeans

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// Summarise implements method.Method.
func (Method) Summarise(f analysis.Fit) method.Summary {
	summary := method.Summary{Ending: ending(f)}
	if f.Settings.LikeSklearn() && f.Settings.Traits().LeastSquares {
		summary.Peer = inSklearnsWords(f.Result)
	}
	return summary
}

func ending(f analysis.Fit) string {
	iterations := text.Count(f.Result.Iterations, "iteration")
	switch f.Result.End {
	case engine.ProvenOptimal:
		return "This is the proven optimum: no other clusters have a lower within SS."
	case engine.IterationLimit:
		return fmt.Sprintf("Stopped at the limit of %s, without converging.", iterations)
	case engine.Cycling:
		return fmt.Sprintf("Stopped after %s, in a cycle that would never converge.", iterations)
	case engine.ShiftSmall:
		if f.Settings.Stop == engine.StopOnRelativeShift {
			return fmt.Sprintf("Converged in %s: the centroids' squared shift was at most %g of the columns' mean variance.", iterations, f.Settings.Tol)
		}
		return fmt.Sprintf("Converged in %s: the centroids shifted by less than %g.", iterations, f.Settings.Tol)
	case engine.ErrorSteady:
		return fmt.Sprintf("Converged in %s: the error changed by at most %g.", iterations, f.Settings.Tol)
	default:
		return fmt.Sprintf("Converged in %s.", iterations)
	}
}

// Notes tells of empty clusters, and of a run that went round in a cycle.
func (Method) Notes(f analysis.Fit) []string {
	notes := emptyNotes(f)
	if f.Result.End == engine.Cycling {
		notes = append(notes, fmt.Sprintf("The run was going round in a cycle, and was ended after %s: use --update %s, or another start.",
			text.Count(f.Result.Iterations, "iteration"), f.Settings.Distance.Update()))
	}
	return notes
}

func emptyNotes(f analysis.Fit) []string {
	const mostTold = 5
	var notes []string
	for i, event := range f.Result.Empties {
		if i == mostTold {
			return append(notes, fmt.Sprintf("In all, a cluster was empty %s.", text.Count(len(f.Result.Empties), "time")))
		}
		when := "at the start"
		if event.Iteration > 0 {
			when = fmt.Sprintf("in iteration %d", event.Iteration)
		}
		remedy := "it was dropped, and the rest were numbered afresh"
		if f.Settings.Empty == engine.EmptyKeep {
			remedy = "its centre stayed where it was"
		}
		if event.Row >= 0 {
			row := f.Problem.CallRows(event.Row)
			if f.Problem.Table.Sampled() {
				row += " of the sample"
			}
			remedy = fmt.Sprintf("it took %s, the point farthest from its own centroid, from cluster %d", row, event.From+1)
		}
		notes = append(notes, fmt.Sprintf("Cluster %d was empty %s: %s.", event.Cluster+1, when, remedy))
	}
	return notes
}

// inSklearnsWords gives the attributes of a fitted KMeans much as NumPy prints them, to hold beside a notebook.
func inSklearnsWords(r *engine.Result) (d doc.Document) {
	const nameWidth = len("cluster_centers_  ")
	d.Begin("In scikit-learn's words, where our cluster 1 is its label 0")
	d.Add(doc.Preformatted(func(width int) (lines []string) {
		attribute := func(name string, values ...string) {
			for _, value := range values {
				lines, name = append(lines, fmt.Sprintf("%-*s%s", nameWidth, name, value)), ""
			}
		}
		attribute("inertia_", worked.Figure(r.WithinSS, 10))
		attribute("n_iter_", strconv.Itoa(r.Iterations))
		attribute("labels_", text.Wrap(labelArray(r.Labels), width-nameWidth)...)
		centers := centerArray(r.Centers)
		if len(centers[len(centers)-1]) > width-nameWidth {
			centers = []string{"the last table of centres above"}
		}
		attribute("cluster_centers_", centers...)
		return lines
	}))
	if r.End != engine.LabelsSettled {
		d.Say("The rows were assigned once more after the last update, so these centres need not be the means of the clusters shown.")
	}
	return d
}

func labelArray(labels []int32) string {
	const atEachEnd = 10
	write := func(label int32) string { return strconv.Itoa(int(label)) }
	if len(labels) <= 2*atEachEnd {
		return "[" + strings.Join(text.Each(labels, write), " ") + "]"
	}
	return "[" + strings.Join(slices.Concat(text.Each(labels[:atEachEnd], write), []string{"..."}, text.Each(labels[len(labels)-atEachEnd:], write)), " ") + "]"
}

func centerArray(centers [][]float64) []string {
	const decimals = 8
	write := func(value float64) string { return text.Fixed(value, decimals) }
	values := slices.Concat(centers...)
	width := max(len(write(slices.Min(values))), len(write(slices.Max(values))))
	lines := text.Each(centers, func(center []float64) string {
		return " [" + strings.Join(text.Each(center, func(value float64) string { return fmt.Sprintf("%*s", width, write(value)) }), " ") + "]"
	})
	lines[0] = "[" + lines[0][1:]
	lines[len(lines)-1] += "]"
	return lines
}
