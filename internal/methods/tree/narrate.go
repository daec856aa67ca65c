package tree

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Place implements method.Method.
func (Method) Place(frame *engine.Frame) method.Place {
	return method.Place{Title: title(frame), Done: "done", LastStep: frame.Merging.CutStep}
}

// title is "Start", "Merge 3 of 9", "Merges 31 to 54" or "Cut".
func title(frame *engine.Frame) string {
	switch m := frame.Merging; {
	case frame.Phase == engine.PhaseStart:
		return "Start"
	case frame.Phase == engine.PhaseCut:
		return "Cut"
	case m.Done == m.Before+1:
		return fmt.Sprintf("Merge %s of %s", text.Int(m.Done), text.Int(m.Tree.Len()))
	default:
		return fmt.Sprintf("Merges %s to %s", text.Int(m.Before+1), text.Int(m.Done))
	}
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	s, cut := m.Settings, "cut into "+text.Count(m.Merging.K, "cluster")
	if s.Height > 0 {
		cut = "cut at height " + text.Exact(s.Height)
	}
	return method.Pseudocode{
		Lines:     []string{"each point is a cluster", "keep merging the nearest two", cut},
		Present:   1 + slices.Index([]engine.Phase{engine.PhaseStart, engine.PhaseMerge, engine.PhaseCut}, m.Phase),
		Objective: string(s.Linkage) + ": " + linkageRule(s),
	}
}

// linkageRule says which two clusters count as the nearest. Ward's is about the within SS only for Euclidean distances.
func linkageRule(s settings.Settings) string {
	if s.Linkage == engine.WardLinkage && s.Distance != engine.Euclidean {
		return "clusters are measured by Ward's formula, on the " + string(s.Distance) + " distances"
	}
	return s.Linkage.Summary()
}

type narrator struct{ method.Moment }

// Narrate implements method.Method.
func (Method) Narrate(moment method.Moment) doc.Sentence {
	n, m := narrator{moment}, moment.Merging
	left := m.Tree.Len() + 1 - m.Done
	switch {
	case n.Phase == engine.PhaseCut:
		return n.cut()
	case n.Phase == engine.PhaseStart && left == 1:
		return doc.Sentence{Lead: "Start.", Body: "There is only one point, so nothing to merge."}
	case n.Phase == engine.PhaseStart:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("Each of the %s is a cluster, and the nearest two merge. %s linkage: %s.",
			text.Count(left, "point"), text.Capital(string(n.Settings.Linkage)), linkageRule(n.Settings))}
	case m.Done > m.Before+1:
		return doc.Sentence{Lead: "Merge.", Body: fmt.Sprintf("The nearest two clusters merged, %s times over, at heights up to %s. That leaves %s.",
			text.Int(m.Done-m.Before), text.Number(m.Tree.Merge(m.Done-1).Height), text.Count(left, "cluster"))}
	}
	merge := m.Tree.Merge(m.Before)
	a, b := m.Tree.Rows(merge.Left), m.Tree.Rows(merge.Right)
	rest := "That leaves " + text.Count(left, "cluster") + "."
	if left == 1 {
		rest = "The tree is whole; next comes the cut."
	}
	return doc.Sentence{Lead: "Merge.", Body: fmt.Sprintf("%s joined at height %s%s. %s", n.callPair(a, b), text.Number(merge.Height), n.heightMeans(merge, len(a)+len(b)), rest)}
}

func (n narrator) callPair(a, b []int) string {
	const widest = 22
	switch p := n.Problem; {
	case p.HasNames() || leavesAreValues(p):
		return clusterName(p, a, widest) + " and " + clusterName(p, b, widest)
	case len(b) == 1: // a comes first, so it is a row too
		return text.Capital(p.CallRows(a[0], b[0]))
	case len(a) == 1:
		return fmt.Sprintf("%s and a cluster of %s", text.Capital(p.CallRows(a[0])), text.Int(len(b)))
	default:
		return fmt.Sprintf("Clusters of %s and %s rows", text.Int(len(a)), text.Int(len(b)))
	}
}

// heightMeans says what the linkage measured.
func (n narrator) heightMeans(merge engine.Merge, rows int) string {
	switch linkage := n.Settings.Linkage; {
	case rows == 2:
		return ", the distance between them"
	case linkage == engine.SingleLinkage:
		return ", the distance between their nearest points"
	case linkage == engine.CompleteLinkage:
		return ", the distance between their farthest points"
	case linkage == engine.AverageLinkage:
		return ", the mean distance between their points"
	case n.Settings.Distance == engine.Euclidean:
		return fmt.Sprintf(": within SS rose by half its square, %s", text.Number(merge.Height*merge.Height/2))
	default:
		return ", by Ward's formula"
	}
}

func (n narrator) cut() doc.Sentence {
	m := n.Merging
	low, high := cutRange(m.Tree, m.K)
	clusters := fmt.Sprintf("%s, of %s", text.Count(m.K, "cluster"), rowsEach(n.Sizes))
	switch rounded := roundedAbove(m.Tree, m.K, n.Settings.Height); {
	case m.K == 1:
		return doc.Sentence{Lead: "Cut.", Body: fmt.Sprintf("No merge is undone, so all rows are one cluster. The highest is at %s.", text.Number(low))}
	case rounded != "":
		return doc.Sentence{Lead: "Cut at a merge.", Warning: true, Body: rounded}
	case n.Settings.Height > 0:
		return doc.Sentence{Lead: "Cut.", Body: fmt.Sprintf("Undoing the merges above height %s leaves %s.", text.Digits(n.Settings.Height, 7), clusters)}
	case engine.SameCost(low, high):
		return doc.Sentence{Lead: "Cut at a tie.", Warning: true, Body: fmt.Sprintf("Several merges are at height %s, so the order of the rows decides these %s.", text.Number(low), clusters)}
	}
	from, to := text.Apart(low, high)
	return doc.Sentence{Lead: "Cut.", Body: fmt.Sprintf("Any cut between heights %s and %s leaves %s.", from, to, clusters)}
}

// roundedAbove says so if the cut at a height, into k clusters, undoes a merge only through rounding. Otherwise it is "".
func roundedAbove(tree engine.Tree, k int, height float64) string {
	if _, undone := cutRange(tree, k); k == 1 || height == 0 || !engine.SameCost(undone, height) {
		return ""
	}
	return fmt.Sprintf("A merge at %s on paper is a little higher once rounded, so it is undone, as in R: cut a little higher to keep it.", text.Digits(height, 7))
}

func rowsEach(sizes []int) string {
	const mostListed = 5
	switch least, most := slices.Min(sizes), slices.Max(sizes); {
	case least == most:
		return text.Count(most, "row") + " each"
	case len(sizes) > mostListed:
		return fmt.Sprintf("%s to %s rows", text.Int(least), text.Int(most))
	}
	var listed []string
	for _, size := range sizes {
		listed = append(listed, text.Int(size))
	}
	return text.List(listed) + " rows"
}
