package engine

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Silhouettes says how well each point sits in its cluster.
type Silhouettes struct {
	// Widths holds each cluster's widths, highest first. A cluster may have none in a sample.
	Widths [][]float64
	// Mean is over all the widths. It is NaN, and they are 0, if there is only one cluster.
	Mean float64
	// Sample is the number of rows scored if they are a sample, and otherwise 0.
	Sample int
}

const (
	// silhouetteRows limits the rows that are scored, since the time grows with their square.
	silhouetteRows = 4000
	// leastWitnesses is how many of its rows stand for a cluster that a sample has all but missed.
	leastWitnesses = 5
)

// Silhouette gives each row the width (b - a) / max(a, b), where a is its mean distance to the rest of its cluster,
// and b its mean distance to the nearest other cluster (Rousseeuw 1987, "Silhouettes: a graphical aid to the
// interpretation and validation of cluster analysis"). A cluster of one has width 0.
//
// Above 4,000 rows (fewer past 64 columns) it works on a sample, which depends on seed and not on the labels.
func Silhouette(ctx context.Context, d *Data, labels []int32, k int, seed int32) (*Silhouettes, error) {
	if err := d.checkMade(); err != nil {
		return nil, err
	}
	if len(labels) != d.rows {
		return nil, fmt.Errorf("there are %s for %s: give one label per row", counted(len(labels), "label"), counted(d.rows, "row"))
	}
	if row := slices.IndexFunc(labels, func(label int32) bool { return label < 0 || int(label) >= k }); row >= 0 {
		return nil, fmt.Errorf("row %d has label %d, but k is %d: give labels from 0 to k-1", row+1, labels[row], k)
	}

	sample := d.sampleRows(silhouetteRows, seed)
	members := make([][]int, k)
	for _, row := range sample {
		members[labels[row]] = append(members[labels[row]], row)
	}
	if sample == nil {
		for row, label := range labels {
			members[label] = append(members[label], row)
		}
	}
	result := &Silhouettes{Widths: make([][]float64, k), Mean: math.NaN(), Sample: len(sample)}
	for cluster, rows := range members {
		result.Widths[cluster] = make([]float64, len(rows))
	}
	if !slices.ContainsFunc(labels, func(label int32) bool { return label != labels[0] }) {
		return result, nil
	}

	scored := slices.Concat(members...)
	addWitnesses(members, labels)
	widths, err := d.silhouetteWidths(ctx, scored, labels, members)
	if err != nil {
		return nil, err
	}
	result.Mean = sumInOrder(widths) / float64(len(widths))
	for _, own := range result.Widths {
		widths = widths[copy(own, widths):]
		slices.Sort(own)
		slices.Reverse(own)
	}
	return result, nil
}

// addWitnesses adds evenly spaced rows to the clusters that have too few in a sample to measure distances to.
func addWitnesses(members [][]int, labels []int32) {
	sizes, passed := clusterSizes(labels, len(members)), make([]int, len(members))
	for row, label := range labels {
		rows := members[label]
		if len(rows) >= leastWitnesses {
			continue
		}
		if passed[label]%max(1, sizes[label]/leastWitnesses) == 0 && !slices.Contains(rows, row) {
			members[label] = append(rows, row)
		}
		passed[label]++
	}
}

// silhouetteWidths scores rows against members, which lists the rows that stand for each cluster, those included.
func (d *Data) silhouetteWidths(ctx context.Context, rows []int, labels []int32, members [][]int) ([]float64, error) {
	columns := d.columnsOf(slices.Concat(members...))
	unlimited := slices.Repeat([]float64{math.Inf(1)}, len(columns[0]))
	workers := parallel.Workers()
	points, scratch := newCenters(workers, d.Dims()), newCenters(workers, len(unlimited))
	widths := make([]float64, len(rows))
	err := parallel.For(ctx, workers, len(rows), func(worker, i int) {
		squares := scratch[worker]
		kernel.Nearer(squares, unlimited, columns, 0, d.readRow(points[worker], rows[i]))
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
