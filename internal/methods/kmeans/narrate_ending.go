package kmeans

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

func (n narrator) ending() doc.Sentence {
	if !n.Settings.LikeSklearn() || !n.Settings.Traits().LeastSquares || n.End == engine.ClusterEmpty {
		return n.whyEnded(n.SayCost())
	}
	sentence := n.whyEnded("")
	sentence.Body = fmt.Sprintf("In scikit-learn: inertia_ %s, n_iter_ %d; our cluster 1 is its label 0. %s",
		text.Digits(n.WithinSS, 7), len(n.Trace), strings.TrimSpace(sentence.Body))
	return sentence
}

func (n narrator) whyEnded(result string) doc.Sentence {
	iterations := text.Count(len(n.Trace), "iteration")
	tol := strconv.FormatFloat(n.Settings.Tol, 'g', -1, 64)
	switch n.End {
	case engine.ClusterEmpty:
		return doc.Sentence{Lead: "Stopped.", Warning: true, Body: fmt.Sprintf(
			"%s no points, so there is no %s to move to. Setting \"empty\" to relocate, drop or keep would let the run go on.", n.emptyClusters("has", "have"), n.Settings.Update)}
	case engine.IterationLimit:
		return doc.Sentence{Lead: "Stopped.", Warning: true, Body: fmt.Sprintf(
			"The limit of %s (max-iter) came before the %s rule was met. %s", iterations, n.Settings.Stop, result)}
	case engine.ProvenOptimal:
		return doc.Sentence{Lead: "Exact.", Body: "In one column the best clusters are stretches of the sorted values, and no other cuts beat these. " + result}
	case engine.Cycling:
		return doc.Sentence{Lead: "Cycling.", Warning: true, Body: fmt.Sprintf(
			"The centroids are back where an earlier iteration began, so the run would never settle: the %s does not suit this distance.", n.Settings.Update)}
	case engine.ShiftSmall:
		if n.Phase == engine.PhaseLastAssign {
			return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("In iteration %d the centroids moved too little to go on, and %s then changed cluster. %s",
				len(n.Trace), text.Count(n.Moved, "point"), result)}
		}
		return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("In iteration %d the centroids shifted by %s in all, below the tolerance of %s. %s",
			len(n.Trace), text.Number(n.Trace[len(n.Trace)-1].Shift), tol, result)}
	case engine.ErrorSteady:
		return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("In iteration %d the error (the summed distances, %s) changed by %s, within the tolerance of %s.",
			len(n.Trace), text.Number(n.Trace[len(n.Trace)-1].Error), text.Number(n.errorChange()), tol)}
	default:
		if n.Phase == engine.PhaseOptimalTransfer || n.Phase == engine.PhaseQuickTransfer {
			return n.settledByTransfers(iterations, result)
		}
		return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("No point changed cluster in iteration %d, so no centroid moves again. %s", n.Iteration, result)}
	}
}

// settledByTransfers keeps the last move in view: Hartigan-Wong can end in the iteration that made it.
func (n narrator) settledByTransfers(iterations, result string) doc.Sentence {
	if n.Transfer != nil {
		return doc.Sentence{Lead: "Converged.", Body: n.hartiganWong().Body + " No other move helps."}
	}
	return doc.Sentence{Lead: "Converged.", Body: fmt.Sprintf("After %s, no single point can move and lower within SS. %s", iterations, result)}
}

func (n narrator) errorChange() float64 {
	last, before := len(n.Trace)-1, 0.0
	if last > 0 {
		before = n.Trace[last-1].Error
	}
	return math.Abs(n.Trace[last].Error - before)
}

// emptiness explains a cluster that has no points, or what was just done about one.
func (n narrator) emptiness() (doc.Sentence, bool) {
	sentence := doc.Sentence{Lead: "Empty cluster.", Warning: true}
	switch {
	case n.Phase == engine.PhaseAssign && len(n.Empties) > 0:
		next := map[engine.EmptyPolicy]string{
			engine.EmptyRelocate: "The update will hand over the point farthest from its own centroid.",
			engine.EmptyDrop:     "The update will go on with fewer clusters.",
			engine.EmptyKeep:     "Its centroid will stay where it is.",
		}
		sentence.Body = fmt.Sprintf("%s no points: every point is nearer another centroid. %s", n.emptyClusters("has", "have"), next[n.Settings.Empty])
	case n.Phase == engine.PhaseAssign || n.Phase == engine.PhaseStart || len(n.Empties) == 0:
		return doc.Sentence{}, false
	case n.Settings.Empty == engine.EmptyKeep:
		sentence.Body = fmt.Sprintf("%s no points and so no %s. Such a centroid stays where it is, and may win points later.", n.emptyClusters("has", "have"), n.Settings.Update)
	case n.Empties[0].Row < 0:
		sentence.Body = fmt.Sprintf("%s no points and so no %s. The run goes on with %s, numbered afresh.",
			n.emptyClusters("had", "had"), n.Settings.Update, text.Count(len(n.Centers), "cluster"))
	default:
		first := n.Empties[0]
		sentence.Body = fmt.Sprintf("%s no points and so no %s. Cluster %d took %s from cluster %d: the point farthest from its own centroid.",
			n.emptyClusters("had", "had"), n.Settings.Update, first.Cluster+1, n.Problem.CallRows(first.Row), first.From+1)
	}
	return sentence, true
}

func (n narrator) emptyNow() []int {
	var clusters []int
	for cluster, size := range n.Sizes {
		if size == 0 {
			clusters = append(clusters, cluster)
		}
	}
	return clusters
}

func (n narrator) emptyClusters(one, many string) string {
	const mostListed = 4
	clusters := n.emptyNow()
	if len(clusters) == 0 {
		for _, empty := range n.Empties {
			clusters = append(clusters, empty.Cluster)
		}
	}
	numbers := make([]string, len(clusters))
	for i, cluster := range clusters {
		numbers[i] = strconv.Itoa(cluster + 1)
	}
	verb := text.Plural(len(numbers), one, many)
	if len(numbers) > mostListed {
		return text.Count(len(numbers), "cluster") + " " + verb
	}
	return text.Plural(len(numbers), "Cluster ", "Clusters ") + text.List(numbers) + " " + verb
}
