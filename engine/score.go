package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/choose"
	"github.com/kstep/kstep/engine/internal/score"
)

// Silhouette gives each row the width (b - a) / max(a, b), where a is its mean distance to the rest of its cluster,
// and b its mean distance to the nearest other cluster (Rousseeuw 1987, "Silhouettes: a graphical aid to the
// interpretation and validation of cluster analysis"). A cluster of one has width 0, and noise is left out.
//
// Above 4,000 rows (fewer past 64 columns) it works on a sample, which depends on seed and not on the labels.
func Silhouette(ctx context.Context, d *Data, labels []int32, k int, seed int32) (*Silhouettes, error) {
	return Euclidean.Silhouette(ctx, d, labels, k, seed)
}

// Silhouette is the function [Silhouette] under this distance. That one is Euclidean.
func (d Distance) Silhouette(ctx context.Context, data *Data, labels []int32, k int, seed int32) (*Silhouettes, error) {
	if err := d.checkScoring(data, labels, k); err != nil {
		return nil, err
	}
	clustered, labels := data.set.Clustered(labels)
	return score.Silhouette(ctx, data.Ruler(d).metric, clustered, labels, k, seed)
}

// SilhouetteWidths gives each row's width, and never samples, so its time grows with the square of the rows.
// A width is NaN for noise, and if there is only one cluster.
func (d Distance) SilhouetteWidths(ctx context.Context, data *Data, labels []int32, k int) ([]float64, error) {
	if err := d.checkScoring(data, labels, k); err != nil {
		return nil, err
	}
	return score.Widths(ctx, data.Ruler(d).metric, data.set, labels, k)
}

func (d Distance) checkScoring(data *Data, labels []int32, k int) error {
	if err := data.checkMade(); err != nil {
		return err
	}
	if err := cmp.Or(d, Euclidean).check(data); err != nil {
		return err
	}
	if most := max(data.Rows(), MaxK); k > most {
		return fmt.Errorf("k is %d, which is over the limit: use k of %d or less", k, most)
	}
	return data.checkLabels(labels, k)
}

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount.
// A row is left out unless both give it a label in range, so a negative label means unknown.
//
// Past 2^20 groups, or 2^26 pairs of them, no table is made: Table and Match are then nil, and Mismatched is -1.
func Agree(a, b []int32, aCount, bCount int) Agreement {
	return score.Agree(a, b, aCount, bCount)
}

// Information scores the Table of an [Agreement] in which a is the true groups, and b the clusters.
func Information(table [][]int) clustering.Information { return score.Information(table) }

// Bootstrap measures the stability of c.K clusters, given each row's label. Each sample is drawn with replacement, and
// its distinct rows are fitted as c says, but without an explicit start or refining, and relocating an empty cluster.
// A method without [Traits.K] finds as many clusters in a sample as it will, but c.K must still count those of the
// labels.
// With too few c.Starts, poor local optima make good clusters look unstable.
func Bootstrap(ctx context.Context, d *Data, c Config, labels []int32) (*Stability, error) {
	c.StartRows, c.StartCenters, c.StartLabels, c.Refine = nil, nil, nil, false
	c.Height = 0 // heights change with the sample, so its tree is cut into as many clusters
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	if most := max(d.Rows(), MaxK); c.K < 1 || c.K > most { // a method without k has not checked it
		return nil, fmt.Errorf("k is %d: give the number of clusters that the labels have, from 1 to %d", c.K, most)
	}
	if err := d.checkLabels(labels, c.K); err != nil {
		return nil, err
	}
	stability, err := choose.Bootstrap(ctx, p, labels)
	if err != nil {
		return nil, err
	}
	return &stability, nil
}
