package gaussian

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Tile holds a run of rows that fits in the cache. Its shares have the bits that Component.Squared and Normalize give.
type Tile struct {
	// Shares holds each component's responsibilities, which are 0 past the last row.
	Shares []kernel.Strip

	values, centered []kernel.Strip // by column
	rows             int
	scratch          []kernel.Strip
}

// NewTile has room for k components in so many columns.
func NewTile(k, dims int) *Tile {
	return &Tile{Shares: kernel.NewStrips(k), values: kernel.NewStrips(dims), centered: kernel.NewStrips(dims), scratch: kernel.NewStrips(2)}
}

// Load takes the rows from..to-1, which are at most kernel.StripRows.
func (t *Tile) Load(columns [][]float64, from, to int) {
	t.rows = to - from
	for j, column := range columns {
		copy(t.values[j][:], column[from:to])
		clear(t.values[j][t.rows:])
	}
}

// Centered returns the columns less a mean. The next call overwrites them.
func (t *Tile) Centered(mean []float64) []kernel.Strip {
	for j, value := range mean {
		kernel.Subtract(&t.centered[j], &t.values[j], value)
	}
	return t.centered
}

// Share fills in Shares, and each row's likeliest component. It returns the rows' log-likelihood.
// The rows must be those that the components were fitted to, so that each is within reach of one.
func (t *Tile) Share(components []Component, labels []int32) (logLik float64) {
	top, sums := &t.scratch[0], &t.scratch[1]
	for i := range top {
		top[i], sums[i] = math.Inf(-1), 0
	}
	clear(t.Shares)
	for c, component := range components {
		centered := t.Centered(component.mean)
		for i, factors := range component.whitening {
			kernel.AddSquare(&t.Shares[c], centered[component.kind.FirstColumn(i):], factors)
		}
		kernel.LessHalf(&t.Shares[c], top, component.LogWeighted(0))
	}
	for c := range t.Shares {
		kernel.AddRatios(sums, &t.Shares[c], top)
	}
	t.label(labels[:t.rows])
	logLik = num.Sum(top[:t.rows]) + sumOfLogs(sums[:t.rows])
	for i, sum := range sums[:t.rows] {
		sums[i] = 1 / sum
	}
	clear(sums[t.rows:])
	for c := range t.Shares {
		kernel.Multiply(&t.Shares[c], &t.Shares[c], sums)
	}
	return logLik
}

// label gives each row the first component whose ratio to the largest is 1. Comparing bits avoids a branch.
func (t *Tile) label(labels []int32) {
	for c := len(t.Shares) - 1; c >= 0; c-- {
		for i, ratio := range t.Shares[c][:len(labels)] {
			label := labels[i]
			if math.Float64bits(ratio) == math.Float64bits(1) {
				label = int32(c)
			}
			labels[i] = label
		}
	}
}

// sumOfLogs takes one log for many values. They lie between 1 and k, so their product does not overflow.
func sumOfLogs(values []float64) (sum float64) {
	for some := range slices.Chunk(values, 64) {
		product := 1.0
		for _, value := range some {
			product *= value
		}
		sum += num.Log(product)
	}
	return sum
}

// Probabilities gives each row's largest responsibility.
func Probabilities(ctx context.Context, m *clustering.Mixture, data *points.Set) ([]float64, error) {
	components, err := Components(ctx, m, data.Workers())
	if err != nil {
		return nil, err
	}
	probabilities, tiles := make([]float64, data.Rows()), make([]*Tile, data.Workers())
	err = parallel.For(ctx, len(tiles), (data.Rows()+kernel.StripRows-1)/kernel.StripRows, func(worker, job int) {
		if tiles[worker] == nil {
			tiles[worker] = NewTile(len(components), data.Dims())
		}
		var labels [kernel.StripRows]int32
		tile, from, to := tiles[worker], job*kernel.StripRows, min((job+1)*kernel.StripRows, data.Rows())
		tile.Load(data.Columns, from, to)
		tile.Share(components, labels[:])
		for i, label := range labels[:to-from] {
			probabilities[from+i] = tile.Shares[label][i]
		}
	})
	return probabilities, err
}
