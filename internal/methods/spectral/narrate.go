package spectral

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/text"
)

// Place implements method.Method.
func (Method) Place(frame *engine.Frame) method.Place {
	switch {
	case frame.End != engine.Running:
		return method.Place{Title: "Result"}
	case frame.Step == 0:
		return method.Place{Title: "Graph"}
	case frame.Step < clustering.EmbeddedStep:
		return method.Place{Title: "Moving"}
	case frame.Step == clustering.EmbeddedStep:
		return method.Place{Title: "Eigenvectors"}
	case frame.Step == clustering.KMeansStep:
		return method.Place{Title: "Start of k-means"}
	}
	return kmeans.Method{}.Place(frame.Embedded.KMeans)
}

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	e := m.Embedded.Embedding
	k, pieces := len(e.Values), len(e.Pieces)
	switch {
	case InKMeans(m.Frame):
		return kmeans.Method{}.Narrate(kMeansMoment(m))
	case m.End != engine.Running && isComplete(e, len(m.Labels)):
		return doc.Sentence{Lead: "Arbitrary.", Warning: true, Body: completeGraph(len(m.Labels))}
	case m.End != engine.Running && isArbitrary(e):
		return doc.Sentence{Lead: "Arbitrary.", Warning: true, Body: fmt.Sprintf(
			"The graph is in %s pieces, more than k, and cannot say which belong together. Raise k or the neighbours.",
			text.Int(pieces))}
	case m.End != engine.Running:
		return doc.Sentence{Lead: "Result.", Body: "The points are back in their own places, in the clusters that " +
			"k-means found. " + cutLinks(e, m.Labels)}
	case m.Step == 0:
		return doc.Sentence{Lead: "Graph.", Body: fmt.Sprintf(
			"Each point is linked to its %s nearest, counting itself. %s", text.Int(e.Neighbors), sayPieces(e))}
	case m.Step == 1:
		return doc.Sentence{Lead: "Moving.", Body: "Each point sets out for a new place, where the links are as " +
			"short as can be while the points stay spread out."}
	case m.Step < clustering.EmbeddedStep:
		return doc.Sentence{Lead: "Moving.", Body: "Linked points draw together, and the rest come apart. " +
			"The new places are eigenvectors of the graph's Laplacian."}
	case k == 1:
		return doc.Sentence{Lead: "Eigenvectors.", Body: "With k = 1 there is only one, the same for every point."}
	}
	landed := "Well-linked points now lie close together"
	if pieces >= k {
		landed = "All the points of a piece now lie on one spot"
	}
	return doc.Sentence{Lead: "Eigenvectors.", Body: fmt.Sprintf(
		"%s, which suits k-means. Eigenvector 1 is the same for all, so it is not drawn.", landed)}
}

// isArbitrary reports whether pieces have to share a cluster, though the graph prefers no way to share.
func isArbitrary(e *engine.Embedding) bool { return len(e.Values) > 1 && len(e.Pieces) > len(e.Values) }

// isComplete reports whether rows have to be parted, though each is linked to all the others.
func isComplete(e *engine.Embedding, rows int) bool {
	return e.Neighbors == rows && len(e.Values) > 1 && len(e.Values) < rows
}

func completeGraph(rows int) string {
	return fmt.Sprintf("Every row is linked to every other, so the graph favours no clusters: use --neighbors %d.",
		min(max(rows/2, 2), clustering.DefaultNeighbors))
}

// sayPieces says how the graph's pieces stand to k.
func sayPieces(e *engine.Embedding) string {
	k, pieces := len(e.Values), len(e.Pieces)
	against := "so each is a cluster"
	switch {
	case pieces == 1:
		return "The graph is in one piece."
	case pieces < k:
		against = fmt.Sprintf("fewer than k = %d, so some links must be cut", k)
	case pieces > k:
		against = fmt.Sprintf("more than k = %d, so some must share a cluster", k)
	}
	return fmt.Sprintf("The graph is in %s pieces, %s.", text.Int(pieces), against)
}

// countCut counts the links between different clusters.
func countCut(e *engine.Embedding, labels []int32) (cut int) {
	for _, link := range e.Links {
		if labels[link[0]] != labels[link[1]] {
			cut++
		}
	}
	return cut
}

func cutLinks(e *engine.Embedding, labels []int32) string {
	if cut := countCut(e, labels); cut > 0 {
		return fmt.Sprintf("They cut %s, out of %s.", text.Count(cut, "link"), text.Int(len(e.Links)))
	}
	return "They cut no link."
}

// Pseudocode puts two lines before those of k-means.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	inner := kMeansMoment(m)
	if inner.Frame == nil {
		inner.Frame = new(engine.Frame)
	}
	inner.Settings.K = len(m.Embedded.Values)
	code := kmeans.Method{}.Pseudocode(inner)
	code.Lines = slices.Insert(code.Lines, 0, "link nearest neighbours", "move points to eigenvectors")
	code.Present, code.Objective = code.Present+2, "cut few links"
	if m.Step < clustering.KMeansStep {
		code.Present = 1 + min(m.Step, 1)
	}
	return code
}
