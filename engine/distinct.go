package engine

import (
	"math"
	"math/bits"
	"slices"
)

// Distinct counts the rows that differ from each other, and stops counting at limit.
func (d *Data) Distinct(limit int) int {
	if limit >= d.rows {
		return len(d.uniqueRows())
	}
	return len(d.firstAppearances(max(limit, 0)))
}

const (
	// leastSeparation is the least squared distance at which a centroid between two rows is still not on both.
	leastSeparation = 1e-320
	// From minuteValue up, even neighbouring floats are farther apart than that.
	minuteValue = 1e-140
)

// separable is Distinct for rows that squared distances can tell apart, which is how many clusters can be kept filled.
func (d *Data) separable(limit int) int {
	if !d.minute {
		return d.Distinct(limit)
	}
	var found [][]float64
	point := make([]float64, d.Dims())
	tooClose := func(other []float64) bool { return distanceSquared(point, other) < leastSeparation }
	for row := 0; row < d.rows && len(found) < limit; row++ {
		if d.readRow(point, row); !slices.ContainsFunc(found, tooClose) {
			found = append(found, d.Row(row))
		}
	}
	return len(found)
}

// firstAppearances lists, up to limit, the rows that repeat no earlier row.
func (d *Data) firstAppearances(limit int) []int32 {
	// An open-addressed table of row+1: a map would take several times the memory of narrow data.
	slots := make([]int32, limit+limit/2+1)
	found := make([]int32, 0, limit)
	for row := 0; row < d.rows && len(found) < limit; row++ {
		slot, _ := bits.Mul64(d.hashRow(row), uint64(len(slots)))
		for slots[slot] != 0 && !d.sameRow(row, int(slots[slot]-1)) {
			if slot++; slot == uint64(len(slots)) {
				slot = 0
			}
		}
		if slots[slot] == 0 {
			slots[slot] = int32(row + 1)
			found = append(found, int32(row))
		}
	}
	return found
}

func (d *Data) hashRow(row int) uint64 {
	const golden = 0x9e3779b97f4a7c15
	var hash uint64
	for _, column := range d.columns {
		if value := column[row]; value != 0 { // 0 and -0 are equal, but differ in their bits
			hash ^= math.Float64bits(value)
		}
		high, low := bits.Mul64(hash+golden, golden)
		hash = high ^ low
	}
	return hash * golden
}

func (d *Data) sameRow(a, b int) bool {
	for _, column := range d.columns {
		if column[a] != column[b] {
			return false
		}
	}
	return true
}

// repeatsAny reports whether row has the same values as any of others.
func (d *Data) repeatsAny(row int, others []int) bool {
	for _, other := range others {
		if d.sameRow(row, other) {
			return true
		}
	}
	return false
}
