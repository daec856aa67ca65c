package score

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
)

// SampleRows draws, in ascending order, limit rows, or returns nil if the data has no more than
// that. Wide rows cost more, so past 64 columns it draws fewer, down to a quarter.
func SampleRows(d *points.Set, limit int, seed int32) []int {
	const cheapDims = 64
	size := int(float64(limit) * min(1, max(0.25, math.Sqrt(cheapDims/float64(d.Dims())))))
	if d.Rows() <= size {
		return nil
	}
	rows := random.R(seed).Sample(d.Rows(), size)
	slices.Sort(rows)
	return rows
}
