package start

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// RandomPartition draws a cluster for each row in turn, and starts from their centres.
func RandomPartition(ctx context.Context, r Request) (method.Start, error) {
	labels := make([]int32, r.Data.Rows())
	for row := range labels {
		if row%points.CancelRows == 0 && ctx.Err() != nil {
			return method.Start{}, ctx.Err()
		}
		labels[row] = int32(r.Random.Index(r.K))
	}
	r.Release()
	return fromLabels(ctx, r.Task, labels)
}

// AtLabels always starts from the centres of the given clusters.
func AtLabels(labels []int32) Init {
	return func(ctx context.Context, r Request) (method.Start, error) {
		return fromLabels(ctx, r.Task, slices.Clone(labels))
	}
}

// fromLabels takes over the labels, and applies the task's policy to clusters that have no row.
func fromLabels(ctx context.Context, task method.Task, labels []int32) (method.Start, error) {
	centers, err := task.Metric.Centers(ctx, task.Data, labels, task.K, task.Workers)
	if err != nil {
		return method.Start{}, err
	}
	p := &partition.Partition{
		Data: task.Data, Metric: task.Metric, Workers: task.Workers,
		Labels: labels, Centers: centers, Sizes: points.Sizes(labels, task.K), Assigned: true,
	}
	empties := p.Empties(0)
	if len(empties) > 0 {
		if _, err := p.Remedy(ctx, task.Empty, empties); err != nil {
			return method.Start{}, err
		}
		centers, err = task.Metric.Centers(ctx, task.Data, labels, len(p.Centers), task.Workers)
		if err != nil {
			return method.Start{}, err
		}
	}
	for _, empty := range p.Empties(0) {
		centers[empty.Cluster] = slices.Clone(task.Data.Mean()) // it has no centre of its own, but has to be shown somewhere
	}
	return method.Start{Origin: method.Origin{Centers: centers}, Labels: labels, Empties: empties}, nil
}
