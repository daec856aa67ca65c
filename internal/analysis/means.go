package analysis

import (
	"math"

	"github.com/kstep/kstep/engine"
)

// Means returns each cluster's plain mean of each of Preparation.Columns, as the file has them: not filled, clipped,
// logged or projected. Gaps and noise are left out, and a mean of no values is NaN.
func (f Fit) Means() [][]float64 {
	p, k := f.Problem, len(f.Result.Sizes)
	means := make([][]float64, k)
	isAsRead := p.Preparation.OnlyScales() && !p.Preparation.IsScaled()
	for column := range p.Preparation.Columns {
		sums, counts := make([]float64, k), make([]float64, k)
		own := p.ownColumn(column, isAsRead)
		for row, label := range f.Result.Labels {
			if value := own(row); label != engine.NoCluster && !math.IsNaN(value) {
				sums[label] += value
				counts[label]++
			}
		}
		for cluster, sum := range sums {
			means[cluster] = append(means[cluster], sum/counts[cluster])
		}
	}
	return means
}

// ownColumn is OwnValue for one column, by the shortest way if it was fitted as it is.
func (p *Problem) ownColumn(column int, isAsRead bool) func(row int) float64 {
	if isAsRead {
		values := p.Matrix.Columns[column]
		return func(row int) float64 { return values[row] }
	}
	return func(row int) float64 { return p.OwnValue(row, column) }
}

// CentersAre reports whether the centres, in the data's own units, are these means but for rounding.
// A cluster without rows has a centre and no mean, and is passed over.
func (f Fit) CentersAre(means [][]float64) bool {
	const rounding = 1e-9
	for cluster, center := range f.Problem.OwnUnits(f.Result.Centers) {
		for j, value := range center {
			column := f.Problem.Preparation.Columns[j]
			size := 1.0
			if source := &f.Problem.Table.Columns[column.TableColumn]; !column.IsIndicator() {
				size = source.Max - source.Min
			}
			same := math.Abs(value-means[cluster][j]) <= rounding*max(size, math.Abs(value))
			if !same && f.Result.Sizes[cluster] > 0 {
				return false
			}
		}
	}
	return true
}

// Reshapes reports whether the preparation did more than to scale and encode. If so, a centre that is carried back to
// the data's own units is not the mean, the median or the medoid of its rows' values.
func (p *Problem) Reshapes() bool {
	for _, column := range p.Preparation.Columns {
		if column.Log || column.Filled > 0 || column.Clipped > 0 {
			return true
		}
	}
	components := p.Preparation.Components
	isReduced := components != nil && len(components.Loadings) < len(p.Preparation.Columns)
	return isReduced || p.Preparation.Space.KeepsShapeAlone()
}
