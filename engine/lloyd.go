package engine

import (
	"context"

	"github.com/kstep/kstep/engine/internal/kmeans"
	"github.com/kstep/kstep/engine/internal/partition"
)

// lloyd is Lloyd's algorithm (Lloyd 1982, "Least squares quantization in PCM"), which repeats two steps until nothing
// changes. Neither step can raise the within sum of squares, so it always comes to an end.
var lloyd = kmeans.Lloyd{Assign: assign, Update: update}

// assign is the first step: each point joins the cluster of its nearest centroid.
func assign(ctx context.Context, p *partition.Partition) error {
	for row, point := range p.Data.All(ctx) {
		nearest, _ := p.Metric.Nearest(point, p.Centers)
		p.Move(row, nearest)
	}
	return ctx.Err()
}

// update is the second step: each centroid moves to the centre of its points, which for k-means is their mean.
func update(ctx context.Context, p *partition.Partition) error {
	for cluster, rows := range p.Members() {
		p.Centers[cluster] = p.Metric.CenterOf(ctx, p.Data, rows)
	}
	return ctx.Err()
}
