//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

// widest is the form that is used. GODEBUG=cpu.avx512f=off, and cpu.avx2=off, narrow it.
var widest = func() form {
	switch x86 := cpu.X86; {
	case !x86.HasAVX2 || !x86.HasFMA || !x86.HasPOPCNT || !x86.HasBMI1:
		return pureGo
	case x86.HasAVX512F && x86.HasAVX512DQ && x86.HasAVX512VL:
		return avx512
	default:
		return avx2
	}
}()

func (f form) nearerVectors(
	blocks bool, out, limit []float64, columns [][]float64, from int, center []float64, parts *[8]float64,
) {
	switch {
	case f == avx512 && blocks:
		nearerBlocksAVX512(out, limit, columns, from, center, parts)
	case f == avx512:
		nearerAVX512(out, limit, columns, from, center, parts)
	case blocks:
		nearerBlocksAVX2(out, limit, columns, from, center, parts)
	default:
		nearerAVX2(out, limit, columns, from, center, parts)
	}
}

func (f form) expiredVectors(c *Centers, rows []int32, keys []uint32) int {
	if f == avx512 {
		return expiredAVX512(rows, keys, c.Drift, c.LabelMask, nil)
	}
	return expiredAVX2(rows, keys, c.Drift, c.LabelMask, &setBits)
}

func (f form) rankVectors(b *Batch, c *Centers, count int, points []float32, oldKeys []uint32) {
	// The cache lines of a point are prefetched in equal shares, one before each group of centres.
	const lineValues = 16
	groups := len(c.groups) / (groupSize * (c.dims + 1))
	lines := uint32((c.dims + lineValues*groups - 1) / (lineValues * groups))
	if f == avx512 {
		rankAVX512(b.Keys[:count], b.Reach, b.Notable, b.Rows, oldKeys, points,
			uint32(c.dims), lines, c.groups, b.tile, c.Slack, c.Drift, c.LabelMask, c.absMask, c.shrink, c.grow)
	} else {
		rankAVX2(b.Keys[:count], b.Reach, b.Notable, b.Rows, oldKeys, points,
			uint32(c.dims), lines, c.groups, b.tile, c.Slack, c.Drift, c.LabelMask, c.absMask, c.shrink, c.grow)
	}
}

func (f form) traceVectors(t *Tile, rows int, sums *Sums, centers []float64) {
	if f == avx512 {
		traceAVX512((*[2 * Lanes]float64)(sums), t.values, t.stride, t.dims, centers, t.Labels[:rows], t.changes, t.targets)
	} else {
		traceAVX2((*[2 * Lanes]float64)(sums), t.values, t.stride, t.dims, centers, t.Labels[:rows], t.changes, t.targets)
	}
}

func (f form) hasTrial() bool { return f != pureGo }

func (f form) trialVectors(out, limit, room []float64, columns [][]float64, from int, t Trial, parts *[TrialCenters][8]float64) {
	for first := 0; first < len(columns); first += trialColumns {
		// Each band fetches the next into the cache, and the last the first band of the rows that follow.
		band, values := columns[first:min(first+trialColumns, len(columns))], t.values[first:]
		isLast, ahead, aheadFrom := len(band) == len(values), columns, from+len(out)
		if !isLast {
			ahead, aheadFrom = columns[min(first+trialColumns, len(columns)-trialColumns):], from
		}
		if f == avx512 {
			trialAVX512(out, limit, room, band, ahead, from, aheadFrom, values, t.Candidates, first == 0, isLast, parts)
		} else {
			trialAVX2(out, limit, room, band, ahead, from, aheadFrom, values, t.Candidates, first == 0, isLast, parts)
		}
	}
}
