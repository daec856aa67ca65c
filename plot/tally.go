package plot

import (
	"cmp"
	"math"
	"slices"
)

// tally is what each cell shows of the rows in it. Each part is kept until the scene brings a new slice for it.
type tally struct {
	labels          []int32
	majority        []int32 // per cell: its commonest cluster
	votes           []int32 // memory for counting them
	shade           []float64
	topChance       float64
	levels          []uint8 // per cell: its step on the ramp
	changed, marked picks
}

// picks are the cells that stand out for some set of rows.
type picks struct {
	rows  []int32
	cells []pick
}

type pick struct {
	cell, count int
	row         int32 // one of the cell's picked rows
}

// examples is one picked row from each cell.
func (p picks) examples() []int32 {
	rows := make([]int32, len(p.cells))
	for i, cell := range p.cells {
		rows[i] = cell.row
	}
	return rows
}

func (t *tally) update(b *bins, s *Scene, rebinned bool) {
	if rebinned || !sameSlice(t.labels, s.Labels) {
		t.labels = s.Labels
		t.vote(b)
	}
	if rebinned || !sameSlice(t.shade, s.Shade) {
		t.shade = s.Shade
		t.grade(b)
	}
	if rebinned || !sameSlice(t.changed.rows, s.Changed) {
		t.changed = pickCells(b, s.Changed)
	}
	if rebinned || !sameSlice(t.marked.rows, s.Marked) {
		t.marked = pickCells(b, s.Marked)
	}
}

func sameSlice[T any](a, b []T) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
}

// vote finds each cell's commonest label; a tie goes to the lowest.
func (t *tally) vote(b *bins) {
	t.majority = resized(t.majority, b.cells())
	if !t.voteInOnePass(b) {
		t.voteCellByCell(b)
	}
}

// voteInOnePass counts every cell's votes at once, reading the rows in order, which is several times faster than
// fetching them cell by cell. It gives up if there are too many clusters for its table, or too few rows to be worth one.
func (t *tally) voteInOnePass(b *bins) bool {
	const largestTable = 1 << 20
	if len(t.labels) < max(len(b.dotOf), b.cells()) {
		return false
	}
	choices := int(max(slices.Max(t.labels), 0)) + 2 // the first is unassigned
	if choices > largestTable/(b.cells()+1) {
		return false
	}
	t.votes = resized(t.votes, (b.cells()+1)*choices)
	votes, labels := t.votes, t.labels[:len(b.dotOf)]
	for row, dot := range b.dotOf {
		votes[int(dot/dotsPerCell)*choices+max(int(labels[row])+1, 0)]++
	}
	for cell := range t.majority {
		if len(b.rowsIn(cell)) > 0 {
			counts := votes[cell*choices:][:choices]
			t.majority[cell] = int32(slices.Index(counts, slices.Max(counts)) - 1)
		}
	}
	return true
}

func (t *tally) voteCellByCell(b *bins) {
	var (
		votes [4096]int32 // labels beyond these share a count with lower ones
		cast  []int32
	)
	countOf := func(label int32) *int32 { return &votes[uint32(label)%uint32(len(votes))] }
	for cell := range t.majority {
		t.majority[cell] = unassigned
		if len(t.labels) == 0 {
			continue
		}
		// Fetching in a loop of its own lets the processor overlap the cache misses.
		cast = cast[:0]
		for _, row := range b.rowsIn(cell) {
			label := int32(unassigned)
			if int(row) < len(t.labels) {
				label = max(t.labels[row], unassigned)
			}
			cast = append(cast, label)
		}
		for _, label := range cast {
			*countOf(label)++
		}
		most := int32(0)
		for _, label := range cast {
			count := countOf(label)
			if *count > most || *count == most && label < t.majority[cell] {
				t.majority[cell], most = label, *count
			}
			*count = 0
		}
	}
}

// grade gives each cell the step of its likeliest row.
func (t *tally) grade(b *bins) {
	t.levels = resized(t.levels, b.cells())
	if len(t.shade) == 0 {
		return
	}
	best := make([]float64, b.cells()+1)
	for row, chance := range t.shade[:min(len(t.shade), len(b.dotOf))] {
		if cell := b.dotOf[row] / dotsPerCell; chance > best[cell] && finite(chance) {
			best[cell] = chance
		}
	}
	t.topChance = slices.Max(best)
	for cell := range t.levels {
		t.levels[cell] = t.level(best[cell])
	}
}

func (t *tally) levelOf(row int) uint8 {
	if row >= len(t.shade) {
		return 0
	}
	return t.level(t.shade[row])
}

// level is the step of the ramp for a chance. Chances go by squared distance, so the root spaces the steps evenly.
func (t *tally) level(chance float64) uint8 {
	if !(chance > 0) || !finite(chance) {
		return 0
	}
	return min(uint8(math.Sqrt(chance/t.topChance)*shadeLevels), shadeLevels-1)
}

// pickCells finds the cells of some rows. Where a cell stands for many rows, nearly every cell may hold one
// that is picked, so only those with the greatest share of them stand out.
func pickCells(b *bins, rows []int32) picks {
	if len(rows) == 0 {
		return picks{}
	}
	cells := make([]pick, b.cells())
	for _, row := range rows {
		if cell, ok := b.cellOf(row); ok {
			cells[cell] = pick{cell, cells[cell].count + 1, row}
		}
	}
	cells = slices.DeleteFunc(cells, func(p pick) bool { return p.count == 0 })
	if limit := max(b.occupied/8, 8); len(cells) > limit && (b.dense || b.cloud.oneColumn && len(b.dotOf) > mostMarkers) {
		// One is added to the count of rows so that a lone stray does not outrank a crowded border.
		share := func(p pick) float64 { return float64(p.count) / float64(len(b.rowsIn(p.cell))+1) }
		slices.SortFunc(cells, func(p, q pick) int {
			return cmp.Or(cmp.Compare(share(q), share(p)), cmp.Compare(scramble(p.cell), scramble(q.cell)))
		})
		cells = cells[:limit]
	}
	return picks{rows, cells}
}
