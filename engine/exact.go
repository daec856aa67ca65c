package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine/internal/segment"
)

func exactMethod() method {
	return method{
		name:    Exact,
		summary: "the proven optimum, by dynamic programming; for one column only",
		solve:   solveOneColumn,
	}
}

// solveOneColumn numbers the clusters from the lowest values up.
func solveOneColumn(ctx context.Context, d *Data, k int, progress func(share float64)) ([]int32, error) {
	if d.Dims() != 1 {
		return nil, fmt.Errorf("the exact algorithm needs one column, but the data has %d: choose one column, or refine another algorithm's result", d.Dims())
	}
	lowest, err := segment.Lowest(ctx, d.columns[0], k, func(clusters int) { progress(float64(clusters) / float64(k)) })
	if err != nil {
		return nil, err
	}
	labels := make([]int32, d.rows)
	for row, value := range d.columns[0] {
		cluster, isLowest := slices.BinarySearch(lowest, value)
		if !isLowest {
			cluster--
		}
		labels[row] = int32(cluster)
	}
	return labels, nil
}
