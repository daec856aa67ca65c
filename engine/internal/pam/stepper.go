package pam

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// noRow stands where there is no row to name.
const noRow = -1

// stepper reports a path step by step.
type stepper struct {
	task    method.Task
	picks   []int // that are still to come, as are swaps
	swaps   []swap
	refused *swap
	// clusterOf numbers the first medoids. A later one takes over the number of the one it replaces.
	clusterOf map[int]int

	last  method.Step
	trace []clustering.Iteration
}

func newStepper(task method.Task, p path, given bool) *stepper {
	s := &stepper{task: task, picks: p.first, swaps: p.swaps, refused: p.refused}
	s.clusterOf = s.numberByFirstRows(p)
	change := &clustering.MedoidChange{
		Rows: slices.Repeat([]int{noRow}, len(p.first)), Cluster: points.NoCluster, In: noRow, Out: noRow,
	}
	s.last = method.Step{Phase: clustering.PhaseStart, Medoids: change}
	if given {
		for _, row := range p.first {
			change.Rows[s.clusterOf[row]] = row
		}
		s.picks = nil
		s.assign()
	}
	return s
}

// numberByFirstRows finds the numbers that put the final clusters in the order of their first rows.
func (s *stepper) numberByFirstRows(p path) map[int]int {
	final := slices.Clone(p.first)
	for _, swap := range p.swaps {
		final[slices.Index(final, swap.out)] = swap.in
	}
	clusterOf := make(map[int]int, len(final))
	for _, place := range s.neighbours(final).medoid {
		if _, known := clusterOf[p.first[place]]; !known {
			clusterOf[p.first[place]] = len(clusterOf)
		}
	}
	return clusterOf
}

func (s *stepper) neighbours(medoids []int) neighbours {
	distances := make([]float64, s.task.Data.Rows())
	return neighboursOf(medoids, len(distances), func(medoid int) []float64 {
		s.task.Pairs().Row(distances, medoid)
		return distances
	})
}

func (s *stepper) Step(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	before := s.last
	change := &clustering.MedoidChange{
		Rows: slices.Clone(before.Medoids.Rows), Cluster: points.NoCluster, In: noRow, Out: noRow,
		Before: before.Medoids.Cost,
	}
	s.last = method.Step{
		Iteration: before.Iteration + 1, Finished: before.Iteration + 1, Phase: clustering.PhaseSwap,
		Labels: before.Labels, Medoids: change,
	}
	switch {
	case len(s.picks) > 0:
		s.last.Phase = clustering.PhaseBuild
		change.In, change.Cluster, s.picks = s.picks[0], s.clusterOf[s.picks[0]], s.picks[1:]
		change.Rows[change.Cluster] = change.In
	case len(s.swaps) > 0:
		change.In, change.Out, s.swaps = s.swaps[0].in, s.swaps[0].out, s.swaps[1:]
		change.Cluster = slices.Index(change.Rows, change.Out)
		change.Rows[change.Cluster] = change.In
	default:
		s.last.End = clustering.NoBetterSwap
	}
	s.assign()
	if s.last.End != clustering.Running && s.refused != nil {
		change.In, change.Out, change.Cluster, change.Cost = s.refused.in, s.refused.out, slices.Index(change.Rows, s.refused.out), s.refused.cost
	}
	if s.task.Traced {
		scatter := s.task.Scatter(Method{}, s.last)
		s.trace = append(s.trace, clustering.Iteration{
			Moved: s.last.Moved, Error: scatter.Cost.Total, WithinSS: scatter.Within.Total, Cost: scatter.Cost.Total,
		})
	}
	return nil
}

// assign completes the last step from its medoids: each row joins the nearest.
func (s *stepper) assign() {
	step, rows := &s.last, s.last.Medoids.Rows
	var medoids []int
	var clusters []int32
	for cluster, row := range rows {
		if row != noRow {
			medoids, clusters = append(medoids, row), append(clusters, int32(cluster))
		}
	}
	n, before := s.neighbours(medoids), step.Labels
	step.Labels, step.Relabelled = make([]int32, len(n.medoid)), before == nil
	for row, place := range n.medoid {
		step.Labels[row] = clusters[place]
		if before != nil && before[row] != clusters[place] {
			step.Moves = append(step.Moves, partition.Move{Row: int32(row), From: before[row], To: clusters[place]})
		}
	}
	step.Moved = len(step.Moves)
	if step.Relabelled && step.Iteration > 0 {
		step.Moved = len(step.Labels)
	}
	step.Sizes, step.Medoids.Cost = points.Sizes(step.Labels, len(rows)), num.Sum(n.nearest)
	if len(medoids) == len(rows) {
		step.Centers = s.task.Data.Points(rows)
	}
}

func (s *stepper) Last() method.Step                                     { return s.last }
func (s *stepper) Trace(context.Context) ([]clustering.Iteration, error) { return s.trace, nil }
