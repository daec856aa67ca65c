package steps

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/worked"
)

type treeStepsJSON struct {
	otherStepsJSON
	*report.TreeJSON
	Iterations []mergeJSON `json:"iterations"`
	Cluster    []int32     `json:"cluster"`
}

// mergeJSON is the table of distances as a merge begins.
type mergeJSON struct {
	Merge     int         `json:"merge"`
	Height    float64     `json:"height"`
	Clusters  [][]int     `json:"clusters"`
	Distances [][]float64 `json:"distances"`
}

func (s *Steps) mergesJSON(ctx context.Context, run *engine.Run) (*treeStepsJSON, error) {
	cut, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	tree, solution := cut.Merging.Tree, worked.NewSolution(s.problem, s.settings, run)
	d := &treeStepsJSON{otherStepsJSON: s.otherJSON(), TreeJSON: report.NewTreeJSON(&tree), Iterations: []mergeJSON{}}
	for _, label := range cut.Labels[:len(d.Points)] {
		d.Cluster = append(d.Cluster, label+1)
	}
	for i := worked.FirstTabled(tree); i < tree.Len(); i++ {
		table, err := solution.TableBefore(ctx, tree, i)
		if err != nil {
			return nil, err
		}
		merge := mergeJSON{Merge: i + 1, Height: tree.Merge(i).Height, Distances: table.Distances}
		for _, cluster := range table.Clusters {
			merge.Clusters = append(merge.Clusters, s.problem.InputRows(slices.Sorted(slices.Values(tree.Rows(cluster)))))
		}
		d.Iterations = append(d.Iterations, merge)
	}
	return d, nil
}
