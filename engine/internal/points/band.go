package points

import (
	"slices"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/kernel"
)

// Band keeps the Totals of a few adjacent columns up to date. Where it can, it adds them all at once, in vectors.
type Band struct {
	// First is the number of the first column.
	First  int
	Totals []Totals
	// split holds each cluster's sums until gatherSplit adds them to Totals. It has one extra entry, from which AddAll
	// pretends that every row has moved. It is nil unless the band has kernel.BandColumns columns, all summed exactly.
	split []kernel.SplitSums
}

// Bands returns totals of 0 for k clusters, both column by column and in bands.
// Narrow data has a band for each column, so that more workers can share them.
func (s *Set) Bands(k int) ([]Totals, []Band) {
	const leastBands = 4
	totals, width := make([]Totals, s.Dims()), 1
	if s.Dims() >= leastBands*kernel.BandColumns {
		width = kernel.BandColumns
	}
	for j := range totals {
		totals[j] = s.newTotals(j, k)
	}
	var bands []Band
	for columns := range slices.Chunk(totals, width) {
		band := Band{First: width * len(bands), Totals: columns}
		if len(columns) == kernel.BandColumns && !slices.Contains(s.grids[band.First:][:width], nil) {
			band.split = make([]kernel.SplitSums, k+1)
		}
		bands = append(bands, band)
	}
	return totals, bands
}

// AddAll adds each row to the totals of its cluster.
func (b Band) AddAll(labels []int32) {
	if b.split == nil {
		for _, t := range b.Totals {
			t.addAll(labels)
		}
		return
	}
	var room [1024]bounds.Move
	for from := 0; from < len(labels); from += len(room) {
		moves := room[:min(len(room), len(labels)-from)]
		for i := range moves {
			moves[i] = bounds.Move{Row: int32(from + i), From: int32(len(b.split) - 1), To: labels[from+i]}
		}
		b.moveSplit(moves)
		if end := from + len(moves); end%kernel.MaxSplitMoves == 0 || end == len(labels) {
			b.gatherSplit()
		}
	}
}

// Follow brings the totals up to date with the moves that led to labels.
func (b Band) Follow(moves []bounds.Move, labels []int32) {
	if b.split == nil || len(moves) < 4*len(b.split) { // too few to pay for gathering
		for _, t := range b.Totals {
			t.follow(moves, labels)
		}
		return
	}
	for batch := range slices.Chunk(moves, kernel.MaxSplitMoves) {
		b.moveSplit(batch)
		b.gatherSplit()
	}
}

func (b Band) moveSplit(moves []bounds.Move) {
	var columns kernel.Band
	var scales [kernel.BandColumns]float64
	for j, t := range b.Totals {
		columns[j], scales[j] = t.column, t.grid.Scale()
	}
	kernel.MoveSplit(b.split, moves, &columns, &scales)
}

// gatherSplit empties the scratch space into the totals.
func (b Band) gatherSplit() {
	for j, t := range b.Totals {
		for cluster, sum := range t.exact {
			for part := range b.split[cluster] {
				sum = sum.Plus(exactsum.Scaled(b.split[cluster][part][j]))
			}
			t.exact[cluster] = sum
		}
	}
	clear(b.split)
}
