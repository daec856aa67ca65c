package density

import (
	"context"
	"errors"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// stepper replays a history as steps: first the core points, then the waves, and last the noise.
type stepper struct {
	*history
	core   []bool
	stride int // how many waves each step shows
	told   int // how many waves have been shown
	last   method.Step
}

func newStepper(found clustering.Density, core []bool, h *history) *stepper {
	// A replay keeps every cluster's size at every step, so very many clusters get fewer steps.
	const mostSteps, fewestSteps, mostSizes = 500, 10, 4_000_000
	steps := min(mostSteps, max(fewestSteps, mostSizes/max(len(h.seeds), 1)))
	return &stepper{
		history: h, core: core, stride: (len(h.waves) + steps - 1) / steps,
		last: method.Step{
			Phase: clustering.PhaseStart, Labels: slices.Repeat([]int32{points.NoCluster}, len(core)), Sizes: []int{},
			Relabelled: true, Density: &found,
		},
	}
}

func (s *stepper) Last() method.Step { return s.last }

func (s *stepper) Trace(context.Context) ([]clustering.Iteration, error) { return nil, nil }

func (s *stepper) Step(ctx context.Context) error {
	before := s.last
	if before.End != clustering.Running {
		return errors.New("the run has ended")
	}
	found := *before.Density
	found.Core, found.ReachedBy, found.Seeds, found.Wave = s.core, s.by, s.seeds, nil
	s.last = method.Step{Iteration: before.Iteration + 1, Labels: before.Labels, Sizes: before.Sizes, Density: &found}
	switch {
	case before.Phase == clustering.PhaseStart:
		s.last.Phase = clustering.PhaseCores
	case s.told < len(s.waves):
		s.last.Phase, found.Wave = clustering.PhaseWave, s.tellWaves()
	default:
		s.last.Phase, s.last.End = clustering.PhaseNoise, clustering.AllReached
	}
	return ctx.Err()
}

// tellWaves labels the rows of the next stride of waves.
func (s *stepper) tellWaves() *clustering.Wave {
	first, step := s.told, &s.last
	s.told = min(first+s.stride, len(s.waves))
	rows := s.rowsOf(first, s.told)
	step.Moves, step.Moved = make([]partition.Move, 0, len(rows)), len(rows)
	for i := first; i < s.told; i++ {
		cluster := s.waves[i].cluster
		if int(cluster) == len(step.Sizes) {
			step.Sizes = append(step.Sizes, 0)
		}
		for _, row := range s.rowsOf(i, i+1) {
			step.Labels[row] = cluster
			step.Sizes[cluster]++
			step.Moves = append(step.Moves, partition.Move{Row: row, From: points.NoCluster, To: cluster})
		}
	}
	last := s.waves[s.told-1]
	return &clustering.Wave{
		Cluster: int(last.cluster), Number: int(last.number), Count: s.told - first, Rows: rows,
		Completes: s.told == len(s.waves) || s.waves[s.told].cluster != last.cluster,
	}
}
