package metric

import (
	"math"

	"github.com/kstep/kstep/engine/internal/points"
)

// ToRows adds up the distance from each row to the row that stands for its cluster.
func (p Pairs) ToRows(labels []int32, rows []int) Sums {
	sums := Sums{ByCluster: make([]float64, len(rows))}
	point, center := make([]float64, p.Data.Dims()), make([]float64, p.Data.Dims())
	for row, label := range labels {
		var distance float64
		if p.Data.Given != nil {
			distance = p.Data.Given[row][rows[label]]
		} else {
			distance = math.Sqrt(p.Distance.Squared(p.Data.ReadRow(point, row), p.Data.ReadRow(center, rows[label])))
		}
		sums.ByCluster[label] += distance
		sums.Total += distance
	}
	return sums
}

// Within is the within SS of k clusters, in which every row must be. With a given table, a cluster's is the sum of its
// pairs' squared distances over its size, which for points is the same as the sum about their mean.
func Within(data *points.Set, labels []int32, k, workers int) Sums {
	if data.Given == nil {
		return LeastSquares.Scatter(data, labels, data.Means(labels, k, workers), workers).Within
	}
	sums, sizes := Sums{ByCluster: make([]float64, k)}, points.Sizes(labels, k)
	for row, label := range labels {
		var squares float64
		for other, distance := range data.Given[row][:row] {
			if labels[other] == label {
				squares += float64(distance * distance)
			}
		}
		sums.ByCluster[label] += squares / float64(sizes[label])
		sums.Total += squares / float64(sizes[label])
	}
	return sums
}
