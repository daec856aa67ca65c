// Package density is DBSCAN (Ester, Kriegel, Sander and Xu 1996): a cluster is all that can be reached in short hops
// from one crowded place to the next.
package density

import "context"

// neighbors finds the points within eps of a point, itself included.
type neighbors interface {
	// cores says of each row whether it has at least minPoints neighbours.
	cores(ctx context.Context, minPoints int) ([]bool, error)
	// take appends those neighbours of a row that no earlier call has taken.
	take(rows []int32, row int32) []int32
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
			var next []int32
			for _, row := range wave {
				if err := ctx.Err(); err != nil {
					return err
				}
				if core[row] {
					before := len(next)
					next = near.take(next, row)
					h.join(next[before:], row)
				}
			}
			h.endWave(next)
			wave = next
		}
	}
	return nil
}
