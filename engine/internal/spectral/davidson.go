package spectral

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/eigen"
)

const (
	// tolerance is by what share of itself an eigenvalue may still be too high. It is relative, since those of a long
	// chain are tiny.
	tolerance  = 1e-6
	mostPasses = 5000
)

// lowest finds the count lowest eigenpairs at right angles to the known eigenvectors, by the block form of Davidson's
// method (Crouzeix, Philippe and Sadkane 1994, "The Davidson method"). Each pass solves the problem within a small
// basis, and adds a correction to the basis for each pair that is not yet right. It begins with count random vectors,
// so that it finds every copy of a repeated eigenvalue.
func lowest(ctx context.Context, a normalized, known [][]float64, count int) ([]eigen.Pair, error) {
	size := len(a.roots)
	s := subspace{a: a, known: len(known), vectors: slices.Clip(known)}
	s.image, s.scratch = make([]float64, size), make([]float64, size)
	random := rand.New(rand.NewPCG(1, 1))
	for len(s.projected) < count && ctx.Err() == nil {
		v := make([]float64, size)
		for i := range v {
			v[i] = float64(random.Int32() - 1<<30)
		}
		for range 3 { // steps of inverse iteration cost far less than passes, and do as much good at first
			orthonormalize(v, s.vectors)
			a.roughInverse(v, v)
		}
		s.extend(v)
	}
	// The leading pairs that have settled are passed over, until a last pass checks them all.
	pairs, settled := make([]eigen.Pair, count), 0
	for range mostPasses {
		within, err := s.solve(ctx, count)
		if err != nil {
			return nil, err
		}
		from := settled
		for i := from; i < count; i++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			s.recycle(pairs[i].Vector)
			pairs[i] = eigen.Pair{Value: within[i].Value, Vector: s.combine(within[i].Vector)}
			a.times(s.image, pairs[i].Vector, s.scratch)
			num.AddScaled(s.image, -pairs[i].Value, pairs[i].Vector)
			correction := s.zeros()
			a.roughInverse(correction, s.image)
			excess := num.Dot(correction, s.image) // about by how much the eigenvalue is too high
			if isRight := excess <= tolerance*pairs[i].Value || !s.extend(correction); isRight && i == settled {
				settled++
			}
		}
		if settled == count && from == 0 {
			return pairs, nil
		}
		settled %= count
	}
	return nil, errors.New("the eigenvectors of the graph did not settle: use another k, or other --neighbors")
}

// subspace is where the eigenvectors are sought.
type subspace struct {
	a normalized
	// vectors are orthonormal. The first are the known eigenvectors, and the rest are the basis.
	vectors [][]float64
	known   int
	// projected is the lower triangle of the matrix within the basis.
	projected      [][]float64
	image, scratch []float64
	spare          [][]float64
}

// recycle takes back vectors that are no longer needed, since new memory costs about as much as the arithmetic.
func (s *subspace) recycle(vectors ...[]float64) { s.spare = append(s.spare, vectors...) }

func (s *subspace) zeros() (v []float64) {
	if last := len(s.spare) - 1; last >= 0 {
		v, s.spare = s.spare[last], s.spare[:last]
	}
	return append(v[:0], make([]float64, len(s.image))...)
}

// extend adds to the basis the part of v that lies outside it, and reports whether there was any.
func (s *subspace) extend(v []float64) bool {
	if len(s.vectors) == len(v) || !orthonormalize(v, s.vectors) {
		return false
	}
	s.vectors = append(s.vectors, v)
	s.a.times(s.image, v, s.scratch)
	row := make([]float64, len(s.projected)+1)
	for i, b := range s.vectors[s.known:] {
		row[i] = num.Dot(b, s.image)
	}
	s.projected = append(s.projected, row)
	return true
}

// solve returns at least the count lowest eigenpairs within the basis, as weights of its vectors. If the basis has
// grown large, it is first cut down to the lowest of those, which bounds the memory.
func (s *subspace) solve(ctx context.Context, count int) ([]eigen.Pair, error) {
	size, kept := len(s.projected), count+count/2+3
	negated := make([][]float64, size)
	for i := range negated {
		negated[i] = make([]float64, size)
		for j := i; j < size; j++ {
			negated[i][j] = -s.projected[j][i]
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	pairs, err := eigen.Largest(ctx, negated, min(kept, size))
	for i := range pairs {
		pairs[i].Value = -pairs[i].Value
	}
	if err != nil || size < kept+2*count+6 {
		return pairs, err
	}
	vectors, projected := slices.Clone(s.vectors[:s.known]), make([][]float64, kept)
	for i, pair := range pairs {
		vectors, projected[i] = append(vectors, s.combine(pair.Vector)), append(make([]float64, i), pair.Value)
		pairs[i].Vector = append(make([]float64, i), 1)
	}
	s.recycle(s.vectors[s.known:]...)
	s.vectors, s.projected = vectors, projected
	return pairs, nil
}

// combine returns a weighted sum of the first vectors of the basis.
func (s *subspace) combine(weights []float64) []float64 {
	sum := s.zeros()
	addAll(sum, weights, s.vectors[s.known:])
	return sum
}

// orthonormalize takes out of v its parts along some orthonormal vectors, and scales the rest to length 1.
// It reports false if no more than rounding is left.
func orthonormalize(v []float64, others [][]float64) bool {
	first, parts := math.Sqrt(num.Dot(v, v)), make([]float64, len(others))
	length := first
	// If nearly all of v cancels, rounding leaves parts that a second round has to take out.
	for before := math.Inf(1); length < before/100 && length > 1e-12*first; {
		for i, other := range others {
			parts[i] = -num.Dot(v, other)
		}
		addAll(v, parts, others)
		before, length = length, math.Sqrt(num.Dot(v, v))
	}
	scale := 1 / length
	for i := range v {
		v[i] *= scale
	}
	return length > 1e-12*first
}

// addAll adds weights[j] times vectors[j] to sum. It takes four at a time, which spares most of the writing.
func addAll(sum, weights []float64, vectors [][]float64) {
	for ; len(weights) >= 4; weights, vectors = weights[4:], vectors[4:] {
		a, b, c, d := vectors[0][:len(sum)], vectors[1][:len(sum)], vectors[2][:len(sum)], vectors[3][:len(sum)]
		wa, wb, wc, wd := weights[0], weights[1], weights[2], weights[3]
		for i := range sum {
			sum[i] += (float64(wa*a[i]) + float64(wb*b[i])) + (float64(wc*c[i]) + float64(wd*d[i]))
		}
	}
	for j, weight := range weights {
		num.AddScaled(sum, weight, vectors[j])
	}
}
