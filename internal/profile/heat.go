package profile

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

// HeatMap returns the rows cluster by cluster, or in the order of a tree unless that is nil. Its cells are the fitted
// columns as z-scores, or the given distances.
func (c Clustering) HeatMap(
	ctx context.Context, names settings.ClusterNames, tree *spec.Dendrogram,
) (plot.HeatMap, error) {
	problem, order := c.Problem, slices.Concat(append(c.members(), c.noise())...)
	if tree != nil {
		order = appendLeaves(nil, tree.Merges, 2*len(tree.Merges))
	}
	m := plot.HeatMap{Tree: tree, RowName: func(at int) string { return problem.RowName(int(order[at])) }}
	for at, row := range order {
		if slot := int(c.Labels[row]); at == 0 || slot != m.Groups[len(m.Groups)-1].Slot {
			m.Groups = append(m.Groups, spec.Group{Name: "noise", Slot: slot})
			if slot >= 0 {
				m.Groups[len(m.Groups)-1].Name = names.Title(slot)
			}
		}
		m.Groups[len(m.Groups)-1].Rows++
	}
	var columns []heatColumn
	if problem.IsGiven() {
		for at, row := range order {
			values := make([]float64, len(order))
			for other := range values {
				values[other] = problem.Between(c.Distance, int(row), other)
			}
			columns = append(columns, newHeatColumn(m.RowName(at), values, order))
			m.Reach = max(m.Reach, slices.Max(values)/2)
		}
		m.Middle, m.Measure = m.Reach, "the given distance between two rows"
	} else {
		for j, values := range problem.Matrix.Columns {
			if err := ctx.Err(); err != nil {
				return m, err
			}
			columns = append(columns, newHeatColumn(text.Printable(problem.Matrix.Names[j]), values, order))
			columns[j].mean, columns[j].sd = meanAndSD(values)
		}
		m.Measure = "sd from the column's mean"
		if problem.IsScaled() && !problem.Preparation.OnlyScales() {
			m.Measure += ", as fitted"
		}
	}
	// Averaging many columns that have no order of their own would cancel out whatever sets the clusters apart.
	const mostInFileOrder = 60
	if len(columns) > mostInFileOrder && len(m.Groups) > 1 && !problem.IsGiven() && LayoutOf(problem).Columns == nil {
		columns, m.Measure = byPeak(columns, m.Groups), m.Measure+"; columns sorted by cluster"
	}
	m.Columns = text.Each(columns, func(column heatColumn) string { return column.name })
	m.Mean = func(first, last int) []float64 {
		means := make([]float64, len(columns))
		for j := range columns {
			means[j] = columns[j].over(first, last)
		}
		return means
	}
	return m, nil
}

func appendLeaves(rows []int32, merges []spec.Merge, cluster int) []int32 {
	if cluster <= len(merges) {
		return append(rows, int32(cluster))
	}
	merge := merges[cluster-len(merges)-1]
	return appendLeaves(appendLeaves(rows, merges, merge.Left), merges, merge.Right)
}

// heatColumn is a column whose rows are read in some order. It keeps the sum of each block of them, so that a map
// of a million rows can be drawn at any size without another pass over them.
type heatColumn struct {
	name           string
	values, blocks []float64
	order          []int32
	mean, sd       float64
}

const blockRows = 64

func newHeatColumn(name string, values []float64, order []int32) heatColumn {
	blocks := make([]float64, len(order)/blockRows+1)
	for at, row := range order {
		blocks[at/blockRows] += values[row]
	}
	return heatColumn{name: name, values: values, blocks: blocks, order: order, sd: 1}
}

// over is the mean of the rows from first to last-1, as a z-score.
func (c *heatColumn) over(first, last int) float64 {
	sum := 0.0
	for at := first; at < last; {
		if at%blockRows == 0 && at+blockRows <= last {
			sum, at = sum+c.blocks[at/blockRows], at+blockRows
		} else {
			sum, at = sum+c.values[c.order[at]], at+1
		}
	}
	if c.sd <= 1e-12*max(c.mean, -c.mean) { // all that is left of a constant column is rounding
		return 0
	}
	return standardize(sum/float64(last-first)-c.mean, c.sd)
}

// byPeak sorts columns by the group in which each is highest, and then by how high it is there.
func byPeak(columns []heatColumn, groups []spec.Group) (sorted []heatColumn) {
	peaks, heights := make([]int, len(columns)), make([]float64, len(columns))
	for j := range columns {
		first := 0
		for i, group := range groups {
			if height := columns[j].over(first, first+group.Rows); height > heights[j] {
				peaks[j], heights[j] = i, height
			}
			first += group.Rows
		}
	}
	byPeak := func(a, b int) int { return cmp.Or(peaks[a]-peaks[b], cmp.Compare(heights[b], heights[a])) }
	for _, j := range slices.SortedStableFunc(slices.Values(worked.UpTo(len(columns))), byPeak) {
		sorted = append(sorted, columns[j])
	}
	return sorted
}
