// Package tree is all that kstep says, draws, works out, saves and exports for hierarchical clustering.
package tree

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Method is hierarchical clustering.
type Method struct{}

// Words implements method.Method.
func (Method) Words(s settings.Settings) method.Words {
	w := method.Words{
		Name:   "hierarchical clustering",
		Legend: plot.Legend{Ring: "just merged", Outline: "around what just merged", Plain: "still alone"},
		EachK:  fmt.Sprintf("Each k is a cut of the one tree, by %s linkage.", s.Linkage),
	}
	if s.Linkage == engine.DivisiveLinkage {
		w.Legend = plot.Legend{Ring: "just split", Outline: "around what just split", Plain: "now alone"}
	}
	if canInvert(s.Linkage) {
		w.EachK += " A merge below an earlier one counts at the earlier one's height."
	}
	return w
}

// canInvert reports whether a merge may be lower than the one before. Such linkages measure between centres.
func canInvert(l engine.Linkage) bool {
	return l == engine.CentroidLinkage || l == engine.MedianLinkage
}

// isInversion reports whether a merge is lower than an earlier one, by more than rounding.
func isInversion(tree engine.Tree, merge int) bool {
	return !engine.SameCost(tree.Merge(merge).Height, tree.Level(merge+1))
}

// StepName is what the tree is made of: "merge" or "split".
func StepName(tree engine.Tree) string {
	if tree.TopDown() {
		return "split"
	}
	return "merge"
}

// stepNumber counts a merge from 1, in the order in which the tree was made.
func stepNumber(tree engine.Tree, merge int) int {
	if tree.TopDown() {
		return tree.Len() - merge
	}
	return merge + 1
}

// soleMerge returns the merge that a step made or split, if there is exactly one.
func soleMerge(m engine.Merging) (merge int, ok bool) {
	return min(m.Before, m.Done), max(m.Before, m.Done) == min(m.Before, m.Done)+1
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string { return method.DescribeSettings(s) }

// Rule is the widest gap between the heights of the merges.
func (Method) Rule() (*choosing.Rule, choosing.Standing) { return choosing.Height, choosing.Leads }

// cutRange returns the heights between which a cut leaves k clusters: those of the highest merge that is kept, and of
// the first that is undone. They are 0 and +Inf where there is no such merge. At an inversion, high is below low.
func cutRange(tree engine.Tree, k int) (low, high float64) {
	kept := tree.Len() + 1 - k
	low, high = tree.Level(kept), math.Inf(1)
	if k > 1 {
		high = tree.Merge(kept).Height
	}
	return low, high
}

// leaves lists the rows from left to right.
func leaves(tree engine.Tree) []int { return tree.Rows(2 * tree.Len()) }
