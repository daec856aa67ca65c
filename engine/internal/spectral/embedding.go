package spectral

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/points"
)

// embed solves Lx = λDx for the k lowest λ. D holds the degrees and W the weights, and L = D − W is the Laplacian.
// It works on y = D^½ x, for which the matrix D^-½ L D^-½ is symmetric.
func (g *graph) embed(ctx context.Context, k int) (*clustering.Embedding, error) {
	roots, scales := make([]float64, len(g.degrees)), make([]float64, len(g.degrees))
	for node, degree := range g.degrees {
		roots[node] = math.Sqrt(max(degree, 0.5)) // a table of one row has no link
		scales[node] = 1 / roots[node]
	}
	flat := g.flatVectors(min(len(g.pieces), k), roots)
	values, vectors := make([]float64, len(flat)), flat
	if len(flat) < k {
		inverse, err := approximateCholesky(ctx, g.edges)
		if err != nil {
			return nil, err
		}
		pairs, err := lowest(ctx, normalized{g.links, roots, scales, inverse}, flat, k-len(flat))
		if err != nil {
			return nil, err
		}
		for _, pair := range pairs {
			values, vectors = append(values, pair.Value), append(vectors, pair.Vector)
		}
	}
	vectors = vectors[min(1, k-1):] // the first is the same for every row
	columns := points.NewMatrix(len(vectors), len(g.nodeOf))
	for j, y := range vectors {
		sign := math.Copysign(1, -y[0]) // either is right, so the first row is put on the low side
		for row, node := range g.nodeOf {
			// Rounding to single precision loses nothing that was known, and keeps the rows of a piece in one place.
			columns[j][row] = float64(float32(sign * y[node] / roots[node]))
		}
	}
	links := make([][2]int32, len(g.links))
	for i, l := range g.links {
		links[i] = [2]int32{g.rowOf[l.from], g.rowOf[l.to]}
	}
	return &clustering.Embedding{
		Neighbors: g.neighbors, Links: links, Pieces: slices.Clone(g.pieces), Values: values, Vectors: columns,
	}, nil
}

// flatVectors returns so many eigenvectors of the eigenvalue 0, which are those whose x is constant on each piece.
// Any at right angles will do. The first is constant on all, and the next two put the pieces along a parabola, so that
// a plot of them hides none. If the pieces are more than count, the smallest are taken as one.
func (g *graph) flatVectors(count int, roots []float64) (vectors [][]float64) {
	for j := range count {
		y := make([]float64, len(roots))
		for node, root := range roots {
			piece := min(int(g.pieceOf[node]), count-1)
			switch {
			case j <= 2:
				y[node] = root * float64([]int{1, piece, piece * piece}[j])
			case piece == j:
				y[node] = root
			}
		}
		orthonormalize(y, vectors)
		vectors = append(vectors, y)
	}
	return vectors
}

// normalized is the matrix D^-½ L D^-½.
type normalized struct {
	links   []link
	roots   []float64 // of the degrees
	scales  []float64 // 1 over those
	inverse *cholesky // of L
}

// times sets product to the matrix times y. scratch is as long as they are.
func (a normalized) times(product, y, scratch []float64) {
	x := scratch
	for node, scale := range a.scales {
		x[node] = y[node] * scale
	}
	clear(product)
	for _, l := range a.links {
		pull := float64(float64(l.weight) * (x[l.from] - x[l.to]))
		product[l.from] += pull
		product[l.to] -= pull
	}
	for node, scale := range a.scales {
		product[node] *= scale
	}
}

// roughInverse sets y to about the matrix's inverse times b, which is at right angles to the flat vectors. y may be b.
func (a normalized) roughInverse(y, b []float64) {
	for node, root := range a.roots {
		y[node] = b[node] * root
	}
	a.inverse.solve(y)
	for node, root := range a.roots {
		y[node] *= root
	}
}
