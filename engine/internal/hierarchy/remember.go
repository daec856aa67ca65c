package hierarchy

import (
	"context"
	"sync"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

type treeKey struct {
	linkage  Linkage
	distance string
	sklearn  bool
}

// remembered is a tree that the data keeps, so that moving the cut never builds it again.
type remembered struct {
	once sync.Once
	// busy is a lock that a cancelled caller can stop waiting for. It guards tree.
	busy chan struct{}
	tree *clustering.Tree
}

func (m Method) tree(ctx context.Context, task method.Task) (*clustering.Tree, error) {
	r := points.Remembered[remembered](task.Data, treeKey{m.Linkage, m.Distance, m.Sklearn})
	r.once.Do(func() { r.busy = make(chan struct{}, 1) })
	select {
	case r.busy <- struct{}{}:
		defer func() { <-r.busy }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var err error
	if r.tree == nil {
		r.tree, err = m.build(ctx, task.Pairs(), task.Workers, task.Meter)
	}
	return r.tree, err
}
