package hierarchy

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method builds the whole tree as it begins. Its steps then go through the merges or splits, and the last is the
// cut, which alone has labels.
type Method struct {
	Linkage Linkage
	// Height, if above 0, is where to cut, in place of the task's K. It may leave up to MaxK clusters.
	Height float64
	MaxK   int
	// Distance names the task's distance, to tell apart the trees that the data remembers.
	Distance string
	// Power is 2 if rows that are nearer by the distance are nearer on a straight line, 1 if the distance is Manhattan,
	// and otherwise 0.
	Power int
	// Sklearn breaks ties and numbers the clusters as scikit-learn and SciPy do, and not as R does.
	Sklearn bool
}

// Traits implements method.Method.
func (m Method) Traits() clustering.Traits {
	return clustering.Traits{K: m.Height == 0, Pairs: true, AnyDistance: true, Tree: true}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule {
	return method.Schedule{Iteration: []clustering.Phase{clustering.PhaseMerge}}
}

// Begin implements method.Method.
func (m Method) Begin(ctx context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	tree, err := m.tree(ctx, task)
	if err != nil {
		return nil, err
	}
	k := task.K
	if m.Height > 0 {
		k = tree.ClustersAt(m.Height)
	}
	if m.Height > 0 && k > m.MaxK {
		return nil, fmt.Errorf("a cut at height %v leaves %d clusters, and the limit is %d: cut at %v or above",
			m.Height, k, m.MaxK, tree.Level(tree.Len()+1-m.MaxK))
	}
	done := strides(tree.Len() + 1)
	if tree.TopDown() {
		slices.Reverse(done)
	}
	merging := &clustering.Merging{Tree: *tree, K: k, CutStep: len(done), Before: done[0], Done: done[0]}
	return &stepper{done: done[1:], last: method.Step{Phase: clustering.PhaseStart, Merging: merging}}, nil
}

// stepper shows a tree that has been built.
type stepper struct {
	done []int // done[i] is how many merges stand after step i+1
	last method.Step
}

func (s *stepper) Step(context.Context) error {
	before, step := s.last.Merging, s.last.Iteration
	merging := &clustering.Merging{Tree: before.Tree, K: before.K, CutStep: before.CutStep, Before: before.Done}
	s.last = method.Step{Iteration: step + 1, Phase: clustering.PhaseMerge, Merging: merging}
	if step < len(s.done) {
		merging.Done = s.done[step]
		return nil
	}
	merging.Done = merging.Tree.Len() + 1 - merging.K
	merging.Before = merging.Done
	s.last.Phase, s.last.End = clustering.PhaseCut, clustering.TreeCut
	s.last.Labels, s.last.Relabelled = merging.Tree.Cut(merging.K), true
	s.last.Sizes = points.Sizes(s.last.Labels, merging.K)
	return nil
}

func (s *stepper) Last() method.Step { return s.last }

func (*stepper) Trace(context.Context) ([]clustering.Iteration, error) { return nil, nil }

// strides says how many merges are done after each step from step 0. With many rows, a step merges away a fifth of
// the clusters until few are left.
func strides(rows int) (done []int) {
	const fewRows, fewClusters = 60, 20
	done = []int{0}
	for clusters := rows; clusters > 1; {
		if rows > fewRows && clusters > fewClusters {
			clusters = max(int(math.Round(0.8*float64(clusters))), fewClusters)
		} else {
			clusters--
		}
		done = append(done, rows-clusters)
	}
	return done
}
