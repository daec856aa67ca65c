package points

import (
	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/kdtree"
	"github.com/kstep/kstep/engine/internal/kernel"
)

// SuitsTree reports whether Tree can be had, and is the quickest way to assign the rows to k clusters.
func (s *Set) SuitsTree(k int) bool {
	const mostRows = 1 << 21 // a tree takes some 27 bytes a row
	// With few rows to a cluster, most boxes lie on a border, and package bounds is quicker. Wider vectors speed that
	// up but not the tree, so they raise the threshold.
	leastClusterRows := 1024 * kernel.DotLanes()
	return s.Dims() == 2 && s.summedExactly() && s.rows <= mostRows && s.rows >= k*leastClusterRows
}

func (s *Set) newTree() *kdtree.Tree {
	return kdtree.New(s.Columns[0], s.Columns[1], [2]exactsum.Grid{*s.grids[0], *s.grids[1]}, s.Workers())
}
