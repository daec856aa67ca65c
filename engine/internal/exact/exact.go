// Package exact finds the k-means optimum of one column by dynamic programming (Fisher 1958).
package exact

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method has its result at step 0, with the clusters numbered from the lowest values up.
type Method struct{}

// Traits implements method.Method.
func (Method) Traits() clustering.Traits {
	return clustering.Traits{K: true, Centers: true, Cost: true, OneColumn: true}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule { return method.Schedule{} }

// Begin implements method.Method.
func (Method) Begin(ctx context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	column, k := task.Data.Columns[0], task.K
	lowest, err := lowestValues(ctx, column, k, func(clusters int) { task.Meter.Reach(float64(clusters) / float64(k+1)) })
	if err != nil {
		return nil, err
	}
	labels := make([]int32, len(column))
	for row, value := range column {
		cluster, isLowest := slices.BinarySearch(lowest, value)
		if !isLowest {
			cluster--
		}
		labels[row] = int32(cluster)
	}
	centers := task.Data.Means(labels, k, task.Workers)
	return method.Finished(clustering.ProvenOptimal, labels, points.Sizes(labels, k), centers), nil
}
