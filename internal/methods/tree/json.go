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

// StepsJSON gives the tree, and the table of distances before each merge that has one, or the splits.
func (Method) StepsJSON(ctx context.Context, shared worked.Solution) (jsondoc.Object, error) {
	w := solution{shared}
	cut, err := w.Run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	tree := cut.Merging.Tree
	iterations := w.mergesJSON
	if tree.TopDown() {
		iterations = w.splitsJSON
	}
	steps, err := iterations(ctx, tree)
	return jsondoc.Object{inHclust(tree), steps, jsondoc.Field("cluster", w.LabelsInJSON(cut))}, err
}

func (w solution) rowsJSON(tree engine.Tree, cluster int) []int {
	return w.Problem.InputRows(slices.Sorted(slices.Values(tree.Rows(cluster))))
}

func (w solution) mergesJSON(ctx context.Context, tree engine.Tree) (jsondoc.Object, error) {
	merges := []mergeJSON{}
	for i := firstTabled(tree); i < tree.Len(); i++ {
		table, err := w.tableBefore(ctx, tree, i)
		if err != nil {
			return nil, err
		}
		merge := mergeJSON{Merge: i + 1, Height: tree.Merge(i).Height, Distances: table.Distances}
		for _, cluster := range table.Clusters {
			merge.Clusters = append(merge.Clusters, w.rowsJSON(tree, cluster))
		}
		merges = append(merges, merge)
	}
	return jsondoc.Object{jsondoc.Field("iterations", merges)}, nil
}

// splitJSON is a split, with the rows that left for the splinter group in turn.
type splitJSON struct {
	Split    int     `json:"split"`
	Height   float64 `json:"height"`
	Rows     []int   `json:"rows"`
	Splinter []int   `json:"splinter"`
}

func (w solution) splitsJSON(_ context.Context, tree engine.Tree) (jsondoc.Object, error) {
	splits := []splitJSON{}
	for _, i := range inTurn(tree, firstTabled(tree), tree.Len()) {
		rounds, err := w.roundsOf(tree, i)
		if err != nil {
			return nil, err
		}
		splits = append(splits, splitJSON{
			Split: stepNumber(tree, i), Height: tree.Merge(i).Height,
			Rows: w.rowsJSON(tree, tree.Len()+1+i), Splinter: w.Problem.InputRows(splinterOf(rounds)),
		})
	}
	return jsondoc.Object{jsondoc.Field("iterations", splits)}, nil
}
