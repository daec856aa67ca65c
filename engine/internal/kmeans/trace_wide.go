package kmeans

import (
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/partition"
)

// On wide data a window's centres do not fit in the processor's cache. So the trace goes through a tile a band of
// columns at a time, and keeps each row's unfinished squared distances instead.

const bandedTileRows = 2048

// needsBands reports whether a window's centres take more than half a megabyte, and the rows are long.
func needsBands(k, dims int) bool { return k*dims > 1<<13 && dims >= 48 }

// bandedTile does the job of a kernel.Tile, for all windows at once.
type bandedTile struct {
	columns [][]float64
	centers [][]float64 // per band
	k       int

	// pairs holds, for each window, every row with its label at the start, and then the new label of every move.
	pairs   []kernel.Pair
	squares [][kernel.Lanes]float64 // per pair
	current []int32                 // per row, the index in pairs of its present label
	zeros   []float64               // stands in for the columns that the last band lacks
}

func newBandedTile(columns [][]float64, centers [][]float64, k int) *bandedTile {
	return &bandedTile{
		columns: columns, centers: centers, k: k,
		current: make([]int32, bandedTileRows), zeros: make([]float64, bandedTileRows),
	}
}

// measure implements tile.
func (t *bandedTile) measure(sums []kernel.Sums, from int, labels []int32, moves [][]partition.Move) {
	t.listPairs(from, labels, moves)
	t.squares = append(t.squares[:0], make([][kernel.Lanes]float64, len(t.pairs))...)
	for b, centers := range t.centers {
		var band kernel.Band
		for j := range band {
			band[j] = t.zeros
			if column := b*kernel.BandColumns + j; column < len(t.columns) {
				band[j] = t.columns[column][from:]
			}
		}
		kernel.AddSquares(t.squares, t.pairs, &band, centers)
	}

	current, next := t.current[:len(labels)], int32(0)
	for i, made := range moves {
		window, lane := &sums[i/kernel.Lanes], i%kernel.Lanes
		for row := range current {
			if lane == 0 {
				current[row] = next
				next++
			}
			window[lane] += t.squares[current[row]][lane]
		}
		for _, m := range made {
			current[int(m.Row)-from] = next
			next++
		}
		for _, pair := range current {
			window[kernel.Lanes+lane] += math.Sqrt(t.squares[pair][lane])
		}
	}
}

func (t *bandedTile) listPairs(from int, labels []int32, moves [][]partition.Move) {
	t.pairs = t.pairs[:0]
	for i, made := range moves {
		first := int32(i / kernel.Lanes * t.k) // of the window's centres
		if i%kernel.Lanes == 0 {
			for row, label := range labels {
				t.pairs = append(t.pairs, kernel.Pair{Row: int32(row), Cluster: first + label})
			}
		}
		for _, m := range made {
			labels[int(m.Row)-from] = m.To
			t.pairs = append(t.pairs, kernel.Pair{Row: m.Row - int32(from), Cluster: first + m.To})
		}
	}
}
