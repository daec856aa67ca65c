package partition

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Empties lists the clusters that have no points.
func (p *Partition) Empties(iteration int) []clustering.EmptyEvent {
	var empties []clustering.EmptyEvent
	for cluster, size := range p.Sizes {
		if size == 0 {
			empties = append(empties, clustering.EmptyEvent{Iteration: iteration, Cluster: cluster, Row: -1, From: -1})
		}
	}
	return empties
}

// Remedy applies a policy to the empty clusters, and notes in them what it did. It returns those that it dropped.
func (p *Partition) Remedy(
	ctx context.Context, policy clustering.EmptyPolicy, empties []clustering.EmptyEvent,
) (dropped []int, err error) {
	switch {
	case len(empties) == 0:
	case policy == clustering.EmptyDrop:
		return p.drop(empties), nil
	case policy == clustering.EmptyRelocate:
		return nil, p.relocate(ctx, empties)
	}
	return nil, nil
}

func (p *Partition) drop(empties []clustering.EmptyEvent) (dropped []int) {
	for _, empty := range empties {
		dropped = append(dropped, empty.Cluster)
	}
	CloseGaps(p.Labels, len(p.Centers), dropped)
	p.Centers, p.Sizes = Without(p.Centers, dropped), Without(p.Sizes, dropped)
	return dropped
}

// relocate gives each empty cluster the row that lies farthest from its own centre, among those that can be spared.
func (p *Partition) relocate(ctx context.Context, empties []clustering.EmptyEvent) error {
	var taken []int
	canSpare := func(row int) bool {
		// Two equal centroids would leave one of them empty again.
		return p.Sizes[p.Labels[row]] >= 2 && !p.Data.Repeats(row, taken)
	}
	farthest := make([]FarRow, p.Data.Blocks())
	search := func(b int, squares []float64) { farthest[b] = farthestIn(b, squares, canSpare) }
	metric.EachBlock(p.Metric.Distance, p.Data, p.Labels, p.Centers, p.Workers, search)

	measure, squares := p.Metric.ToOwn(p.Data.Columns, p.Centers), make([]float64, min(p.Data.Rows(), points.BlockRows))
	for len(taken) < len(empties) && ctx.Err() == nil {
		// There is always a row to spare, because the data has at least k distinct rows.
		row := slices.MaxFunc(farthest, byDistance).Row
		if !canSpare(row) {
			b := row / points.BlockRows
			from, to := p.Data.Block(b)
			measure(squares[:to-from], from, p.Labels[from:to])
			search(b, squares[:to-from])
			continue
		}
		empty := &empties[len(taken)]
		empty.Row, empty.From = row, int(p.Labels[row])
		p.Move(row, empty.Cluster)
		taken = append(taken, row)
	}
	return ctx.Err()
}

// FarRow is a row, with its squared distance from its centre.
type FarRow struct {
	Row     int
	Squared float64
}

func byDistance(a, b FarRow) int { return cmp.Compare(a.Squared, b.Squared) }

// farthestIn returns the first of a block's farthest eligible rows, or row -1.
func farthestIn(block int, squares []float64, eligible func(row int) bool) FarRow {
	best := FarRow{Row: -1, Squared: -1}
	for i, square := range squares {
		if row := block*points.BlockRows + i; square > best.Squared && eligible(row) {
			best = FarRow{row, square}
		}
	}
	return best
}

// Farthest finds the first of the rows that lie farthest from their own centres.
func Farthest(distance metric.Distance, data *points.Set, labels []int32, centers [][]float64) FarRow {
	farthest := make([]FarRow, data.Blocks())
	metric.EachBlock(distance, data, labels, centers, data.Workers(), func(b int, squares []float64) {
		farthest[b] = farthestIn(b, squares, func(int) bool { return true })
	})
	return slices.MaxFunc(farthest, byDistance)
}
