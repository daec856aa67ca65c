// Package eigen finds the largest eigenvalues of a symmetric matrix, and their vectors: of a small one by the symmetric
// QR algorithm (Golub and Van Loan, "Matrix Computations", 8.3), and of a large [Operator] by iterating. Unlike a
// library's, its results have the same bits on every processor: sums have one order, and products are rounded before
// they are added.
package eigen

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Pair is an eigenvalue and its vector, of length 1.
type Pair struct {
	Value  float64
	Vector []float64
}

// Largest returns so many pairs, the largest value first. The matrix is symmetric and finite.
// Only its upper triangle is read, and that is overwritten.
func Largest(ctx context.Context, matrix [][]float64, count int) ([]Pair, error) {
	exponent := normalize(matrix)
	t, reflections, err := tridiagonalize(ctx, matrix)
	if err != nil {
		return nil, err
	}
	rotations := t.diagonalize()

	order := make([]int, len(matrix))
	for i := range order {
		order[i] = len(order) - 1 - i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(t.diagonal[b], t.diagonal[a]) })

	// The vectors of a diagonal matrix are the axes. Undoing each step carries them back.
	pairs := make([]Pair, count)
	for i, axis := range order[:count] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		vector := make([]float64, len(matrix))
		vector[axis] = 1
		for _, r := range slices.Backward(rotations) {
			r.undo(vector)
		}
		for _, r := range slices.Backward(reflections) {
			r.apply(vector)
		}
		pairs[i] = Pair{math.Ldexp(t.diagonal[axis], exponent), vector}
	}
	return pairs, nil
}

// normalize divides the matrix by a power of two, so that its largest entry is near 1 and no square overflows.
func normalize(matrix [][]float64) (exponent int) {
	var largest float64
	for i, row := range matrix {
		largest = max(largest, slices.Max(row[i:]), -slices.Min(row[i:]))
	}
	_, exponent = math.Frexp(largest)
	for i, row := range matrix {
		for j := i; j < len(row); j++ {
			row[j] = math.Ldexp(row[j], -exponent)
		}
	}
	return exponent
}

// negligible is far below the rounding of a normalized matrix, and far above where squares vanish.
const negligible = 0x1p-200
