package eigen

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/num"
)

// rings is the adjacency matrix of a graph of separate rings. A ring of n has the eigenvalues 2 cos(2πj/n).
func rings(count, n int) Operator {
	return Operator{Size: count * n, Multiply: func(_ context.Context, vectors [][]float64) (products [][]float64, _ error) {
		for _, vector := range vectors {
			var product []float64
			for ring := range slices.Chunk(vector, n) {
				for i := range ring {
					product = append(product, ring[(i+1)%n]+ring[(i+n-1)%n])
				}
			}
			products = append(products, product)
		}
		return products, nil
	}}
}

func TestAnOperatorGivesRepeatedEigenvaluesAndIgnoresNegativeOnes(t *testing.T) {
	for _, c := range []struct {
		operator Operator
		want     []float64
	}{
		{rings(3, 20), []float64{2, 2, 2, 2 * math.Cos(math.Pi/10), 2 * math.Cos(math.Pi/10)}},
		{rings(1, 4), []float64{2, 0, 0}}, // the basis fills the space in the middle of a block
	} {
		pairs, err := c.operator.Largest(t.Context(), len(c.want), 100)
		if err != nil || len(pairs) != len(c.want) {
			t.Fatalf("got %d pairs, %v", len(pairs), err)
		}
		for i, pair := range pairs {
			images, _ := c.operator.Multiply(t.Context(), [][]float64{pair.Vector})
			num.AddScaled(images[0], -c.want[i], pair.Vector)
			if math.Abs(pair.Value-c.want[i]) > 1e-12 || norm(images[0]) > 2*tolerance || math.Abs(norm(pair.Vector)-1) > 1e-12 {
				t.Errorf("value %d is %v, with a residual of %v; want %v", i, pair.Value, norm(images[0]), c.want[i])
			}
		}
	}
}
