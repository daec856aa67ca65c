package datasets

import (
	"context"

	"github.com/kstep/kstep/datasets/internal/pca"
)

// Projection is a matrix seen along its first two principal components.
type Projection struct {
	X, Y      []float64  // each row's scores
	Explained [2]float64 // each component's share of the variance, from 0 to 1

	plane *pca.Plane
}

// PCA projects the fitted space on its first two principal components. Each
// points the way that makes its largest loading positive. With one column, Y is zero.
func (m *Matrix) PCA(ctx context.Context) (*Projection, error) {
	plane, err := pca.Fit(ctx, m.Columns)
	if err != nil {
		return nil, err
	}
	x, err := plane.Scores(ctx, m.Columns, 0)
	if err != nil {
		return nil, err
	}
	y, err := plane.Scores(ctx, m.Columns, 1)
	if err != nil {
		return nil, err
	}
	return &Projection{X: x, Y: y, Explained: plane.Explained, plane: plane}, nil
}

// Project returns the scores of a point of the fitted space, such as a centre.
func (p *Projection) Project(point []float64) (x, y float64) {
	return p.plane.Score(point, 0), p.plane.Score(point, 1)
}

// Loadings returns the two components, as directions of length 1 in the fitted space. They must not be changed.
func (p *Projection) Loadings() (x, y []float64) { return p.plane.Axis(0), p.plane.Axis(1) }
