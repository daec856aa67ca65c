package choose

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
)

// Bootstrap fits resamples of the plan's data, and looks in each fit for the p.K clusters that labels gives.
// A cluster is stable if fits of resampled data find it again (Hennig 2007, "Cluster-wise assessment of cluster
// stability").
func Bootstrap(ctx context.Context, p fit.Plan, labels []int32) (clustering.Stability, error) {
	resamples := clustering.Resamples
	if thinner, ok := p.Method.(method.Thinner); ok {
		resamples = thinner.Resamples(p.Data)
		var err error
		if p.Method, err = thinner.ForResamples(ctx, p.Task); err != nil {
			return clustering.Stability{}, err
		}
	}
	stability := clustering.Stability{Resampled: points.NewMatrix(p.K, resamples)}
	draws := min(p.Data.Rows(), mostDraws(p))
	if draws < p.Data.Rows() {
		stability.Sample = draws
	}
	stream, samples := random.R(p.Seed), make([][]int, resamples)
	for i := range samples {
		samples[i] = resample(stream, p.Data.Rows(), draws)
	}

	counter := parallel.NewCounter(p.Progress, resamples)
	p.Empty, p.Progress = clustering.EmptyRelocate, nil
	err := parallel.Try(ctx, parallel.Workers(), resamples, func(ctx context.Context, i int) error {
		refitted, err := refit(ctx, p, samples[i])
		if err != nil {
			return err
		}
		for cluster, index := range bestMatches(labels, p.K, samples[i], refitted) {
			stability.Resampled[cluster][i] = index
		}
		counter.Add(1)
		return nil
	})
	if err != nil {
		return clustering.Stability{}, err
	}
	for _, indices := range stability.Resampled {
		stability.Jaccard = append(stability.Jaccard, meanOfKnown(indices))
	}
	return stability, nil
}

// mostDraws bounds the time and the memory of one resample.
func mostDraws(p fit.Plan) int {
	const mostRows, fewestRows, mostValues = 10_000, 1000, 500_000
	if t := p.Method.Traits(); t.Noise || !t.K { // a thinner sample would have other clusters, or only noise
		return p.Data.Rows()
	}
	if p.Metric.Center == (metric.Medoid{}) || p.Method.Traits().Tree { // these may take the square of the rows
		return max(fewestRows, 2*p.K)
	}
	return max(min(mostRows, mostValues/p.Data.Dims()), fewestRows, 2*p.K)
}

// resample draws rows with replacement, and keeps each once: copies would pass for tight little clusters.
func resample(stream random.Stream, rows, draws int) []int {
	var sample []int
	drawn := make(map[int]bool, draws)
	for range draws {
		if row := stream.Index(rows); !drawn[row] {
			drawn[row] = true
			sample = append(sample, row)
		}
	}
	return sample
}

// refit clusters some of the rows, into fewer clusters if too few of them differ.
func refit(ctx context.Context, p fit.Plan, rows []int) (*method.Result, error) {
	sample := p.Data.Subset(rows)
	p.Data, p.K = sample, metric.Separable(sample, p.K)
	return fit.Untraced(ctx, p, 1)
}

// bestMatches returns each cluster's highest Jaccard index with a refitted cluster: the rows in
// both, over the rows in either. Only the given rows count, and a cluster with none of them has NaN.
func bestMatches(labels []int32, k int, rows []int, refitted *method.Result) []float64 {
	sizes, shared := make([]int, k), map[[2]int32]int{}
	for i, row := range rows {
		if labels[row] == points.NoCluster {
			continue
		}
		sizes[labels[row]]++
		if refitted.Labels[i] != points.NoCluster {
			shared[[2]int32{labels[row], refitted.Labels[i]}]++
		}
	}
	best := make([]float64, k)
	for pair, both := range shared {
		either := sizes[pair[0]] + refitted.Sizes[pair[1]] - both
		best[pair[0]] = max(best[pair[0]], float64(both)/float64(either))
	}
	for cluster, size := range sizes {
		if size == 0 {
			best[cluster] = math.NaN()
		}
	}
	return best
}

func meanOfKnown(values []float64) float64 {
	sum, count := 0.0, 0.0
	for _, value := range values {
		if !math.IsNaN(value) {
			sum, count = sum+value, count+1
		}
	}
	return sum / count
}
