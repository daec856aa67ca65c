package bins

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Summary is what each cell shows of the rows in it. Each part is kept until the scene brings a new slice for it.
type Summary struct {
	Labels   []int32
	Majority []int32 // per cell: its commonest cluster
	votes    []int32 // memory for counting them
	kinds    []spec.PointKind
	Kinds    []spec.PointKind // per cell: the firmest among the rows of its commonest cluster

	shade                    []float64
	topChance                float64
	Levels                   []uint8 // per cell: its step on the ramp
	Changed, Leaving, Marked Highlights

	probabilities []float64
	Doubts        []float32 // per cell: the mean doubt of its rows
}

// Highlights are the cells that stand out for some set of rows.
type Highlights struct {
	rows  []int32
	Cells []Highlight
}

// Highlight is one such cell.
type Highlight struct {
	Cell, count int
	Row         int32 // one of the cell's highlighted rows
}

// Examples is one highlighted row from each cell.
func (p Highlights) Examples() []int32 {
	rows := make([]int32, len(p.Cells))
	for i, cell := range p.Cells {
		rows[i] = cell.Row
	}
	return rows
}

// Update works out the parts for which the bins or the scene are new.
func (m *Summary) Update(b *Bins, s *scene.Scene, rebinned bool) {
	relabelled := rebinned || !sameSlice(m.Labels, s.Labels)
	if relabelled {
		m.Labels = s.Labels
		m.findMajorities(b)
	}
	if relabelled || !sameSlice(m.kinds, s.Kinds) {
		m.kinds = s.Kinds
		m.findKinds(b, s)
	}
	if rebinned || !sameSlice(m.probabilities, s.Probabilities) {
		m.probabilities = s.Probabilities
		m.findDoubts(b, s)
	}
	if rebinned || !sameSlice(m.shade, s.Shade) {
		m.shade = s.Shade
		m.findLevels(b)
	}
	if rebinned || !sameSlice(m.Changed.rows, s.Changed) {
		m.Changed = highlight(b, s.Changed)
	}
	if rebinned || !sameSlice(m.Leaving.rows, s.Leaving) {
		m.Leaving = highlight(b, s.Leaving)
	}
	if rebinned || !sameSlice(m.Marked.rows, s.Marked) {
		m.Marked = highlight(b, s.Marked)
	}
}

func sameSlice[T any](a, b []T) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
}

// findMajorities finds each cell's commonest label; a tie goes to the lowest.
func (m *Summary) findMajorities(b *Bins) {
	m.Majority = geom.Zeroed(m.Majority, b.Cells())
	if !m.voteInOnePass(b) {
		m.voteCellByCell(b)
	}
}

// voteInOnePass counts every cell's votes at once, reading the rows in order, which is several times faster than
// fetching them cell by cell. It gives up if there are too many clusters for its table, or too few rows to be worth
// one.
func (m *Summary) voteInOnePass(b *Bins) bool {
	const largestTable = 1 << 20
	if len(m.Labels) < max(len(b.dotOf), b.Cells()) {
		return false
	}
	choices := int(max(slices.Max(m.Labels), 0)) + 2 // the first is unassigned
	if choices > largestTable/(b.Cells()+1) {
		return false
	}
	m.votes = geom.Zeroed(m.votes, (b.Cells()+1)*choices)
	votes, labels := m.votes, m.Labels[:len(b.dotOf)]
	for row, dot := range b.dotOf {
		votes[int(dot/geom.DotsPerCell)*choices+max(int(labels[row])+1, 0)]++
	}
	for cell := range m.Majority {
		if len(b.RowsIn(cell)) > 0 {
			counts := votes[cell*choices:][:choices]
			m.Majority[cell] = int32(slices.Index(counts, slices.Max(counts)) - 1)
		}
	}
	return true
}

func (m *Summary) voteCellByCell(b *Bins) {
	var (
		votes [4096]int32 // labels beyond these share a count with lower ones
		cast  []int32
	)
	countOf := func(label int32) *int32 { return &votes[uint32(label)%uint32(len(votes))] }
	for cell := range m.Majority {
		m.Majority[cell] = scene.Unassigned
		if len(m.Labels) == 0 {
			continue
		}
		// Fetching in a loop of its own lets the processor overlap the cache misses.
		cast = cast[:0]
		for _, row := range b.RowsIn(cell) {
			label := int32(scene.Unassigned)
			if int(row) < len(m.Labels) {
				label = max(m.Labels[row], scene.Unassigned)
			}
			cast = append(cast, label)
		}
		for _, label := range cast {
			*countOf(label)++
		}
		most := int32(0)
		for _, label := range cast {
			count := countOf(label)
			if *count > most || *count == most && label < m.Majority[cell] {
				m.Majority[cell], most = label, *count
			}
			*count = 0
		}
	}
}

func (m *Summary) findKinds(b *Bins, s *scene.Scene) {
	m.Kinds = geom.Zeroed(m.Kinds, b.Cells())
	if len(m.kinds) == 0 {
		return
	}
	for cell := range m.Kinds {
		m.Kinds[cell] = spec.NoisePoint
	}
	for row, dot := range b.dotOf {
		if cell := int(dot / geom.DotsPerCell); cell < len(m.Kinds) && s.Label(row) == int(m.Majority[cell]) {
			m.Kinds[cell] = min(m.Kinds[cell], s.Kind(row))
		}
	}
}

func (m *Summary) findDoubts(b *Bins, s *scene.Scene) {
	m.Doubts = geom.Zeroed(m.Doubts, b.Cells())
	for row, dot := range b.dotOf[:min(len(b.dotOf), len(m.probabilities))] {
		if cell := int(dot / geom.DotsPerCell); cell < len(m.Doubts) {
			m.Doubts[cell] += s.Doubt(row) / float32(len(b.RowsIn(cell)))
		}
	}
}

// findLevels gives each cell the step of its likeliest row.
func (m *Summary) findLevels(b *Bins) {
	m.Levels = geom.Zeroed(m.Levels, b.Cells())
	if len(m.shade) == 0 {
		return
	}
	best := make([]float64, b.Cells()+1)
	for row, chance := range m.shade[:min(len(m.shade), len(b.dotOf))] {
		if cell := b.dotOf[row] / geom.DotsPerCell; chance > best[cell] && num.Finite(chance) {
			best[cell] = chance
		}
	}
	m.topChance = slices.Max(best)
	for cell := range m.Levels {
		m.Levels[cell] = m.level(best[cell])
	}
}

// LevelOf is a row's step on the ramp of chances.
func (m *Summary) LevelOf(row int) uint8 {
	if row >= len(m.shade) {
		return 0
	}
	return m.level(m.shade[row])
}

// level is the step of the ramp for a chance. Chances go by squared distance, so the root spaces the steps evenly.
func (m *Summary) level(chance float64) uint8 {
	if !(chance > 0) || !num.Finite(chance) {
		return 0
	}
	return min(uint8(math.Sqrt(chance/m.topChance)*theme.ShadeLevels), theme.ShadeLevels-1)
}

// highlight finds the cells that hold any of the given rows. In a dense plot nearly every cell may hold one, so it
// then keeps only the cells in which they are the greatest share.
func highlight(b *Bins, rows []int32) Highlights {
	if len(rows) == 0 {
		return Highlights{}
	}
	cells := make([]Highlight, b.Cells())
	for _, row := range rows {
		if cell, ok := b.CellOf(row); ok {
			cells[cell] = Highlight{cell, cells[cell].count + 1, row}
		}
	}
	cells = slices.DeleteFunc(cells, func(p Highlight) bool { return p.count == 0 })
	if limit := max(b.Occupied/8, 8); len(cells) > limit &&
		(b.Dense || b.cloud.OneColumn() && len(b.dotOf) > mostMarkers) {
		// One is added to the count of rows so that a lone stray does not outrank a crowded border.
		share := func(p Highlight) float64 { return float64(p.count) / float64(len(b.RowsIn(p.Cell))+1) }
		slices.SortFunc(cells, func(p, q Highlight) int {
			return cmp.Or(cmp.Compare(share(q), share(p)), cmp.Compare(num.Hash(p.Cell), num.Hash(q.Cell)))
		})
		cells = cells[:limit]
	}
	return Highlights{rows, cells}
}
