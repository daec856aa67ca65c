package eigen

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// randomScatter may be singular, have repeated eigenvalues, or have columns of very different sizes.
func randomScatter(r *rand.Rand) *mat.SymDense {
	n, rows := 1+r.IntN(20), 1+r.IntN(30)
	data, isSparse := mat.NewDense(n, rows, nil), r.IntN(3) == 0
	overall, powers := math.Pow10(r.IntN(101)-50), []int{1, 1, 8, 90}[r.IntN(4)]
	for j := range n {
		scale := overall * math.Pow10(-r.IntN(powers))
		for row := range rows {
			switch {
			case !isSparse:
				data.Set(j, row, scale*r.NormFloat64())
			case r.IntN(n) == 0:
				data.Set(j, row, scale)
			}
		}
	}
	var scatter mat.SymDense
	scatter.SymOuterK(1, data)
	return &scatter
}

func upperRows(m *mat.SymDense) [][]float64 {
	return slices.Collect(slices.Chunk(slices.Clone(m.RawSymmetric().Data), m.SymmetricDim()))
}

// As many true and orthonormal pairs as there are rows leave no eigenvalue out.
func TestPairsAreTrueOrthonormalAndInOrder(t *testing.T) {
	const tolerance = 1e-13
	r := rand.New(rand.NewPCG(1, 0))
	for trial := range 500 {
		scatter := randomScatter(r)
		n := scatter.SymmetricDim()
		pairs, err := Largest(t.Context(), upperRows(scatter), n)
		if err != nil || len(pairs) != n {
			t.Fatalf("trial %d: %v", trial, err)
		}
		for i, pair := range pairs {
			var residual mat.VecDense
			vector := mat.NewVecDense(n, pair.Vector)
			residual.MulVec(scatter, vector)
			residual.AddScaledVec(&residual, -pair.Value, vector)
			if !(residual.Norm(2) <= tolerance*scatter.Trace()) || pair.Value > pairs[max(i-1, 0)].Value {
				t.Fatalf("trial %d: value %d is %v, with a residual of %v", trial, i, pair.Value, residual.Norm(2))
			}
			skew := math.Abs(vector.Norm(2) - 1)
			for _, other := range pairs[:i] {
				skew = max(skew, math.Abs(floats.Dot(pair.Vector, other.Vector)))
			}
			if !(skew <= tolerance) {
				t.Fatalf("trial %d: vector %d is %v from orthonormal", trial, i, skew)
			}
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Largest(ctx, [][]float64{{2, 1}, {0, 2}}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
