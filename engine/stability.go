package engine

import (
	"context"

	"github.com/kstep/kstep/engine/internal/choose"
)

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
