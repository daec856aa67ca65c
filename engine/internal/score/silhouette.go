package score

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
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
func silhouetteWidths(ctx context.Context, distance metric.Distance, d *points.Set, rows []int, labels []int32, members [][]int) ([]float64, error) {
	others := slices.Concat(members...)
	columns := d.ColumnsOf(others)
	unlimited := slices.Repeat([]float64{math.Inf(1)}, len(columns[0]))
	workers := parallel.Workers()
	point, scratch := points.NewMatrix(workers, d.Dims()), points.NewMatrix(workers, len(unlimited))
	widths := make([]float64, len(rows))
	err := parallel.For(ctx, workers, len(rows), func(worker, i int) {
		squares := scratch[worker]
		if d.Given == nil {
			distance.Nearer(squares, unlimited, columns, 0, d.ReadRow(point[worker], rows[i]))
		} else {
			for j, other := range others {
				squares[j] = d.Given[rows[i]][other] * d.Given[rows[i]][other]
			}
		}
		widths[i] = silhouetteWidth(squares, members, int(labels[rows[i]]))
	})
	return widths, err
}

// silhouetteWidth takes a row's squared distances to the members, cluster after cluster.
func silhouetteWidth(squares []float64, members [][]int, own int) float64 {
	if len(members[own]) == 1 {
		return 0
	}
	within, nearest := 0.0, math.Inf(1)
	for cluster, rows := range members {
		var sum float64
		for _, square := range squares[:len(rows)] {
			sum += math.Sqrt(square)
		}
		squares = squares[len(rows):]
		if cluster == own {
			within = sum / float64(len(rows)-1)
		} else if len(rows) > 0 {
			nearest = min(nearest, sum/float64(len(rows)))
		}
	}
	if within == nearest {
		return 0
	}
	return (nearest - within) / max(within, nearest)
}
