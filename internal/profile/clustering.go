package profile

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// Clustering is a problem's rows, each with its cluster. Rows are the fitted ones, counted from 0, as clusters are.
type Clustering struct {
	Problem    *analysis.Problem
	Labels     []int32
	Centers    [][]float64 // in the fitted space; the means, for a method without centres
	CenterRows []int       // the rows that the centres are, if they are rows
	Distance   engine.Distance
	// Certainty, if the method has its own idea of that, replaces the distances to the centres in telling the borderline rows.
	Certainty *Certainty
}

// Certainty is how surely each row belongs to its cluster.
type Certainty struct {
	// Heading heads its column, and LeastFirst describes a list that is sorted by it.
	Heading, LeastFirst string
	Of                  Key
	Write               func(row int) string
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
