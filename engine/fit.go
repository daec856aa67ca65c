package engine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Result is a finished clustering. Its centres are those of its clusters even if it did not converge, unless it
// ended with [PhaseLastAssign]. TotalSS = WithinSS + BetweenSS, all without noise.
type Result struct {
	Labels  []int32     // each row's cluster, or NoCluster
	Centers [][]float64 // the clusters' means, for a method without [Traits.Centers]
	Sizes   []int
	// Medoids holds PAM's medoids or, under UpdateMedoid, the first row that equals each centre, or -1 for a cluster
	// that never had one.
	Medoids []int
	// Cost is what the fit lowers, and Costs each cluster's part of it: the within SS under [Traits.LeastSquares], and
	// otherwise the sum of unsquared distances to the centres. Without [Traits.Cost] they repeat the within SS.
	Costs []float64
	Cost  float64
	// Within holds each cluster's sum of squared Euclidean distances to its mean, whatever the distance.
	Within                       []float64
	WithinSS, BetweenSS, TotalSS float64
	// Iterations includes the last pass, which changes nothing.
	Iterations int
	Converged  bool
	End        Ending
	// Trace, Empties and Start are those of the winning run.
	Trace   []Iteration
	Empties []EmptyEvent
	Start   Start
	// EM is set under [Traits.Probabilities]. Centers then holds the means of its components.
	EM *EM
	// Density is set under [Traits.Radius].
	Density *Density
	// Embedding is set under [Spectral]. Iterations and Trace are then those of k-means on its Vectors.
	Embedding *Embedding
	// Tree is set under [Traits.Tree].
	Tree *Tree
}

// Fit clusters the data: it tries each start, refines the best if asked to, and returns the winner.
// Under EmptyStop, an empty cluster makes it fail with an [*EmptyClusterError].
func Fit(ctx context.Context, d *Data, c Config) (*Result, error) {
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	result, err := fit.Traced(ctx, p)
	if err != nil {
		return nil, err
	}
	return newResult(ctx, d, p.Metric, result)
}

func newResult(ctx context.Context, d *Data, m metric.Metric, r *method.Result) (*Result, error) {
	if r.End == ClusterEmpty {
		return nil, newEmptyClusterError(r)
	}
	centers, totalSS := r.Centers, d.TotalSS()
	if centers == nil {
		centers, totalSS = points.Clone(r.Means), d.totalSSOf(r.Labels)
	}
	var medoids []int
	if r.Medoids != nil {
		medoids = slices.Clone(r.Medoids.Rows)
	} else if r.Centers != nil && m.Center == (metric.Medoid{}) {
		medoids = convert(centers, d.set.Find)
	}
	var tree *Tree
	if r.Merging != nil {
		tree = new(r.Merging.Tree)
	}
	em, err := newEM(ctx, d, r.Mixture)
	if err != nil {
		return nil, err
	}
	return &Result{
		Labels: r.Labels, Centers: centers, Sizes: r.Sizes, Medoids: medoids, Costs: slices.Clone(r.Cost.ByCluster), Cost: r.Cost.Total,
		Within: r.Within.ByCluster, WithinSS: r.Within.Total, BetweenSS: max(totalSS-r.Within.Total, 0), TotalSS: totalSS,
		Iterations: r.Iterations, Converged: r.End.Converged(), End: r.End,
		Trace: copyOf(r.Trace), Empties: copyOf(r.Empties), Start: r.Start.Origin, EM: em, Density: r.Density,
		Tree: tree, Embedding: r.Embedding,
	}, nil
}

// totalSSOf is the total SS of the rows that have a cluster.
func (d *Data) totalSSOf(labels []int32) float64 {
	clustered, _ := d.set.Clustered(labels)
	if clustered.Rows() == 0 {
		return 0
	}
	return metric.TotalSS(clustered)
}

// copyOf is slices.Clone, except that it gives nil for no items.
func copyOf[T any](items []T) []T { return append([]T(nil), items...) }
