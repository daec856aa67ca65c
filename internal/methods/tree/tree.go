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
	return method.Words{
		Name:   "hierarchical clustering",
		Legend: plot.Legend{Ring: "just merged", Outline: "around what just merged", Plain: "still alone"},
		EachK:  fmt.Sprintf("Each k is a cut of the one tree, by %s linkage.", s.Linkage),
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string { return method.DescribeSettings(s) }

// Rule is the widest gap between the heights of the merges.
func (Method) Rule() (*choosing.Rule, choosing.Standing) { return choosing.Height, choosing.Leads }

// cutRange returns the heights between which a cut leaves k clusters: those of the last merge that is kept, and of the
// first that is undone. They are 0 and +Inf where there is no such merge.
func cutRange(tree engine.Tree, k int) (low, high float64) {
	kept, high := tree.Len()+1-k, math.Inf(1)
	if kept > 0 {
		low = tree.Merge(kept - 1).Height
	}
	if k > 1 {
		high = tree.Merge(kept).Height
	}
	return low, high
}

// leaves lists the rows from left to right.
func leaves(tree engine.Tree) []int { return tree.Rows(2 * tree.Len()) }
