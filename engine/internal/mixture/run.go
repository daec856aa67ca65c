package mixture

import (
	"context"
	"errors"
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

// beginAt starts from the given parameters. No row has a cluster until the first E step.
func (r *run) beginAt(ctx context.Context, means [][]float64) error {
	first, err := r.method.given(means)
	if err != nil {
		return err
	}
	r.steps, first.Ridge = r.method.newSteps(r.task, len(means)), r.ridge()
	if err := r.measure(ctx, first); err != nil {
		return err
	}
	if !num.Finite(first.LogLik) {
		return errors.New("a row is so far from every centre that it has no density: give larger variances")
	}
	step := &method.MixtureStep{First: first, Now: first, LogLiks: r.logLiks}
	r.last = method.Step{Phase: clustering.PhaseStart, Centers: first.Means, Mixture: step}
	return nil
}

// beginWith starts from the clusters of k-means.
func (r *run) beginWith(ctx context.Context, clusters *method.Result) error {
	r.last = method.Step{Phase: clustering.PhaseStart, Labels: clusters.Labels, Sizes: clusters.Sizes, Relabelled: true}
	if clusters.End == clustering.ClusterEmpty {
		r.last.End, r.last.Empties, r.last.NewEmpties = clusters.End, clusters.Empties, len(clusters.Empties)
	}
	if clusters.Labels == nil { // it ended at its start
		r.last.Centers = clusters.Centers
		return nil
	}
	r.steps = r.method.newSteps(r.task, len(clusters.Centers))
	if err := r.steps.adopt(ctx, clusters.Labels, clusters.Centers); err != nil {
		return err
	}
	outline := &clustering.Mixture{Covariance: r.method.Kind, Means: clusters.Centers, Ridge: r.ridge()}
	first, err := r.nextMixture(ctx, outline)
	if err != nil {
		return err
	}
	r.last.Centers, r.last.Mixture = first.Means, &method.MixtureStep{First: first, Now: first, LogLiks: r.logLiks}
	return nil
}

func (r *run) ridge() []float64 {
	if r.method.Sklearn {
		return nil
	}
	return ridgeFor(r.task.Data, r.method.Kind)
}

// nextMixture takes an M step, and works out the E step that follows.
func (r *run) nextMixture(ctx context.Context, old *clustering.Mixture) (*clustering.Mixture, error) {
	next, err := r.steps.maximize(ctx, old)
	if err != nil {
		return nil, err
	}
	return next, r.measure(ctx, next)
}

// measure gives a mixture its likelihood, by working out its E step.
func (r *run) measure(ctx context.Context, next *clustering.Mixture) error {
	components, err := gaussian.Components(ctx, next, r.task.Workers)
	if err != nil {
		return err
	}
	for c, component := range components {
		if component.Collapsed {
			next.Collapsed = append(next.Collapsed, c)
		}
	}
	next.LogLik, err = r.steps.expect(ctx, components, next.Means, r.nextLabels)
	parameters := next.Covariance.Parameters(len(next.Means), r.task.Data.Dims())
	next.BIC = float64(float64(parameters)*num.Log(float64(r.task.Data.Rows()))) - float64(2*next.LogLik)
	next.AIC = float64(2*parameters) - float64(2*next.LogLik)
	r.logLiks = append(r.logLiks, next.LogLik)
	return err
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
	if last.Labels == nil {
		last.Labels, last.Relabelled = slices.Clone(r.nextLabels), true
	}
	for row, to := range r.nextLabels {
		if from := last.Labels[row]; from != to {
			last.Moves = append(last.Moves, partition.Move{Row: int32(row), From: from, To: to})
			last.Labels[row] = to
		}
	}
	last.Moved, last.Sizes = len(last.Moves), points.Sizes(last.Labels, len(last.Centers))
	if last.Relabelled {
		last.Moved = len(last.Labels)
	}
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
