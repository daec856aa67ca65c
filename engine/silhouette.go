package engine

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/internal/score"
)

// Silhouettes says how well each point sits in its cluster.
type Silhouettes struct {
	// Widths holds each cluster's widths, highest first. A cluster may have none in a sample.
	Widths [][]float64
	// Mean is over all the widths. It is NaN, and they are 0, if there is only one cluster.
	Mean float64
	// Sample is the number of rows scored if they are a sample, and otherwise 0.
	Sample int
}

// Silhouette gives each row the width (b - a) / max(a, b), where a is its mean distance to the rest of its cluster,
// and b its mean distance to the nearest other cluster (Rousseeuw 1987, "Silhouettes: a graphical aid to the
// interpretation and validation of cluster analysis"). A cluster of one has width 0.
//
// Above 4,000 rows (fewer past 64 columns) it works on a sample, which depends on seed and not on the labels.
func Silhouette(ctx context.Context, d *Data, labels []int32, k int, seed int32) (*Silhouettes, error) {
	return Euclidean.Silhouette(ctx, d, labels, k, seed)
}

// Silhouette is the function [Silhouette] under this distance.
func (d Distance) Silhouette(ctx context.Context, data *Data, labels []int32, k int, seed int32) (*Silhouettes, error) {
	if err := data.checkMade(); err != nil {
		return nil, err
	}
	if most := max(data.Rows(), MaxK); k > most {
		return nil, fmt.Errorf("k is %d, which is over the limit: use k of %d or less", k, most)
	}
	if err := data.checkLabels(labels, k); err != nil {
		return nil, err
	}
	widths, err := score.Silhouette(ctx, d.metric(), data.set, labels, k, seed)
	return (*Silhouettes)(widths), err
}
