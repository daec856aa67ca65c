package tree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// leafName is what stands for a row in a tree. One without a name is best known by its value, if it has only one.
func leafName(p *analysis.Problem, row int) string {
	if leavesAreValues(p) {
		return strings.ReplaceAll(text.Digits(p.OwnRow(row)[0], 7), ",", "")
	}
	return p.RowName(row)
}

// leavesAreValues reports whether leafName gives values.
func leavesAreValues(p *analysis.Problem) bool {
	return !p.HasNames() && len(p.Preparation.Columns) == 1
}

// clusterName writes some rows as A, as {A, B, C}, or if that takes more than about width, as {A +7}.
func clusterName(p *analysis.Problem, rows []int, width int) string {
	if len(rows) == 1 {
		return worked.Brief(leafName(p, rows[0]))
	}
	inOrder := cmp.Compare[int]
	if leavesAreValues(p) {
		inOrder = func(a, b int) int { return cmp.Compare(p.OwnRow(a)[0], p.OwnRow(b)[0]) }
	}
	if len(rows) <= width {
		var names []string
		for _, row := range slices.SortedFunc(slices.Values(rows), inOrder) {
			names = append(names, leafName(p, row))
		}
		if listed := strings.Join(names, ", "); len(listed) <= width {
			return "{" + listed + "}"
		}
	}
	return fmt.Sprintf("{%s +%d}", worked.Brief(leafName(p, slices.Min(rows))), len(rows)-1)
}

// CallCluster is clusterName, but gives only the size of a cluster whose rows are mere numbers.
func CallCluster(p *analysis.Problem, rows []int, width int) string {
	switch {
	case p.HasNames() || leavesAreValues(p):
		return clusterName(p, rows, width)
	case len(rows) == 1:
		return p.CallRows(rows[0])
	default:
		return text.Count(len(rows), "row")
	}
}
