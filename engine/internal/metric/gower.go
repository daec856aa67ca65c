package metric

import (
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/internal/num"
)

// Variable is one column of a mixed table: a number that has been divided by its range, or a category with a 0/1
// column for each of its values.
type Variable struct {
	From, To int     // its columns are From to To-1
	Gap      float64 // the value that stands for a missing one in its first column, or NaN if none does
}

// Difference is how far apart two points are in the variable: from 0 to 1, or NaN if either lacks it.
// If b is a mean of rows, a category is judged by its commonest value.
func (v Variable) Difference(a, b []float64) float64 {
	if a[v.From] == v.Gap || b[v.From] == v.Gap {
		return math.NaN()
	}
	j := v.telling(b)
	return math.Abs(a[j] - b[j])
}

// telling returns the one column that tells how far a row is from a point: the number's, or that of its category.
func (v Variable) telling(point []float64) int {
	best := v.From
	for j := v.From + 1; j < v.To; j++ {
		if point[j] > point[best] {
			best = j
		}
	}
	return best
}

// Gower is the mean difference in the variables that both points have, and 1 if there are none (Gower 1971,
// "A general coefficient of similarity and some of its properties").
func Gower(variables []Variable) Distance {
	formula := func(a, b []float64) float64 {
		var sum, count float64
		for _, v := range variables {
			if difference := v.Difference(a, b); !math.IsNaN(difference) {
				sum, count = sum+difference, count+1
			}
		}
		return meanDifference(sum, count)
	}
	return &gower{formula, variables}
}

func meanDifference(sum, count float64) float64 {
	if count == 0 {
		return 1
	}
	return sum / count
}

// gower is its Func, to the bit, with a quicker loop over many rows.
type gower struct {
	Func
	variables []Variable
}

func (g *gower) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	const block = 512
	for done := 0; done < len(out); done += block {
		var room, gaps [block]float64
		sums, count := room[:min(block, len(out)-done)], 0.0
		for _, v := range g.variables {
			if center[v.From] == v.Gap {
				continue
			}
			count++
			j := v.telling(center)
			kernel.AddDifferences(sums, gaps[:], columns[j][from+done:], columns[v.From][from+done:], center[j], v.Gap)
		}
		for i, sum := range sums {
			sums[i] = meanDifference(sum, count-gaps[i])
		}
		squareUpTo(out[done:], limit[done:], sums)
	}
	return num.Sum(out)
}
