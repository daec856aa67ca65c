package score

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

const (
	// silhouetteRows limits the rows that are scored, since the time grows with their square.
	silhouetteRows = 4000
	// leastMembers is how many of its rows stand for a cluster that a sample has all but missed.
	leastMembers = 5
)

// Silhouette gives each row the width (b - a) / max(a, b), where a is its mean distance to the rest of its cluster,
// and b its mean distance to the nearest other cluster (Rousseeuw 1987). Every label must be from 0 to k-1.
func Silhouette(
	ctx context.Context, distance metric.Distance, d *points.Set, labels []int32, k int, seed int32,
) (*clustering.Silhouettes, error) {
	sample := SampleRows(d, silhouetteRows, seed)
	members := make([][]int, k)
	for _, row := range sample {
		members[labels[row]] = append(members[labels[row]], row)
	}
	if sample == nil {
		members = points.Members(labels, k)
	}
	result := &clustering.Silhouettes{Widths: make([][]float64, k), Mean: math.NaN(), Sample: len(sample)}
	for cluster, rows := range members {
		result.Widths[cluster] = make([]float64, len(rows))
	}
	if !slices.ContainsFunc(labels, func(label int32) bool { return label != labels[0] }) {
		return result, nil
	}

	scored := slices.Concat(members...)
	topUp(members, labels)
	widths, err := silhouetteWidths(ctx, distance, d, scored, labels, members)
	if err != nil {
		return nil, err
	}
	result.Mean = num.Sum(widths) / float64(len(widths))
	for _, own := range result.Widths {
		widths = widths[copy(own, widths):]
		slices.Sort(own)
		slices.Reverse(own)
	}
	return result, nil
}

// Widths gives every row its width, without sampling. It is NaN for noise, and unless two clusters have rows.
func Widths(ctx context.Context, distance metric.Distance, d *points.Set, labels []int32, k int) ([]float64, error) {
	widths, members := slices.Repeat([]float64{math.NaN()}, len(labels)), make([][]int, k)
	for row, label := range labels {
		if label != points.NoCluster {
			members[label] = append(members[label], row)
		}
	}
	rows := slices.Concat(members...)
	if !slices.ContainsFunc(rows, func(row int) bool { return labels[row] != labels[rows[0]] }) {
		return widths, nil
	}
	measured, err := silhouetteWidths(ctx, distance, d, rows, labels, members)
	for i, row := range rows {
		widths[row] = measured[i]
	}
	return widths, err
}

// topUp adds evenly spaced rows to the clusters that have too few in a sample to measure distances to.
func topUp(members [][]int, labels []int32) {
	sizes, passed := points.Sizes(labels, len(members)), make([]int, len(members))
	for row, label := range labels {
		rows := members[label]
		if len(rows) >= leastMembers {
			continue
		}
		if passed[label]%max(1, sizes[label]/leastMembers) == 0 && !slices.Contains(rows, row) {
			members[label] = append(rows, row)
		}
		passed[label]++
	}
}

// silhouetteWidths scores rows against members, which lists the rows that stand for each cluster, those included.
// It takes a strip of rows at a time, so that their sums of distances grow side by side.
func silhouetteWidths(
	ctx context.Context, distance metric.Distance, d *points.Set, rows []int, labels []int32, members [][]int,
) ([]float64, error) {
	widths := make([]float64, len(rows))
	const cachedValues, mostRows = 4096, 256
	size := min(kernel.RoundUp(max(cachedValues/d.Dims(), 1), kernel.NearerRows), mostRows)
	// Reading a row from many columns would take as long as measuring it against a strip.
	coordinates := make([][][]float64, len(members))
	for cluster, rows := range members {
		coordinates[cluster] = d.Points(rows)
	}
	err := parallel.For(ctx, parallel.Workers(), (len(rows)+size-1)/size, func(_, job int) {
		from := job * size
		some := rows[from:min(from+size, len(rows))]
		sumTo := distanceSums(ctx, distance, d, some)
		within, nearest := make([]float64, len(some)), slices.Repeat([]float64{math.Inf(1)}, len(some))
		for cluster, others := range members {
			for i, sum := range sumTo(others, coordinates[cluster]) {
				if int(labels[some[i]]) == cluster {
					within[i] = sum / float64(len(others)-1)
				} else if len(others) > 0 {
					nearest[i] = min(nearest[i], sum/float64(len(others)))
				}
			}
		}
		for i, row := range some {
			if len(members[labels[row]]) > 1 && within[i] != nearest[i] {
				widths[from+i] = (nearest[i] - within[i]) / max(within[i], nearest[i])
			}
		}
	})
	return widths, cmp.Or(err, ctx.Err())
}

// distanceSums returns a function that adds up, for each of some rows, its distances to some others, whose
// coordinates it is also given.
func distanceSums(
	ctx context.Context, distance metric.Distance, d *points.Set, rows []int,
) func(others []int, coordinates [][]float64) []float64 {
	columns := d.ColumnsOf(rows)
	sums, distances := make([]float64, len(rows)), make([]float64, len(rows))
	unlimited := slices.Repeat([]float64{math.Inf(1)}, len(rows))
	return func(others []int, coordinates [][]float64) []float64 {
		clear(sums)
		for at := 0; at < len(others) && ctx.Err() == nil; at++ {
			if other := others[at]; d.Given == nil {
				distance.Nearer(distances, unlimited, columns, 0, coordinates[at])
			} else {
				for i, row := range rows {
					distances[i] = d.Given[row][other] * d.Given[row][other]
				}
			}
			kernel.Roots(distances)
			kernel.AddChange(sums, distances, 0, math.Inf(1)) // these bounds make it a plain sum
		}
		return sums
	}
}
