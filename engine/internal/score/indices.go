package score

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// CalinskiHarabasz is (BSS/(k-1)) / (WSS/(n-k)) for n rows in k clusters: NaN for one or n, and
// +Inf for any other perfect fit.
func CalinskiHarabasz(n, k int, withinSS, betweenSS float64) float64 {
	switch {
	case k == 1 || k == n:
		return math.NaN()
	case withinSS == 0:
		return math.Inf(1)
	default:
		return (betweenSS / float64(k-1)) / (withinSS / float64(n-k))
	}
}

// Hartigan is (WSS(k)/WSS(k+1) - 1) × (n-k-1), and NaN if k+1 fits perfectly.
func Hartigan(n, k int, withinSS, nextWithinSS float64) float64 {
	if nextWithinSS == 0 {
		return math.NaN()
	}
	return (withinSS/nextWithinSS - 1) * float64(n-k-1)
}

// Gap is by how much the logarithm of a cost lies below the mean of the logarithms of B references' costs, with its
// standard error: their standard deviation times √(1 + 1/B). Both are NaN if any cost is 0.
func Gap(cost float64, referenceCosts []float64) (gap, standardError float64) {
	logs := make([]float64, len(referenceCosts))
	for i, reference := range referenceCosts {
		logs[i] = num.Log(reference)
	}
	count := float64(len(logs))
	mean := num.Sum(logs) / count
	gap = mean - num.Log(cost)
	if !num.Finite(gap) {
		return math.NaN(), math.NaN()
	}
	var squares float64
	for _, value := range logs {
		squares += float64((value - mean) * (value - mean))
	}
	return gap, math.Sqrt(squares / (count - 1) * (1 + 1/count))
}

// DaviesBouldin is the mean, over the clusters, of the largest (s + s') / d with any other, where s is a cluster's mean
// distance to its centre, and d the distance between the two centres (Davies and Bouldin 1979, "A cluster separation
// measure"). Empty clusters are left out. It is NaN for one cluster, and for a given table, which has no centres.
func DaviesBouldin(ctx context.Context, m metric.Metric, data *points.Set, labels []int32, k int) (float64, error) {
	if data.Given != nil {
		return math.NaN(), nil
	}
	centers, err := m.Centers(ctx, data, labels, k, data.Workers())
	if err != nil {
		return 0, err
	}
	sizes, sums := points.Sizes(labels, k), m.SumOfDistances(data, labels, centers, data.Workers()).ByCluster
	var worst []float64
	for a := 0; a < k && ctx.Err() == nil; a++ {
		if sizes[a] == 0 {
			continue
		}
		ratio := 0.0
		for b, center := range centers {
			if apart := math.Sqrt(m.Squared(centers[a], center)); sizes[b] > 0 && apart > 0 {
				ratio = max(ratio, (sums[a]/float64(sizes[a])+sums[b]/float64(sizes[b]))/apart)
			}
		}
		worst = append(worst, ratio)
	}
	if len(worst) < 2 {
		return math.NaN(), ctx.Err()
	}
	return num.Sum(worst) / float64(len(worst)), ctx.Err()
}
