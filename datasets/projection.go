package datasets

import (
	"context"

	"github.com/kstep/kstep/internal/num/pca"
)

// Projection is a matrix seen along its first two principal components.
type Projection struct {
	X, Y      []float64  // each row's scores
	Explained [2]float64 // each component's share of the variance, from 0 to 1

	plane *pca.Components
}

// PCA projects the fitted space on its first two principal components. Each
// points the way that makes its largest loading positive. With one column, Y is zero.
func (m *Matrix) PCA(ctx context.Context) (*Projection, error) {
	dims := len(m.Columns)
	if dims == 0 {
		return &Projection{plane: &pca.Components{Loadings: make([][]float64, 2)}}, nil
	}
	plane, err := pca.Approximate(ctx, m.Columns, min(dims, 2))
	if err != nil {
		return nil, err
	}
	if dims == 1 {
		plane.Loadings, plane.Explained = append(plane.Loadings, []float64{0}), append(plane.Explained, 0)
	}
	scores, err := plane.Scores(ctx, m.Columns)
	if err != nil {
		return nil, err
	}
	explained := [2]float64{min(plane.Explained[0], 1), plane.Explained[1]}
	return &Projection{X: scores[0], Y: scores[1], Explained: explained, plane: plane}, nil
}

// Project returns the scores of a point of the fitted space, such as a centre.
func (p *Projection) Project(point []float64) (x, y float64) {
	return p.plane.Score(point, 0), p.plane.Score(point, 1)
}

// Loadings returns the two components, as directions of length 1 in the fitted space. They must not be changed.
func (p *Projection) Loadings() (x, y []float64) { return p.plane.Loadings[0], p.plane.Loadings[1] }
