//go:build !noasm

package kernel

// widest is NEON, which every arm64 processor has.
const widest = neon

func (form) nearerVectors(
	blocks bool, out, limit []float64, columns [][]float64, from int, center []float64, parts *[8]float64,
) {
	if blocks {
		nearerBlocksNEON(out, limit, columns, from, center, parts)
	} else {
		nearerNEON(out, limit, columns, from, center, parts)
	}
}

func (form) expiredVectors(c *Centers, rows []int32, keys []uint32) int {
	return expiredNEON(rows, keys, c.Drift, c.LabelMask, &setBits)
}

func (form) rankVectors(b *Batch, c *Centers, count int, points []float32, oldKeys []uint32) {
	rankNEON(b.Keys[:count], b.Reach, b.Notable, b.Rows, oldKeys, points,
		c.dims, c.groups, b.tile, c.Slack, c.Drift, c.LabelMask, c.absMask, c.shrink, c.grow)
}

func (form) traceVectors(t *Tile, rows int, sums *Sums, centers []float64) {
	traceNEON((*[2 * Lanes]float64)(sums), t.values, t.stride, t.dims, centers, t.Labels[:rows], t.changes, t.targets)
}

func (form) hasTrial() bool { return false }

func (form) trialVectors(_, _, _ []float64, _ [][]float64, _ int, _ Trial, _ *[TrialCenters][8]float64) {
	panic("kernel: this build has no form of Trial")
}
