package points

import (
	"math"
	"math/bits"
	"slices"
)

// Distinct counts the rows that differ from each other, and stops counting at limit.
func (s *Set) Distinct(limit int) int {
	if limit >= s.rows {
		return len(s.Unique())
	}
	return len(s.firstAppearances(max(limit, 0), nil))
}

// Copies returns the rows that repeat no earlier row, and for every row the place among those of the one it equals.
func (s *Set) Copies() (unique, places []int32) {
	places = make([]int32, s.rows)
	return s.firstAppearances(s.rows, places), places
}

// firstAppearances lists, up to limit, the rows that repeat no earlier row. It fills in places, unless that is nil.
func (s *Set) firstAppearances(limit int, places []int32) []int32 {
	// An open-addressed table of places in found, from 1: a map would take several times the memory of narrow data.
	slots := make([]int32, limit+limit/2+1)
	found := make([]int32, 0, limit)
	for row := 0; row < s.rows && len(found) < limit; row++ {
		slot, _ := bits.Mul64(s.hashRow(row), uint64(len(slots)))
		for slots[slot] != 0 && !s.sameRow(row, int(found[slots[slot]-1])) {
			slot++
			if slot == uint64(len(slots)) {
				slot = 0
			}
		}
		if slots[slot] == 0 {
			found = append(found, int32(row))
			slots[slot] = int32(len(found))
		}
		if places != nil {
			places[row] = slots[slot] - 1
		}
	}
	return found
}

// identifying returns the columns that decide whether two rows are equal. For a table of distances that is the table
// itself, since its drawing may put different rows in one place.
func (s *Set) identifying() [][]float64 {
	if s.Given != nil {
		return s.Given
	}
	return s.Columns
}

func (s *Set) hashRow(row int) uint64 {
	const golden = 0x9e3779b97f4a7c15
	var hash uint64
	for _, column := range s.identifying() {
		if value := column[row]; value != 0 { // 0 and -0 are equal, but differ in their bits
			hash ^= math.Float64bits(value)
		}
		high, low := bits.Mul64(hash+golden, golden)
		hash = high ^ low
	}
	return hash * golden
}

func (s *Set) sameRow(a, b int) bool {
	for _, column := range s.identifying() {
		if column[a] != column[b] {
			return false
		}
	}
	return true
}

// Repeats reports whether row has the same values as any of others.
func (s *Set) Repeats(row int, others []int) bool {
	return slices.ContainsFunc(others, func(other int) bool { return s.sameRow(row, other) })
}

// AllDiffer reports whether no two of the rows have the same values.
func (s *Set) AllDiffer(rows []int) bool {
	for i, row := range rows {
		if s.Repeats(row, rows[:i]) {
			return false
		}
	}
	return true
}

// Find returns the first row that equals a point, or -1.
func (s *Set) Find(point []float64) int {
	other := make([]float64, len(point))
	for row, value := range s.Columns[0] {
		if value == point[0] && slices.Equal(s.ReadRow(other, row), point) {
			return row
		}
	}
	return -1
}
