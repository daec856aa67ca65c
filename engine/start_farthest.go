package engine

import (
	"context"
	"slices"
)

// Farthest draws the first row uniformly, and then always takes the row farthest from the nearest of those before
// (Gonzalez 1985, "Clustering to minimize the maximum intercluster distance"). A tie goes to the first row.
const Farthest Init = "farthest"

func drawFarthest(ctx context.Context, dr drawing) (opening, error) {
	first := dr.random.index(dr.data.rows)
	dr.release()

	p := newPicker(dr)
	err := p.pickBest(ctx, first)
	for len(p.picked) < dr.config.K && err == nil {
		err = p.pickBest(ctx, p.farthestRow())
	}
	start := dr.data.openingAt(p.picked)
	start.chances = func(distances []float64) {
		farthest := slices.Index(distances, slices.Max(distances))
		clear(distances)
		distances[farthest] = 1
	}
	return start, err
}
