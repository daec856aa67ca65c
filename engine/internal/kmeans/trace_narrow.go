package kmeans

import (
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/partition"
)

// narrowTile copies its rows, and measures them whole, one window after another.
type narrowTile struct {
	*kernel.Tile
	columns [][]float64
	centers [][]float64 // per window
}

// narrowTileRows is how many rows stay in the processor's cache.
func narrowTileRows(dims int) int {
	const tileValues, step, most = 1 << 15, 16, 1024
	return min(most, max(step, tileValues/dims/step*step))
}

// measure implements tile.
func (t narrowTile) measure(sums []kernel.Sums, from int, labels []int32, moves [][]partition.Move) {
	t.Load(t.columns, from, labels)
	for w, centers := range t.centers {
		window := moves[w*kernel.Lanes : min((w+1)*kernel.Lanes, len(moves))]
		for lane, made := range window {
			for _, m := range made {
				t.Change(int(m.Row)-from, lane, uint16(m.To))
			}
		}
		t.Trace(&sums[w], centers, len(window))
	}
}
