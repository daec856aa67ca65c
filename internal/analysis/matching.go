package analysis

import "github.com/kstep/kstep/engine"

// Matching is two labellings of the same rows, set against each other.
type Matching struct {
	engine.Agreement
	Rows      int     // how many rows have both labels
	Differing []int32 // the rows whose labels the best pairing does not match
}

// Match pairs the labels of a with those of b. A negative label in a leaves its row out.
func Match(a, b []int32, aCount, bCount int) Matching {
	m := Matching{Agreement: engine.Agree(a, b, aCount, bCount)}
	m.Differing = make([]int32, 0, m.Mismatched)
	for row, label := range a {
		if label < 0 {
			continue
		}
		m.Rows++
		if m.Match[b[row]] != int(label) {
			m.Differing = append(m.Differing, int32(row))
		}
	}
	return m
}
