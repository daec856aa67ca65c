package start

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Farthest draws the first row uniformly, and then always takes the row farthest from the nearest of those before
// (Gonzalez 1985, "Clustering to minimize the maximum intercluster distance"). A tie goes to the first row.
func Farthest(ctx context.Context, r Request) (method.Start, error) {
	first := r.Random.Index(r.Data.Rows())
	r.Release()

	p := newPicker(r)
	err := p.pickBest(ctx, first)
	for len(p.picked) < r.K && err == nil {
		err = p.pickBest(ctx, p.farthestRow())
	}
	start := atRows(r.Data, p.picked)
	start.Chances = func(squares []float64) {
		farthest := indexOfMax(squares)
		clear(squares)
		squares[farthest] = 1
	}
	return start, err
}

// AddFarthest adds centres until there are k, each on the row that is farthest from those before.
func AddFarthest(ctx context.Context, distance metric.Distance, data *points.Set, centers [][]float64, k int) ([][]float64, error) {
	squares, err := metric.ToNearest(ctx, distance, data, centers)
	centers = slices.Clone(centers)
	for len(centers) < k && err == nil {
		added := data.Row(indexOfMax(squares))
		distance.Nearer(squares, squares, data.Columns, 0, added)
		centers, err = append(centers, added), ctx.Err()
	}
	return centers, err
}

func indexOfMax(values []float64) int { return slices.Index(values, slices.Max(values)) }
