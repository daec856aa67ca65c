package hierarchy

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// spanningTree is single linkage without the table, at squared heights. It grows the minimum spanning tree by the
// nearest row outside it (Prim 1957). Linking each row to the one taken before it gives the same clusters as the
// tree's own edges, after a stable sort (Müllner 2011, "Modern hierarchical, agglomerative clustering algorithms").
func spanningTree(
	ctx context.Context, pairs metric.Pairs, workers int, meter *parallel.Meter,
) ([]clustering.Link, error) {
	data := pairs.Data
	parts := inParts(data)
	pool, point := parallel.NewPool(workers), make([]float64, data.Dims())
	links := make([]clustering.Link, 0, data.Rows()-1)
	latest := parts[0].take(0)
	for len(links) < cap(links) {
		data.ReadRow(point, latest)
		if err := pool.For(ctx, len(parts), func(_, i int) { parts[i].approach(pairs.Distance, point) }); err != nil {
			return nil, err
		}
		best := parts[0]
		for _, part := range parts {
			if part.least < best.least {
				best = part
			}
		}
		next := best.take(best.nearest)
		links = append(links, clustering.Link{A: latest, B: next, Height: best.least})
		latest = next
		meter.Reach(share(data.Rows()-len(links), data.Rows()))
	}
	return links, nil
}

// outside holds some of the rows that the spanning tree has not reached.
type outside struct {
	rows    []int
	columns [][]float64
	squares []float64 // each row's squared distance from the tree
	nearest int       // the place of the least of squares
	least   float64
}

// inParts cuts the rows into parts. Their size does not depend on the workers, so neither does the order of ties.
func inParts(data *points.Set) []*outside {
	const partRows = 2048
	var parts []*outside
	for from := 0; from < data.Rows(); from += partRows {
		rows := make([]int, min(partRows, data.Rows()-from))
		for i := range rows {
			rows[i] = from + i
		}
		parts = append(parts, &outside{rows: rows, columns: data.ColumnsOf(rows), squares: infinities(len(rows))})
	}
	return parts
}

// approach lowers each row's distance from the tree, now that a point has joined it, and finds the nearest row.
func (o *outside) approach(distance metric.Distance, point []float64) {
	distance.Nearer(o.squares, o.squares, o.columns, 0, point)
	nearest, least := 0, math.Inf(1)
	for place, square := range o.squares {
		if square < least {
			nearest, least = place, square
		}
	}
	o.nearest, o.least = nearest, least
}

// take removes the row at a place, and returns it.
func (o *outside) take(place int) int {
	row, last := o.rows[place], len(o.rows)-1
	o.rows[place], o.squares[place] = o.rows[last], o.squares[last]
	for _, column := range o.columns {
		column[place] = column[last]
	}
	o.rows, o.squares = o.rows[:last], o.squares[:last]
	return row
}
