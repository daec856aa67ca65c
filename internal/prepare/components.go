package prepare

import (
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/eigen"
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
		return nil, note.Errorf("there are not %d components in %s: give %s at most %d",
			count, text.Count(dims, "fitted column"), note.Flag("components"), dims)
	case dims > mostComponentColumns:
		return nil, note.Errorf("%s takes at most %s columns, not %s: choose fewer with %s",
			note.Flag("components"), text.Int(mostComponentColumns), text.Int(dims), note.Flag("columns"))
	case len(columns[0]) == 0:
		return nil, note.Errorf("there are no rows to find components in: leave out %s", note.Flag("components"))
	}
	c := &Components{}
	for _, values := range columns {
		c.Mean = append(c.Mean, mean(values))
	}
	scatter, err := scatterMatrix(ctx, columns, c.Mean)
	if err != nil {
		return nil, err
	}
	var total float64
	for j, row := range scatter {
		total += row[j]
	}
	if math.IsNaN(total) || math.IsInf(total, 0) {
		return nil, note.Errorf("the values are too large to find their components: use %s z", note.Flag("scale"))
	}
	pairs, err := eigen.Largest(ctx, scatter, count)
	if err != nil {
		return nil, err
	}
	for _, pair := range pairs {
		c.Loadings = append(c.Loadings, oriented(pair.Vector))
		c.Explained = append(c.Explained, max(pair.Value, 0)/max(total, math.SmallestNonzeroFloat64))
	}
	return c, nil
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
		for j, loading := range loadings {
			point[j] += float64(scores[i] * loading)
		}
	}
	return point
}
