package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/tsne"
)

// Layout is a place in a plane for each row, as [Distance.TSNE] finds it.
type Layout struct {
	X, Y []float64 // while the layout settles, NaN for the rows that have no place yet
	// Sample is the number of rows that were laid out, or 0 if all were. Each other row is on the nearest of them.
	Sample int
}

// LayoutWatcher is told again and again what share of the work is done. It may call current, for a copy of the layout
// so far, until it returns.
type LayoutWatcher func(share float64, current func() Layout)

// TSNE lays the rows out in a plane so that neighbours under this distance stay together, by t-SNE with a perplexity
// of 30. Other distances in the layout, and the sizes of its groups, mean little. Equal rows share a place. Of more
// than 10,000 different rows, it lays out a sample. The result depends on the seed, and not on the machine.
// watch may be nil.
func (d Distance) TSNE(ctx context.Context, data *Data, seed int32, watch LayoutWatcher) (Layout, error) {
	if err := data.checkMade(); err != nil {
		return Layout{}, err
	}
	if err := cmp.Or(d, Euclidean).check(data); err != nil {
		return Layout{}, err
	}
	const fewestRows = 5 // with fewer, every row is every other's neighbour, and all count alike
	rows, sample := data.rowsToLayOut(seed)
	if len(rows) < fewestRows {
		return Layout{}, fmt.Errorf("t-SNE needs %d different rows, and the data has %d: leave out --tsne", fewestRows,
			len(rows))
	}
	if watch == nil {
		watch = func(float64, func() Layout) {}
	}
	places, err := tsne.Start(ctx, data.set.ColumnsOf(rows), seed)
	if err != nil {
		return Layout{}, err
	}
	if d.OnSphere() { // chords have the same neighbours, and are lengths, as t-SNE's kernel expects
		d = Euclidean
	}
	search := knn.New(ctx, metric.Pairs{Distance: data.Ruler(d).metric, Data: data.set}, d.Power(), rows)
	graph, err := search.Graph(ctx, tsne.Neighbors(len(rows)))
	if err != nil {
		return Layout{}, err
	}
	current := func() Layout {
		nowhere := slices.Repeat([]float64{math.NaN()}, data.Rows())
		layout := Layout{X: nowhere, Y: slices.Clone(nowhere), Sample: sample}
		for i, row := range rows {
			layout.X[row], layout.Y[row] = places[i].X, places[i].Y
		}
		return layout
	}
	// A step of the descent takes about as long as placing this many of the other rows.
	const rowsPerStep = 200
	work := float64(tsne.Iterations*rowsPerStep + data.Rows() - len(rows))
	err = tsne.Descend(ctx, graph, places, func(done int) { watch(float64(done*rowsPerStep)/work, current) })
	if err != nil {
		return Layout{}, err
	}
	layout := current()
	err = layout.placeRest(ctx, search, places, func(placed int) {
		watch(float64(tsne.Iterations*rowsPerStep+placed)/work, current)
	})
	return layout, err
}

// rowsToLayOut returns the rows that repeat no earlier one or, if they are too many, a sample of them and its size.
func (d *Data) rowsToLayOut(seed int32) (rows []int, sample int) {
	const most = 10_000
	if d.set.Given != nil { // rows that are drawn alike may differ in the table
		for row, distances := range d.set.Given {
			if slices.Index(distances, 0) == row {
				rows = append(rows, row)
			}
		}
	} else {
		for _, row := range d.set.Unique() {
			rows = append(rows, int(row))
		}
	}
	if len(rows) <= most {
		return rows, 0
	}
	drawn := random.R(seed).Sample(len(rows), most)
	slices.Sort(drawn)
	for i, index := range drawn {
		drawn[i] = rows[index]
	}
	return drawn, most
}

// placeRest puts each row that has no place on its nearest neighbour among those that were laid out.
func (l Layout) placeRest(ctx context.Context, search *knn.Search, places []tsne.Point, report func(placed int)) error {
	const batch = 8192
	var rest []int
	for row, x := range l.X {
		if math.IsNaN(x) {
			rest = append(rest, row)
		}
	}
	for from := 0; from < len(rest); from += batch {
		rows := rest[from:min(from+batch, len(rest))]
		nearest, err := search.Nearest(ctx, rows, 1)
		if err != nil {
			return err
		}
		for i, row := range rows {
			at := places[nearest[i][0].Index]
			l.X[row], l.Y[row] = at.X, at.Y
		}
		report(from + len(rows))
	}
	return nil
}
