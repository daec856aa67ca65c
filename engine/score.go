package engine

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/internal/choose"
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
// interpretation and validation of cluster analysis"). A cluster of one has width 0, and noise is left out.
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
	clustered, labels := data.set.Clustered(labels)
	widths, err := score.Silhouette(ctx, d.metric(), clustered, labels, k, seed)
	return (*Silhouettes)(widths), err
}

// An Agreement compares two groupings a and b of the same rows, such as the true groups and the
// clusters, or two runs. None of its scores depends on how either is numbered.
type Agreement struct {
	// Table[a][b] counts the rows in both group a and group b.
	Table [][]int
	// Match pairs each group of b with its own group of a so that the most rows agree.
	// It is -1 for the groups left over when b has more than a.
	Match []int
	// Mismatched counts the rows outside the matched pairs.
	Mismatched int
	// ARI is the adjusted Rand index (Hubert and Arabie 1985): 1 for equal groupings, about 0 for
	// unrelated ones, and 0 if there is no row to compare.
	ARI float64
	// Rand is the share of the pairs of rows that both put together, or both apart (Rand 1971).
	Rand float64
	// NMI is the mutual information of a and b, over the mean of their entropies.
	NMI float64
	// Purity is the share of the rows that belong to the commonest group of a within their group of b.
	Purity float64
}

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount.
// A row is left out unless both give it a label in range, so a negative label means unknown.
//
// Past 2^20 groups, or 2^26 pairs of them, no table is made: Table and Match are then nil, and Mismatched is -1.
func Agree(a, b []int32, aCount, bCount int) Agreement {
	return Agreement(score.Agree(a, b, aCount, bCount))
}

// Stability says how well each cluster is found again in 50 bootstrap samples (Hennig 2007).
type Stability struct {
	// Jaccard is the mean of each cluster's Resampled values, without the NaNs: 1 if it always comes back whole.
	Jaccard []float64
	// Resampled[cluster][sample] is the cluster's Jaccard index with its best match in that sample's fit: the rows in
	// both over the rows in either. It is NaN if the sample has no row of the cluster.
	Resampled [][]float64
	// Sample is the number of draws in each sample, if that is fewer than the rows, and otherwise 0. It is at most 10,000,
	// and down to 1,000 for wide data or medoids.
	Sample int
}

// Bootstrap measures the stability of c.K clusters, given each row's label. Each sample is drawn with replacement, and
// its distinct rows are fitted as c says, but without an explicit start or refining, and relocating an empty cluster.
// With too few c.Starts, poor local optima make good clusters look unstable.
func Bootstrap(ctx context.Context, d *Data, c Config, labels []int32) (*Stability, error) {
	c.StartRows, c.StartCenters, c.StartLabels, c.Refine = nil, nil, nil, false
	c.Height = 0 // heights change with the sample, so its tree is cut into as many clusters
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	if err := d.checkLabels(labels, c.K); err != nil {
		return nil, err
	}
	stability, err := choose.Bootstrap(ctx, p, labels)
	if err != nil {
		return nil, err
	}
	return new(Stability(stability)), nil
}
