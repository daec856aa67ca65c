// Package partition holds a division of the rows into clusters with centres, which the steps of a method change.
package partition

import (
	"iter"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Move is one change of label.
type Move = bounds.Move

// Partition gives each row a cluster, and each cluster a centre.
type Partition struct {
	Data   *points.Set
	Metric metric.Metric
	// Workers is how many goroutines a step may use.
	Workers int

	Labels  []int32
	Centers [][]float64
	Sizes   []int
	// Assigned says that Labels has been filled in. Until then, a row has no cluster to move from.
	Assigned bool
	// Moves lists the changes of label, in the order they were made. Its owner empties it from time to time.
	Moves []Move
}

// New returns a partition with a copy of the centres, whose rows are not assigned yet.
func New(data *points.Set, m metric.Metric, centers [][]float64, workers int) *Partition {
	return &Partition{
		Data: data, Metric: m, Workers: workers,
		Labels: make([]int32, data.Rows()), Centers: points.Clone(centers), Sizes: make([]int, len(centers)),
	}
}

// Move puts a row in a cluster. It leaves the centres alone.
func (p *Partition) Move(row, to int) {
	if p.Assigned {
		from := p.Labels[row]
		if int(from) == to {
			return
		}
		p.Sizes[from]--
		p.Moves = append(p.Moves, Move{Row: int32(row), From: from, To: int32(to)})
	}
	p.Labels[row] = int32(to)
	p.Sizes[to]++
}

// Members yields each cluster that has any rows, with those rows.
func (p *Partition) Members() iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		for cluster, rows := range points.Members(p.Labels, len(p.Centers)) {
			if len(rows) > 0 && !yield(cluster, rows) {
				return
			}
		}
	}
}

// Scatter measures each row against its centre.
func (p *Partition) Scatter() metric.Scatter {
	return p.Metric.Scatter(p.Data, p.Labels, p.Centers, p.Workers)
}
