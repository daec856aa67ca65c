package profile

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// Clustering is a problem's rows, each with its cluster. Rows are the fitted ones, counted from 0, as clusters are.
type Clustering struct {
	Problem  *analysis.Problem
	Labels   []int32
	Centers  [][]float64 // in the fitted space; the means, for a method without centres
	Medoids  []int       // the rows that the centres are, if they are rows
	Distance engine.Distance
	// A mixture says how sure each row is of its cluster, and DBSCAN which rows are core points.
	Probabilities []float64
	Core          []bool
}

// Of returns the clustering that a fit ended with.
func Of(fit analysis.Fit) Clustering {
	return Clustering{Problem: fit.Problem, Labels: fit.Result.Labels, Centers: fit.Result.Centers, Medoids: fit.Result.Medoids, Distance: fit.Settings.Distance}
}

// members lists each cluster's rows, in order.
func (c Clustering) members() [][]int32 {
	sizes := make([]int, len(c.Centers))
	for _, label := range c.Labels {
		if label != engine.NoCluster {
			sizes[label]++
		}
	}
	members := make([][]int32, len(sizes))
	for cluster, size := range sizes {
		members[cluster] = make([]int32, 0, size)
	}
	for row, label := range c.Labels {
		if label != engine.NoCluster {
			members[label] = append(members[label], int32(row))
		}
	}
	return members
}

// noise lists the rows that are in no cluster, in order.
func (c Clustering) noise() (rows []int32) {
	for row, label := range c.Labels {
		if label == engine.NoCluster {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// tableRow returns the table's index of a fitted row.
func (c Clustering) tableRow(row int32) int { return c.Problem.InputRow(int(row)) - 1 }
