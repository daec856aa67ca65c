package metric

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Medoid is the member with the least sum of distances to the others, and the first of equals.
type Medoid struct{}

// Of implements Center. It measures the members in the order of their floors, which are lower bounds on their sums,
// until the floors rule out the rest. So the floors decide only the time that it takes.
func (Medoid) Of(ctx context.Context, distance Distance, data *points.Set, rows []int) []float64 {
	m, columns, point := len(rows), data.ColumnsOf(rows), make([]float64, data.Dims())
	f := newFloors(ctx, distance, columns)
	sums, least, distances := slices.Repeat([]float64{math.Inf(1)}, m), math.Inf(1), make([]float64, m)
	for len(f.open) > 0 {
		if ctx.Err() != nil {
			return point
		}
		member := f.lowest()
		nearestFrom(distances, distance, columns, 0, [][]float64{points.Read(point, columns, member)})
		kernel.Roots(distances)
		sum := num.Sum(distances)
		least = min(least, sum)
		if f.areUseless() { // looking through the open members would then take as long as measuring
			sums[member], f.open = sum, f.open[1:]
			continue
		}
		f.open = slices.DeleteFunc(f.open, func(i int) bool {
			isCopy := i == member || distances[i] == 0 && data.Repeats(rows[i], rows[member:member+1])
			if isCopy {
				sums[i] = sum
			}
			return isCopy
		})
		f.learn(ctx, point, distances, least)
	}
	first := slices.IndexFunc(sums, func(sum float64) bool { return !Improves(least, sum) })
	return points.Read(point, columns, first)
}
