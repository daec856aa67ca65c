package mixture

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method is EM from the clusters of a k-means run. Of its task's stop rule it reads Tol and MaxIter.
type Method struct {
	Kind clustering.Covariance
	// Sklearn adds clustering.FixedRidge to every variance, whatever its units, and takes every start to its end.
	Sklearn bool
	// Variances, if set, makes EM begin at the start's centres with these and Weights, and without k-means.
	Variances [][]float64
	Weights   []float64
	// KMeans makes the first clusters from the start, until KMeansStop.
	KMeans     method.Method
	KMeansStop method.Stop
}

var schedule = method.Schedule{Iteration: []clustering.Phase{clustering.PhaseExpect, clustering.PhaseMaximize}}

// Traits implements method.Method.
func (m Method) Traits() clustering.Traits {
	first := m.KMeans.Traits()
	return clustering.Traits{
		K: true, Centers: true, Probabilities: true, Start: first.Start, OneColumn: first.OneColumn,
	}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule { return schedule }

// Leader implements method.Follower.
func (m Method) Leader() (method.Method, method.Stop) { return m.KMeans, m.KMeansStop }

// mostValues limits the covariances of one step, which a watched run keeps.
const mostValues = 8_000_000

// With fewer rows than this, most of a tile would be padding.
const leastFastRows = 32

// Begin implements method.Method. At step 0 each component is as given, or describes one cluster of k-means.
func (m Method) Begin(ctx context.Context, task method.Task, start method.Start) (method.Stepper, error) {
	dims := task.Data.Dims()
	if !m.Kind.AlongAxes() && task.K*dims*dims > mostValues {
		return nil, fmt.Errorf("%d covariance matrices of %d columns are too large: use --covariance diag",
			task.K, dims)
	}
	r := &run{method: m, task: task, nextLabels: make([]int32, task.Data.Rows())}
	if m.Variances != nil {
		return r, r.beginAt(ctx, start.Centers)
	}
	first := task
	first.Stop, first.Traced, first.Meter = m.KMeansStop, false, nil
	clusters, err := method.Run(ctx, m.KMeans, first, start)
	if err != nil {
		return nil, err
	}
	return r, r.beginWith(ctx, clusters)
}

func (m Method) newSteps(task method.Task, k int) steps {
	if task.Data.Rows() < leastFastRows {
		return &plainSteps{data: task.Data}
	}
	return newFastSteps(task.Data, m.Kind, k, task.Workers)
}

// steps is one of two ways to take the steps. maximize goes by the responsibilities of the call before it.
type steps interface {
	// adopt gives each row wholly to the component that its label names.
	adopt(ctx context.Context, labels []int32, centers [][]float64) error
	expect(ctx context.Context, components []gaussian.Component, means [][]float64, labels []int32) (logLik float64, err error)
	maximize(ctx context.Context, old *clustering.Mixture) (*clustering.Mixture, error)
}

type plainSteps struct {
	data             *points.Set
	responsibilities [][]float64
}

func (p *plainSteps) adopt(_ context.Context, labels []int32, centers [][]float64) error {
	p.responsibilities = points.NewMatrix(len(labels), len(centers))
	for row, label := range labels {
		p.responsibilities[row][label] = 1
	}
	return nil
}

func (p *plainSteps) expect(_ context.Context, components []gaussian.Component, _ [][]float64, labels []int32) (logLik float64, err error) {
	p.responsibilities, logLik = expect(p.data, components, labels)
	return logLik, nil
}

func (p *plainSteps) maximize(_ context.Context, old *clustering.Mixture) (*clustering.Mixture, error) {
	return maximize(p.data, p.responsibilities, old), nil
}
