// Package density is DBSCAN (Ester, Kriegel, Sander and Xu 1996): a cluster is all that can be reached in short hops
// from one crowded place to the next.
package density

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// neighbors finds the points within eps of a point, itself included.
type neighbors interface {
	// Crowded says of each row whether it has at least minPoints neighbours, and so is a core point.
	Crowded(ctx context.Context, minPoints int, report parallel.Progress) ([]bool, error)
	// Take has each row in turn take those of its neighbours that no earlier row has, and tells which they are.
	Take(ctx context.Context, rows []int32, tell func(taken []int32, by int32)) error
}

// grow makes the clusters, one at a time. Each starts at the first core point that has no cluster, and spreads in
// waves: the core points of one wave bring in their neighbours, which are the next. A border point joins, but brings
// in nobody. What no wave reaches is noise.
func grow(ctx context.Context, near neighbors, core []bool, h *history) error {
	for seed := range int32(len(core)) {
		if !core[seed] || h.reached(seed) {
			continue
		}
		h.beginCluster(seed)
		for wave := []int32{seed}; len(wave) > 0; {
			cores := slices.DeleteFunc(slices.Clone(wave), func(row int32) bool { return !core[row] })
			if err := near.Take(ctx, cores, h.join); err != nil {
				return err
			}
			wave = h.endWave()
		}
	}
	return nil
}
