package hierarchy

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// moments are sums over pairs of rows, of their distance d and of the height h at which they join.
type moments struct{ d, h, dd, hh, dh float64 }

// Cophenetic is the correlation, over all pairs of rows, between their distance and the height at which they join
// (Sokal and Rohlf 1962). It is NaN if either never varies.
func Cophenetic(ctx context.Context, pairs metric.Pairs, tree clustering.Tree) (float64, error) {
	rows := tree.Len() + 1
	if rows < 3 {
		return math.NaN(), nil
	}
	// Two rows join at the latest of the merges that join neighbouring leaves between them.
	places, joining, heights := make([]int, rows), make([]int, rows), make([]float64, rows-1)
	for place, row := range tree.Rows(2 * tree.Len()) {
		places[row] = place
	}
	// Values are taken from a typical one and in units of the top, so that the sums neither cancel nor overflow.
	typical, unit := pairs.Between(0, rows-1), 1/tree.Level(rows-1)
	for i := range heights {
		joining[places[tree.Rows(tree.Merge(i).Right)[0]]] = i
		heights[i] = (tree.Merge(i).Height - tree.Merge(rows-2).Height) * unit
	}
	sums, workers := make([]moments, rows), pairs.Data.Workers()
	joins, later := points.NewMatrix(workers, rows), points.NewMatrix(workers, rows)
	err := parallel.For(ctx, workers, rows, func(worker, row int) {
		byPlace, m := joins[worker], moments{}
		for place, latest := places[row]+1, 0; place < rows; place++ {
			latest = max(latest, joining[place])
			byPlace[place] = heights[latest]
		}
		for place, latest := places[row], 0; place > 0; place-- {
			latest = max(latest, joining[place])
			byPlace[place-1] = heights[latest]
		}
		distances := later[worker][row+1:]
		pairs.RowFrom(distances, row, row+1)
		for i, distance := range distances {
			d, h := float64((distance-typical)*unit), byPlace[places[row+1+i]]
			m = m.plus(moments{d, h, float64(d * d), float64(h * h), float64(d * h)})
		}
		sums[row] = m
	})
	var m moments
	for _, sum := range sums {
		m = m.plus(sum)
	}
	n := float64(rows) * float64(rows-1) / 2
	return min((m.dh-m.d*m.h/n)/math.Sqrt((m.dd-m.d*m.d/n)*(m.hh-m.h*m.h/n)), 1), err
}

func (m moments) plus(o moments) moments {
	return moments{m.d + o.d, m.h + o.h, m.dd + o.dd, m.hh + o.hh, m.dh + o.dh}
}
