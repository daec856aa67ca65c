package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// LeafName is what stands for a row in a tree. One without a name is best known by its value, if it has only one.
func (p *Problem) LeafName(row int) string {
	if p.LeavesAreValues() {
		return strings.ReplaceAll(text.Digits(p.OwnRow(row)[0], 7), ",", "")
	}
	return p.RowName(row)
}

// Brief cuts a row's name to what a table can afford.
func Brief(name string) string { return ansi.Truncate(name, 24, "…") }

// LeavesAreValues reports whether LeafName gives values.
func (p *Problem) LeavesAreValues() bool { return !p.HasNames() && len(p.Preparation.Columns) == 1 }

// ClusterName writes some rows as A, as {A, B, C}, or if that takes more than about width, as {A +7}.
func (p *Problem) ClusterName(rows []int, width int) string {
	if len(rows) == 1 {
		return Brief(p.LeafName(rows[0]))
	}
	if len(rows) <= width {
		var names []string
		for _, row := range slices.SortedFunc(slices.Values(rows), p.compareLeaves) {
			names = append(names, p.LeafName(row))
		}
		if listed := strings.Join(names, ", "); len(listed) <= width {
			return "{" + listed + "}"
		}
	}
	return fmt.Sprintf("{%s +%d}", Brief(p.LeafName(slices.Min(rows))), len(rows)-1)
}

// CallCluster is ClusterName, but gives only the size of a cluster whose rows are mere numbers.
func (p *Problem) CallCluster(rows []int, width int) string {
	switch {
	case p.HasNames() || p.LeavesAreValues():
		return p.ClusterName(rows, width)
	case len(rows) == 1:
		return p.CallRows(rows[0])
	default:
		return text.Count(len(rows), "row")
	}
}

func (p *Problem) compareLeaves(a, b int) int {
	if p.LeavesAreValues() {
		return cmp.Compare(p.OwnRow(a)[0], p.OwnRow(b)[0])
	}
	return a - b
}

// CutRange is between which heights a cut leaves k clusters: that of the last merge kept, and of the first undone.
// They are 0 and +Inf where there is none.
func CutRange(tree engine.Tree, k int) (low, high float64) {
	kept, high := tree.Len()+1-k, math.Inf(1)
	if kept > 0 {
		low = tree.Merge(kept - 1).Height
	}
	if k > 1 {
		high = tree.Merge(kept).Height
	}
	return low, high
}
