package metric

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Medoid is the member with the least sum of distances to the others, and the first of equals.
type Medoid struct{}

// Of implements Center.
//
// If one of m members has the sum s, then by the triangle inequality a member at distance d from it has at least
// |s - m·d|. Where that inequality holds, it rules most of them out unmeasured (Newling and Fleuret 2017,
// "A sub-quadratic exact medoid algorithm").
func (Medoid) Of(ctx context.Context, distance Distance, data *points.Set, rows []int) []float64 {
	const rounding = 1e-9
	m, columns, point := len(rows), data.ColumnsOf(rows), make([]float64, data.Dims())
	unlimited, distances := slices.Repeat([]float64{math.Inf(1)}, m), make([]float64, m)
	sums, bounds, least := slices.Clone(unlimited), make([]float64, m), math.Inf(1)
	for _, i := range rand.Perm(m) { // the order changes only the time taken
		if bounds[i] > least*(1+rounding) && KeepsTriangleInequality(distance) {
			continue
		}
		if ctx.Err() != nil {
			return point
		}
		distance.Nearer(distances, unlimited, columns, 0, points.Read(point, columns, i))
		takeRoots(distances)
		sums[i] = num.Sum(distances)
		least = min(least, sums[i])
		for j, d := range distances {
			bounds[j] = max(bounds[j], math.Abs(sums[i]-float64(float64(m)*d))-float64(rounding*sums[i]))
		}
	}
	first := slices.IndexFunc(sums, func(sum float64) bool { return !Improves(least, sum) })
	return points.Read(point, columns, first)
}
