package mixture

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// run takes E and M steps in turn, and ends with an E step, so that the labels are those of the last mixture.
//
// A mixture's log-likelihood comes out of the E step after it. So that each can be shown with its own, that step is
// worked out as soon as the mixture is there, and only reported in its turn.
type run struct {
	method Method
	task   method.Task
	steps  steps

	taken      int
	last       method.Step
	nextLabels []int32
	logLiks    []float64 // of the start, and after each iteration; the steps share it, so it only grows
	trace      []clustering.Iteration
}

func newRun(ctx context.Context, m Method, task method.Task, steps steps, clusters *method.Result) (*run, error) {
	r := &run{method: m, task: task, steps: steps, nextLabels: make([]int32, task.Data.Rows())}
	r.last = method.Step{Phase: clustering.PhaseStart, Labels: clusters.Labels, Sizes: clusters.Sizes, Relabelled: true}
	if clusters.End == clustering.ClusterEmpty {
		r.last.End, r.last.Empties, r.last.NewEmpties = clusters.End, clusters.Empties, len(clusters.Empties)
	}
	if clusters.Labels == nil { // it ended at its start
		r.last.Centers = clusters.Centers
		return r, nil
	}
	if err := steps.adopt(ctx, clusters.Labels, clusters.Centers); err != nil {
		return nil, err
	}
	outline := &clustering.Mixture{Covariance: m.Kind, Means: clusters.Centers}
	if !m.FixedRidge {
		outline.Ridge = ridgeFor(task.Data, m.Kind)
	}
	first, err := r.nextMixture(ctx, outline)
	if err != nil {
		return nil, err
	}
	r.last.Centers, r.last.Mixture = first.Means, &method.MixtureStep{First: first, Now: first, LogLiks: r.logLiks}
	return r, nil
}

// nextMixture takes an M step, and works out the E step that follows.
func (r *run) nextMixture(ctx context.Context, old *clustering.Mixture) (*clustering.Mixture, error) {
	next, err := r.steps.maximize(ctx, old)
	if err != nil {
		return nil, err
	}
	components, err := gaussian.Components(ctx, next, r.task.Workers)
	if err != nil {
		return nil, err
	}
	for c, component := range components {
		if component.Collapsed {
			next.Collapsed = append(next.Collapsed, c)
		}
	}
	next.LogLik, err = r.steps.expect(ctx, components, next.Means, r.nextLabels)
	parameters := next.Covariance.Parameters(len(next.Means), r.task.Data.Dims())
	next.BIC = float64(float64(parameters)*num.Log(float64(r.task.Data.Rows()))) - float64(2*next.LogLik)
	r.logLiks = append(r.logLiks, next.LogLik)
	return next, err
}

// Last implements method.Stepper.
func (r *run) Last() method.Step { return r.last }

// Trace implements method.Stepper.
func (r *run) Trace(context.Context) ([]clustering.Iteration, error) { return r.trace, nil }

// Step implements method.Stepper.
func (r *run) Step(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	r.taken++
	place := schedule.At(r.taken)
	r.last.Iteration, r.last.Phase, r.last.Relabelled, r.last.Moves = place.Iteration, place.Phase, false, nil
	if place.Phase == clustering.PhaseExpect {
		r.expect()
		return nil
	}
	return r.maximize(ctx)
}

func (r *run) expect() {
	last := &r.last
	for row, to := range r.nextLabels {
		if from := last.Labels[row]; from != to {
			last.Moves = append(last.Moves, partition.Move{Row: int32(row), From: from, To: to})
			last.Labels[row] = to
		}
	}
	last.Moved, last.Sizes = len(last.Moves), points.Sizes(last.Labels, len(last.Sizes))
	last.Mixture = &method.MixtureStep{First: last.Mixture.First, Now: last.Mixture.Now, Shared: last.Mixture.Now, LogLiks: r.logLiks}
	last.End = r.ending()
}

// ending judges the last iteration as scikit-learn does: by the log-likelihood that it began with, against the one
// before.
func (r *run) ending() clustering.Ending {
	done, rows := r.last.Finished, float64(r.task.Data.Rows())
	switch {
	case done >= 2 && math.Abs(r.logLiks[done-1]-r.logLiks[done-2])/rows < r.task.Stop.Tol:
		return clustering.LikelihoodSteady
	case done >= r.task.Stop.MaxIter:
		return clustering.IterationLimit
	default:
		return clustering.Running
	}
}

func (r *run) maximize(ctx context.Context) error {
	last, old := &r.last, r.last.Mixture.Now
	next, err := r.nextMixture(ctx, old)
	if err != nil {
		return err
	}
	last.Finished++
	last.Centers, last.Mixture = next.Means, &method.MixtureStep{First: last.Mixture.First, Now: next, Shared: old, LogLiks: r.logLiks}
	if r.task.Traced {
		within := r.task.Scatter(r.method, *last).Within.Total
		shift := math.Sqrt(metric.Squared(slices.Concat(old.Means...), slices.Concat(next.Means...)))
		r.trace = append(r.trace, clustering.Iteration{Moved: last.Moved, Shift: shift, WithinSS: within, Cost: within})
	}
	return nil
}
