package hierarchy

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// single is single linkage. Ties fall as in primInOrder for scikit-learn, as in R on few rows, and otherwise as in
// spanningTree. Where it is quicker, a search of the index gives the same links.
func (m Method) single(
	ctx context.Context, pairs metric.Pairs, workers int, meter *parallel.Meter,
) ([]clustering.Link, error) {
	const fewRows = 200
	data := pairs.Data
	rows, likeR := data.Rows(), !m.Sklearn && (data.Rows() <= plainRows || data.Given != nil)
	hasIndex := knn.HasIndex(m.Power) && data.Given == nil
	isQuicker := rows > fewRows && (knn.UsesTree(m.Power, data.Dims()) || kernel.PacketsAreVectors())
	if hasIndex && isQuicker && (!likeR || !tiesAreLikely(pairs)) {
		links, err := m.withIndex(ctx, pairs, meter)
		switch tied := errors.Is(err, knn.ErrTooManyTies); {
		case tied && rows > mostRows:
			return nil, &method.TooManyRowsError{Sample: tableRows, Reason: fmt.Sprintf(
				"single linkage must measure every pair where so many distances tie, "+
					"so it takes at most %d rows, and the data has %d", mostRows, rows)}
		case !tied && (!likeR || !hasTies(links)): // without ties there is only one tree
			return links, err
		}
	}
	switch {
	case m.Sklearn:
		return primInOrder(ctx, pairs, meter)
	case likeR:
		return m.withTable(ctx, pairs, workers, meter)
	}
	return withoutTable(ctx, pairs, Single, workers, meter)
}

// tiesAreLikely judges by the distances from the first row.
func tiesAreLikely(pairs metric.Pairs) bool {
	distances := make([]float64, pairs.Data.Rows())
	pairs.Row(distances, 0)
	slices.Sort(distances)
	return len(slices.Compact(distances)) < len(distances)*99/100
}

func hasTies(sorted []clustering.Link) bool {
	sameHeight := func(a, b clustering.Link) bool { return a.Height == b.Height }
	return len(slices.CompactFunc(slices.Clone(sorted), sameHeight)) < len(sorted)
}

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

const partRows = 2048

// inParts cuts the rows into parts. Their size does not depend on the workers, so neither does the order of ties.
func inParts(data *points.Set) []*outside {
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
