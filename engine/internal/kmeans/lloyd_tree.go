package kmeans

import (
	"context"

	"github.com/kstep/kstep/engine/internal/kdtree"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
)

// treeLloyd takes Lloyd's steps on two columns with a k-d tree, which labels a box of points at a time. It lists no
// moves, and writes the labels only when asked, so it serves only untraced runs. Those are restarts and sweeps, which
// share the cost of building the tree.
type treeLloyd struct {
	*partition.Partition
	pool       *parallel.Pool
	assignment *kdtree.Assignment
}

func newTreeLloyd(p *partition.Partition) *treeLloyd {
	pool := parallel.NewPool(p.Workers)
	return &treeLloyd{p, pool, kdtree.NewAssignment(p.Data.Tree(), len(p.Centers), pool)}
}

func (l *treeLloyd) assign(ctx context.Context) (moved int, err error) {
	moved, err = l.assignment.Assign(ctx, l.Centers)
	for cluster := range l.Sizes {
		l.Sizes[cluster] = l.assignment.Size(cluster)
	}
	return moved, err
}

func (l *treeLloyd) writeLabels() { l.assignment.WriteLabels(l.Labels) }

func (l *treeLloyd) update(ctx context.Context, relocated []partition.Move, dropped bool) error {
	if dropped {
		l.assignment = kdtree.NewAssignment(l.Data.Tree(), len(l.Centers), l.pool)
	}
	if dropped || len(relocated) > 0 {
		if err := l.assignment.ReadLabels(ctx, l.Labels); err != nil {
			return err
		}
	}
	for cluster, center := range l.Centers {
		if l.Sizes[cluster] > 0 {
			center[0], center[1] = l.assignment.Mean(cluster)
		}
	}
	return nil
}
