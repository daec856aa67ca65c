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

// title is "Start", "Merge 3 of 9", "Merges 31 to 54" or "Cut", or the same of splits.
func title(frame *engine.Frame) string {
	m := frame.Merging
	switch merge, isSole := soleMerge(*m); {
	case frame.Phase == engine.PhaseStart:
		return "Start"
	case frame.Phase == engine.PhaseCut:
		return "Cut"
	case isSole:
		return fmt.Sprintf("%s of %s", stepsTitle(m.Tree, merge, merge+1), text.Int(m.Tree.Len()))
	default:
		return stepsTitle(m.Tree, merge, max(m.Before, m.Done))
	}
}

// stepsTitle names the merges from..to-1: "Merge 3", or "Splits 31 to 54".
func stepsTitle(tree engine.Tree, from, to int) string {
	name, a, b := text.Capital(StepName(tree)), stepNumber(tree, from), stepNumber(tree, to-1)
	if a == b {
		return name + " " + text.Int(a)
	}
	return fmt.Sprintf("%ss %s to %s", name, text.Int(min(a, b)), text.Int(max(a, b)))
}

// Pseudocode implements method.Pseudocoder.
func (Method) Pseudocode(m method.Moment) method.Pseudocode {
	s, cut := m.Settings, "cut into "+text.Count(m.Merging.K, "cluster")
	if s.Height > 0 {
		cut = "cut at height " + text.Exact(s.Height)
	}
	lines := []string{"each point is a cluster", "keep merging the nearest two", cut}
	if m.Merging.Tree.TopDown() {
		lines = []string{"all points are one cluster", "keep splitting the widest", cut}
	}
	return method.Pseudocode{
		Lines:     lines,
		Present:   1 + slices.Index([]engine.Phase{engine.PhaseStart, engine.PhaseMerge, engine.PhaseCut}, m.Phase),
		Objective: string(s.Linkage) + ": " + linkageRule(s),
	}
}

// linkageRule says which two clusters count as the nearest. Ward's is about the within SS only for Euclidean distances.
func linkageRule(s settings.Settings) string {
	if s.Linkage == engine.WardLinkage && s.Distance != engine.Euclidean {
		return "clusters are measured by Ward's formula, on the " + s.DistanceWord() + " distances"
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
	case m.Tree.Len() == 0:
		return doc.Sentence{Lead: "Start.", Body: "There is only one point, so nothing to " + StepName(m.Tree) + "."}
	case m.Tree.TopDown():
		return n.split()
	case n.Phase == engine.PhaseStart:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf("Each of the %s is a cluster, and the nearest two merge. %s linkage: %s.",
			text.Count(left, "point"), text.Capital(string(n.Settings.Linkage)), linkageRule(n.Settings))}
	case m.Done > m.Before+1:
		return doc.Sentence{Lead: "Merge.", Body: fmt.Sprintf("The nearest two clusters merged, %s times over, at heights up to %s. That leaves %s.",
			text.Int(m.Done-m.Before), text.Number(slices.Max(heights(m.Tree, m.Before, m.Done))),
			text.Count(left, "cluster"))}
	}
	merge := m.Tree.Merge(m.Before)
	a, b := m.Tree.Rows(merge.Left), m.Tree.Rows(merge.Right)
	means := n.heightMeans(merge, len(a)+len(b))
	if isInversion(m.Tree, m.Before) {
		means = ", below an earlier merge: an inversion, as a merger's centre can lie nearer than its parts"
	}
	return doc.Sentence{Lead: "Merge.", Body: fmt.Sprintf("%s joined at height %s%s. %s",
		n.callPair(a, b), text.Number(merge.Height)+n.Settings.Unit(), means, n.whatIsLeft())}
}

func (n narrator) whatIsLeft() string {
	if n.Iteration == n.Merging.CutStep-1 {
		return "The tree is whole; next comes the cut."
	}
	return "That leaves " + text.Count(n.Merging.Tree.Len()+1-n.Merging.Done, "cluster") + "."
}

// split narrates the steps of divisive clustering before the cut.
func (n narrator) split() doc.Sentence {
	m := n.Merging
	switch {
	case n.Phase == engine.PhaseStart:
		return doc.Sentence{Lead: "Start.", Body: fmt.Sprintf(
			"All %s are one cluster, and the widest cluster splits: %s.",
			text.Count(m.Tree.Len()+1, "point"), linkageRule(n.Settings))}
	case m.Before > m.Done+1:
		return doc.Sentence{Lead: "Split.", Body: fmt.Sprintf(
			"The widest cluster split, %s times over, at heights down to %s. %s",
			text.Int(m.Before-m.Done), text.Number(m.Tree.Merge(m.Done).Height), n.whatIsLeft())}
	}
	split := m.Tree.Merge(m.Done)
	return doc.Sentence{Lead: "Split.", Body: fmt.Sprintf("%s parted at height %s, the diameter of their cluster. %s",
		n.callPair(m.Tree.Rows(split.Left), m.Tree.Rows(split.Right)), text.Number(split.Height)+n.Settings.Unit(), n.whatIsLeft())}
}

func (n narrator) callPair(a, b []int) string {
	const widest = 22
	switch p := n.Problem; {
	case p.HasNames() || leavesAreValues(p):
		return clusterName(p, a, widest) + " and " + clusterName(p, b, widest)
	case len(a)+len(b) == 2:
		return text.Capital(p.CallRows(a[0], b[0]))
	case len(b) == 1:
		return n.callPair(b, a)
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
	case linkage == engine.WeightedLinkage:
		return ", a mean distance in which the two parts of each merger count alike"
	case linkage == engine.CentroidLinkage:
		return ", the distance between their means"
	case linkage == engine.MedianLinkage:
		return ", the distance between their centres"
	case linkage == engine.WardLinkage && n.Settings.Distance == engine.Euclidean:
		return fmt.Sprintf(": within SS rose by half its square, %s", text.Number(merge.Height*merge.Height/2))
	default:
		return ", by Ward's formula"
	}
}

func (n narrator) cut() doc.Sentence {
	m := n.Merging
	low, high := cutRange(m.Tree, m.K)
	clusters := fmt.Sprintf("%s, of %s", text.Count(m.K, "cluster"), rowsEach(n.Sizes))
	say := func(lead, format string, values ...any) doc.Sentence {
		return doc.Sentence{Lead: lead, Warning: lead != "Cut.", Body: fmt.Sprintf(format, values...)}
	}
	step, height := StepName(m.Tree), text.Digits(n.Settings.Height, 7)
	switch rounded := roundedAbove(m.Tree, m.K, n.Settings.Height); {
	case m.K == 1 && m.Tree.TopDown():
		return say("Cut.", "No split is kept, so all rows are one cluster. The highest is at %s.", text.Number(low))
	case m.K == 1:
		return say("Cut.", "No merge is undone, so all rows are one cluster. The highest is at %s.", text.Number(low))
	case rounded != "":
		return say("Cut at a "+step+".", "%s", rounded)
	case n.Settings.Height > 0 && m.Tree.TopDown():
		return say("Cut.", "Keeping only the splits above height %s leaves %s.", height, clusters)
	case n.Settings.Height > 0 && lowestUndone(m.Tree, m.K) <= n.Settings.Height:
		return say("Cut.", "Undoing the merges above height %s, and the lower ones that hold them, leaves %s.",
			height, clusters)
	case n.Settings.Height > 0:
		return say("Cut.", "Undoing the merges above height %s leaves %s.", height, clusters)
	case engine.SameCost(low, high):
		return say("Cut at a tie.", "Several %ss are at height %s, so the order of the rows decides these %s.",
			step, text.Number(low), clusters)
	case high < low:
		return say("Cut at an inversion.", "No height gives this cut. Undoing the last %s leaves %s.",
			text.Count(m.K-1, "merge"), clusters)
	}
	from, to := text.Apart(low, high)
	return say("Cut.", "Any cut between heights %s and %s leaves %s.", from, to+n.Settings.Unit(), clusters)
}

// roundedAbove says so if the cut at a height, into k clusters, undoes a merge only through rounding. Otherwise it is "".
func roundedAbove(tree engine.Tree, k int, height float64) string {
	if _, undone := cutRange(tree, k); k == 1 || height == 0 || !engine.SameCost(undone, height) {
		return ""
	}
	if tree.TopDown() {
		return fmt.Sprintf("A split at %s on paper is a little higher once rounded, so it is kept, as in R: "+
			"cut a little higher to undo it.", text.Digits(height, 7))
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
