// Package pca finds the first two principal components of data held as columns.
package pca

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// Up to this many columns, forming the scatter matrix costs less than iterating.
	directColumns = 160
	blockRows     = 256
)

// Plane is spanned by two principal axes through the mean.
type Plane struct {
	Explained [2]float64

	mean []float64
	axes [2][]float64
}

// Fit finds the plane of most variance.
func Fit(ctx context.Context, columns [][]float64) (*Plane, error) {
	d := len(columns)
	p := &Plane{mean: make([]float64, d), axes: [2][]float64{make([]float64, d), make([]float64, d)}}
	var total float64
	for j, values := range columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.mean[j] = floats.Sum(values) / float64(max(len(values), 1))
		for _, v := range values {
			total += (v - p.mean[j]) * (v - p.mean[j])
		}
	}
	if math.IsInf(total, 0) || math.IsNaN(total) {
		return nil, errors.New("the values are so large that their squares overflow: give them in larger units")
	}
	if total == 0 {
		return p, nil
	}
	data := centered{columns: columns, mean: p.mean, unit: 1 / math.Sqrt(total)}
	solve := data.direct
	if d > directColumns {
		solve = data.lanczos
	}
	pairs, err := solve(ctx)
	if err != nil {
		return nil, err
	}
	for i, pair := range pairs {
		p.axes[i], p.Explained[i] = orient(pair.vector), min(max(pair.value, 0), 1)
	}
	return p, nil
}

// Score returns a point's coordinate along axis 0 or 1.
func (p *Plane) Score(point []float64, axis int) (score float64) {
	for j, weight := range p.axes[axis] {
		score += float64((point[j] - p.mean[j]) * weight)
	}
	return score
}

// Axis returns the direction of axis 0 or 1.
func (p *Plane) Axis(axis int) []float64 { return p.axes[axis] }

// Scores returns every row's coordinate along axis 0 or 1.
func (p *Plane) Scores(ctx context.Context, columns [][]float64, axis int) ([]float64, error) {
	if len(columns) == 0 {
		return nil, nil
	}
	scores := make([]float64, len(columns[0]))
	for j, weight := range p.axes[axis] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, v := range columns[j] {
			scores[i] += float64((v - p.mean[j]) * weight)
		}
	}
	return scores, nil
}

// orient makes the largest loading positive. Of loadings that differ only by rounding, the first counts.
func orient(axis []float64) []float64 {
	largest := 0
	for j, v := range axis {
		if math.Abs(v) > math.Abs(axis[largest])*(1+1e-9) {
			largest = j
		}
	}
	if axis[largest] < 0 {
		floats.Scale(-1, axis)
	}
	return axis
}

// centered is the data about its mean, in units that make its sum of squares 1,
// so that the eigenvalues of its scatter matrix are shares of the variance.
type centered struct {
	columns [][]float64
	mean    []float64
	unit    float64
}

// eachBlock visits the centered columns a few rows at a time, so that no copy of the data is needed.
func (c centered) eachBlock(ctx context.Context, visit func(block [][]float64)) error {
	block := make([][]float64, len(c.columns))
	for from, n := 0, len(c.columns[0]); from < n; from += blockRows {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j, values := range c.columns {
			block[j] = append(block[j][:0], values[from:min(from+blockRows, n)]...)
			floats.AddConst(-c.mean[j], block[j])
			floats.Scale(c.unit, block[j])
		}
		visit(block)
	}
	return nil
}

func (c centered) direct(ctx context.Context) ([]eigenpair, error) {
	scatter := mat.NewSymDense(len(c.columns), nil)
	err := c.eachBlock(ctx, func(block [][]float64) {
		for i := range block {
			for j := i; j < len(block); j++ {
				scatter.SetSym(i, j, scatter.At(i, j)+floats.Dot(block[i], block[j]))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return topTwo(scatter)
}

type eigenpair struct {
	value  float64
	vector []float64
}

func topTwo(m *mat.SymDense) ([]eigenpair, error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		return nil, errors.New("the principal components could not be found: view two columns instead")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	var pairs []eigenpair
	for j := len(values) - 1; j >= max(len(values)-2, 0); j-- {
		pairs = append(pairs, eigenpair{values[j], mat.Col(nil, j, &vectors)})
	}
	return pairs, nil
}
