// Package metric holds the distances between points, and the centres that go with them.
package metric

import (
	"context"

	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// Metric says which centre is nearest to a point, and where the centre of a cluster lies.
type Metric struct {
	Distance
	Center Center
}

// LeastSquares is the metric of k-means proper, whose cost is the within SS.
var LeastSquares = Metric{Euclidean{}, Mean{}}

// IsLeastSquares reports whether m is LeastSquares. The cost of any other is the sum of unsquared distances.
func (m Metric) IsLeastSquares() bool { return m == LeastSquares }

// Center is a rule for the centre of a cluster.
type Center interface {
	// Of returns the centre of one or more rows, which are in ascending order. It means nothing once ctx is done.
	Of(ctx context.Context, distance Distance, data *points.Set, rows []int) []float64
}

// CenterOf returns the centre of some rows, as [Center] has it.
func (m Metric) CenterOf(ctx context.Context, data *points.Set, rows []int) []float64 {
	return m.Center.Of(ctx, m.Distance, data, rows)
}

// Centers returns the centre of each of k clusters. An empty cluster's is the origin.
func (m Metric) Centers(ctx context.Context, data *points.Set, labels []int32, k, workers int) ([][]float64, error) {
	if m.Center == (Mean{}) {
		return data.Means(labels, k, workers), nil
	}
	centers, members := points.NewMatrix(k, data.Dims()), points.Members(labels, k)
	err := parallel.For(ctx, workers, k, func(_, cluster int) {
		if rows := members[cluster]; len(rows) > 0 {
			centers[cluster] = m.CenterOf(ctx, data, rows)
		}
	})
	if err != nil {
		return nil, err
	}
	return centers, ctx.Err()
}

// Improves reports whether a cost is lower than best by more than rounding could explain.
func Improves(cost, best float64) bool { return cost < best*(1-1e-12) }
