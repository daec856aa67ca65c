package eigen

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/internal/num"
)

// Operator is a symmetric matrix that is known only by its products with vectors. Its entries should be near 1 or
// below, so that their squares do not overflow.
type Operator struct {
	Size int
	// Multiply returns the matrix times each vector, and leaves the vectors as they are.
	Multiply func(ctx context.Context, vectors [][]float64) ([][]float64, error)
}

// tolerance is the residual |Av - λv| at which a pair has converged, relative to the largest eigenvalue.
const tolerance = 1e-7

// Largest approximates the count largest eigenvalues, where count is at most Size, and their vectors. It uses the block
// Lanczos method with full reorthogonalisation: each pass multiplies count more vectors of an orthonormal basis, and
// solves the small problem within that basis exactly. It stops when the pairs have converged, or after mostPasses.
func (o Operator) Largest(ctx context.Context, count, mostPasses int) ([]Pair, error) {
	space := krylov{random: rand.New(rand.NewPCG(1, 1))}
	next := slices.Repeat([][]float64{make([]float64, o.Size)}, count)
	for pass := 1; ; pass++ {
		known := len(space.basis)
		for _, v := range next[:min(count, o.Size-known)] {
			space.extend(v)
		}
		var err error
		if next, err = o.Multiply(ctx, space.basis[known:]); err != nil {
			return nil, err
		}
		space.addImages(next)
		pairs, residual, err := space.ritzPairs(ctx, count)
		if err != nil || residual <= tolerance*pairs[0].Value || pass >= mostPasses || len(space.basis) == o.Size {
			return pairs, err
		}
	}
}

// krylov is the space in which the eigenvectors of a matrix A are sought.
type krylov struct {
	basis, images [][]float64 // images[i] is A times basis[i]
	projected     [][]float64 // the upper triangle of A within the basis: basis[i] · images[j]
	random        *rand.Rand
}

// extend adds to the basis the part of v that lies outside it, or a random direction if there is no such part.
func (k *krylov) extend(v []float64) {
	v = slices.Clone(v)
	for {
		before := norm(v)
		for range 2 { // the second round removes what rounding left
			for _, b := range k.basis {
				num.AddScaled(v, -num.Dot(v, b), b)
			}
		}
		if length := norm(v); length > 1e-10*before {
			for j := range v {
				v[j] /= length
			}
			k.basis = append(k.basis, v)
			return
		}
		for j := range v {
			v[j] = float64(float32(k.random.NormFloat64())) // the last bits of a draw differ between processors
		}
	}
}

// addImages takes the images of the vectors that the basis has gained.
func (k *krylov) addImages(images [][]float64) {
	for _, image := range images {
		k.projected = append(k.projected, make([]float64, len(k.images)))
		k.images = append(k.images, image)
		for i, row := range k.projected {
			k.projected[i] = append(row, num.Dot(k.basis[i], image))
		}
	}
}

// ritzPairs returns the best count eigenpairs within the basis, and the largest of their residuals.
func (k *krylov) ritzPairs(ctx context.Context, count int) (pairs []Pair, residual float64, err error) {
	small := make([][]float64, len(k.projected))
	for i, row := range k.projected {
		small[i] = slices.Clone(row)
	}
	pairs, err = Largest(ctx, small, count)
	for p, pair := range pairs {
		vector, image := make([]float64, len(k.basis[0])), make([]float64, len(k.basis[0]))
		for i, weight := range pair.Vector {
			num.AddScaled(vector, weight, k.basis[i])
			num.AddScaled(image, weight, k.images[i])
		}
		num.AddScaled(image, -pair.Value, vector)
		pairs[p].Vector, residual = vector, max(residual, norm(image))
	}
	return pairs, residual, err
}

func norm(v []float64) float64 { return math.Sqrt(num.Dot(v, v)) }
