package prepare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/kstep/kstep/internal/text"
)

// mostComponentColumns bounds the work of finding every component, which grows with the cube of the columns.
const mostComponentColumns = 2000

// Components are the first principal components of the scaled columns.
type Components struct {
	Mean      []float64   `json:"mean"`
	Loadings  [][]float64 `json:"loadings"`  // per component, a unit vector whose largest entry is positive
	Explained []float64   `json:"explained"` // per component, its share of the variance
}

func fitComponents(ctx context.Context, columns [][]float64, count int) (*Components, error) {
	dims := len(columns)
	switch {
	case count > dims:
		return nil, fmt.Errorf("there are not %d components in %s: give --components at most %d", count, text.Count(dims, "fitted column"), dims)
	case dims > mostComponentColumns:
		return nil, fmt.Errorf("--components takes at most %s columns, not %s: choose fewer with --columns", text.Int(mostComponentColumns), text.Int(dims))
	case len(columns[0]) == 0:
		return nil, errors.New("there are no rows to find components in: leave out --components")
	}
	c := &Components{}
	for _, values := range columns {
		c.Mean = append(c.Mean, mean(values))
	}
	scatter, err := scatterMatrix(ctx, columns, c.Mean)
	if err != nil {
		return nil, err
	}
	var eigen mat.EigenSym
	total := scatter.Trace()
	if math.IsNaN(total) || math.IsInf(total, 0) || !eigen.Factorize(scatter, true) {
		return nil, errors.New("the values are too large to find their components: use --scale z")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for j, variance := range slices.Backward(eigen.Values(nil)[dims-count:]) {
		c.Loadings = append(c.Loadings, oriented(mat.Col(nil, dims-count+j, &vectors)))
		c.Explained = append(c.Explained, max(variance, 0)/max(total, math.SmallestNonzeroFloat64))
	}
	return c, nil
}

// scatterMatrix sums the products about the means, a few rows at a time, so that no copy of the data is needed.
func scatterMatrix(ctx context.Context, columns [][]float64, means []float64) (*mat.SymDense, error) {
	const blockRows = 256
	scatter, block := mat.NewSymDense(len(columns), nil), mat.NewDense(len(columns), blockRows, nil)
	for from := 0; from < len(columns[0]); from += blockRows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, values := range columns {
			centred := block.RawRowView(j)
			rows := copy(centred, values[from:])
			floats.AddConst(-means[j], centred[:rows])
			clear(centred[rows:])
		}
		scatter.SymRankK(scatter, 1, block)
	}
	return scatter, nil
}

// oriented settles the sign as the plot's principal components do. Of loadings equal but for rounding, the first counts.
func oriented(loadings []float64) []float64 {
	largest := floats.Norm(loadings, math.Inf(1))
	if first := slices.IndexFunc(loadings, func(v float64) bool { return math.Abs(v)*(1+1e-9) >= largest }); loadings[first] < 0 {
		floats.Scale(-1, loadings)
	}
	return loadings
}

func (c *Components) names() []string {
	names := make([]string, len(c.Loadings))
	for i := range names {
		names[i] = "PC" + strconv.Itoa(i+1)
	}
	return names
}

// scores projects every row, with the very sums of project.
func (c *Components) scores(columns [][]float64) [][]float64 {
	scores := make([][]float64, len(c.Loadings))
	for i, loadings := range c.Loadings {
		sums := make([]float64, len(columns[0]))
		for j, loading := range loadings {
			for row, value := range columns[j] {
				sums[row] += float64((value - c.Mean[j]) * loading)
			}
		}
		scores[i] = sums
	}
	return scores
}

func (c *Components) project(point []float64) []float64 {
	scores := make([]float64, len(c.Loadings))
	for i, loadings := range c.Loadings {
		for j, loading := range loadings {
			scores[i] += float64((point[j] - c.Mean[j]) * loading)
		}
	}
	return scores
}

func (c *Components) restore(scores []float64) []float64 {
	point := slices.Clone(c.Mean)
	for i, loadings := range c.Loadings {
		floats.AddScaled(point, scores[i], loadings)
	}
	return point
}
