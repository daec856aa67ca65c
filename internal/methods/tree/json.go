package tree

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/worked"
)

// treeJSON is a tree as R's hclust gives it.
type treeJSON struct {
	Heights []float64 `json:"heights"`
	Merge   [][2]int  `json:"merge"`
	Order   []int     `json:"order"`
}

func inHclust(tree engine.Tree) treeJSON {
	rows := tree.Len() + 1
	inR := func(cluster int) int {
		if cluster < rows {
			return -(cluster + 1)
		}
		return cluster - rows + 1
	}
	d := treeJSON{Heights: heights(tree, 0, tree.Len()), Merge: make([][2]int, tree.Len())}
	for _, row := range leaves(tree) {
		d.Order = append(d.Order, row+1)
	}
	for i := range d.Merge {
		m := tree.Merge(i)
		d.Merge[i] = [2]int{inR(m.Left), inR(m.Right)}
	}
	return d
}

// Save gives the tree as R's hclust does.
func (Method) Save(f analysis.Fit) jsondoc.Object { return jsondoc.Object{inHclust(*f.Result.Tree)} }

// mergeJSON is the table of distances as a merge begins.
type mergeJSON struct {
	Merge     int         `json:"merge"`
	Height    float64     `json:"height"`
	Clusters  [][]int     `json:"clusters"`
	Distances [][]float64 `json:"distances"`
}

// StepsJSON gives the tree, and the table of distances before each merge that has one.
func (Method) StepsJSON(ctx context.Context, shared worked.Solution) (jsondoc.Object, error) {
	w := solution{shared}
	cut, err := w.Run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	tree, merges := cut.Merging.Tree, []mergeJSON{}
	for i := firstTabled(tree); i < tree.Len(); i++ {
		table, err := w.tableBefore(ctx, tree, i)
		if err != nil {
			return nil, err
		}
		merge := mergeJSON{Merge: i + 1, Height: tree.Merge(i).Height, Distances: table.Distances}
		for _, cluster := range table.Clusters {
			merge.Clusters = append(merge.Clusters, w.Problem.InputRows(slices.Sorted(slices.Values(tree.Rows(cluster)))))
		}
		merges = append(merges, merge)
	}
	return jsondoc.Object{inHclust(tree), jsondoc.Field("iterations", merges), jsondoc.Field("cluster", w.LabelsInJSON(cut))}, nil
}
