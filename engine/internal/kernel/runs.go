package kernel

import "math"

// runStep is the number of values that the vector forms in this file take at a time. Go does the rest.
const runStep = 16

// Roots replaces each value by its square root.
func Roots(values []float64) { widest.roots(values) }

// AddChange adds min(distances[i], to) - min(distances[i], from) to sums[i]. No distance may be negative or NaN.
func AddChange(sums, distances []float64, from, to float64) {
	widest.addChange(sums[:len(distances)], distances, from, to)
}

// AddDifferences adds |values[i] - own| to sums[i], unless marks[i] is gap. Then it adds 1 to gaps[i] instead.
func AddDifferences(sums, gaps, values, marks []float64, own, gap float64) {
	widest.addDifferences(sums, gaps[:len(sums)], values[:len(sums)], marks[:len(sums)], own, gap)
}

func (f form) addDifferences(sums, gaps, values, marks []float64, own, gap float64) {
	for i := f.addSomeDifferences(sums, gaps, values, marks, own, gap); i < len(sums); i++ {
		if marks[i] == gap {
			gaps[i]++
		} else {
			sums[i] += math.Abs(values[i] - own)
		}
	}
}

// inVectors is how many of n values the form takes in vectors.
func (f form) inVectors(n int) int {
	if f == pureGo {
		return 0
	}
	return n / runStep * runStep
}

func (f form) roots(values []float64) {
	done := f.inVectors(len(values))
	if done > 0 {
		f.rootsVectors(values[:done])
	}
	for i := done; i < len(values); i++ {
		values[i] = math.Sqrt(values[i])
	}
}

func (f form) addChange(sums, distances []float64, from, to float64) {
	done := f.inVectors(len(sums))
	if done > 0 {
		f.addChangeVectors(sums[:done], distances, from, to)
	}
	sums = sums[done:]
	for i, distance := range distances[done:][:len(sums)] {
		sums[i] += lesser(distance, to) - lesser(distance, from)
	}
}

// lesser compares floats that are not negative by their bits, which is far quicker than min.
func lesser(a, b float64) float64 {
	return math.Float64frombits(uint64(min(int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}
