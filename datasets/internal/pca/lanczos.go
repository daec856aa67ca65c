package pca

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// Only data without a leading direction needs more passes, and there one plane is as good as another.
	mostPasses = 40
	tolerance  = 1e-7
)

func (c centered) lanczos(ctx context.Context) ([]eigenpair, error) {
	return lanczos(ctx, len(c.columns), c.multiply)
}

// lanczos finds the top two eigenpairs of a symmetric matrix S of d rows without forming it
// (block Lanczos with full reorthogonalisation). Each pass over the data multiplies
// two more basis vectors by S; the small problem in that basis is solved exactly.
func lanczos(ctx context.Context, d int, multiply func(context.Context, [][]float64) ([][]float64, error)) ([]eigenpair, error) {
	random := rand.New(rand.NewPCG(1, 1))
	var basis, images [][]float64
	var pairs []eigenpair
	next := [][]float64{make([]float64, d), make([]float64, d)}
	for range mostPasses {
		for _, v := range next {
			basis = append(basis, extend(basis, v, random))
		}
		var err error
		next, err = multiply(ctx, basis[len(basis)-2:])
		if err != nil {
			return nil, err
		}
		images = append(images, next...)
		var residual float64
		pairs, residual, err = ritz(basis, images)
		if err != nil {
			return nil, err
		}
		if residual <= tolerance*pairs[0].value {
			break
		}
	}
	return pairs, nil
}

// multiply returns S times each vector.
func (c centered) multiply(ctx context.Context, vectors [][]float64) ([][]float64, error) {
	products := make([][]float64, len(vectors))
	for k := range products {
		products[k] = make([]float64, len(c.columns))
	}
	buffer := make([]float64, blockRows)
	err := c.eachBlock(ctx, func(block [][]float64) {
		scores := buffer[:len(block[0])]
		for k, vector := range vectors {
			clear(scores)
			for j, values := range block {
				floats.AddScaled(scores, vector[j], values)
			}
			for j, values := range block {
				products[k][j] += floats.Dot(scores, values)
			}
		}
	})
	return products, err
}

// extend returns the unit vector along what v adds to the basis, or a random one if it adds nothing.
func extend(basis [][]float64, v []float64, random *rand.Rand) []float64 {
	v = append([]float64(nil), v...)
	for {
		before := floats.Norm(v, 2)
		for range 2 { // the second round removes what rounding left
			for _, b := range basis {
				floats.AddScaled(v, -floats.Dot(v, b), b)
			}
		}
		if length := floats.Norm(v, 2); length > 1e-10*before {
			floats.Scale(1/length, v)
			return v
		}
		for j := range v {
			v[j] = random.NormFloat64()
		}
	}
}

// ritz returns the best two eigenpairs within the basis, and the larger of their residuals.
func ritz(basis, images [][]float64) (pairs []eigenpair, residual float64, err error) {
	small := mat.NewSymDense(len(basis), nil)
	for i := range basis {
		for j := i; j < len(basis); j++ {
			small.SetSym(i, j, floats.Dot(basis[i], images[j]))
		}
	}
	pairs, err = topTwo(small)
	if err != nil {
		return nil, 0, err
	}
	for k, pair := range pairs {
		vector, image := make([]float64, len(basis[0])), make([]float64, len(basis[0]))
		for i, weight := range pair.vector {
			floats.AddScaled(vector, weight, basis[i])
			floats.AddScaled(image, weight, images[i])
		}
		floats.AddScaled(image, -pair.value, vector)
		pairs[k].vector, residual = vector, max(residual, floats.Norm(image, 2))
	}
	return pairs, residual, nil
}
