package plot

import (
	"math"
	"math/bits"
	"slices"
)

// mostMarkers is the number of points in sight beyond which they are drawn as dots.
const mostMarkers = 3000

// bins sorts a cloud's rows into the cells of a plot. It depends on the view alone, so it lasts a whole run.
type bins struct {
	cloud *Cloud
	view  view

	cols, rows int
	dotOf      []uint32 // per row: its cell × dotsPerCell + its dot; rows out of sight share one cell past the last
	order      []int32  // the rows, cell by cell
	starts     []int32  // per cell: where its rows start in order
	dots       []uint8  // per cell: the braille dots to show
	occupied   int      // cells that hold a row
	dense      bool     // too many points for markers
	crowded    float64  // if dense, the rows in a cell that is fuller than most
	perMarker  int      // in a dot plot, the rows that one marker stands for
}

// update sorts the rows afresh if the cloud or the view is new, and says whether it did.
// A dot plot leaves its lowest rows of cells, the lane, free.
func (b *bins) update(cloud *Cloud, v view, cols, rows, lane int) bool {
	if b.cloud == cloud && b.view == v {
		return false
	}
	b.cloud, b.view, b.cols, b.rows, b.perMarker = cloud, v, cols, rows, 1
	b.dotOf = resized(b.dotOf, cloud.rows())
	if cloud.oneColumn {
		b.stack(rows - lane)
	} else {
		b.scatter()
	}
	b.sort()
	return true
}

func (b *bins) cells() int { return b.cols * b.rows }

func (b *bins) inSight() int { return int(b.starts[b.cells()]) }

func (b *bins) rowsIn(cell int) []int32 { return b.order[b.starts[cell]:b.starts[cell+1]] }

// cellOf is the cell of a row that exists and is in sight.
func (b *bins) cellOf(row int32) (int, bool) {
	if row < 0 || int(row) >= len(b.dotOf) {
		return 0, false
	}
	cell := int(b.dotOf[row] / dotsPerCell)
	return cell, cell < b.cells()
}

func (b *bins) scatter() {
	v, ys, hidden := b.view, b.cloud.y, uint32(b.cells()*dotsPerCell)
	lastX, lastY := b.cols*dotsAcross-1, b.rows*dotsDown-1
	for row, x := range b.cloud.x {
		at := v.spotOf(Point{x, ys[row]})
		if !v.shows(at) {
			b.dotOf[row] = hidden
			continue
		}
		dotX, dotY := min(int(at.x), lastX), min(int(at.y), lastY)
		b.dotOf[row] = uint32((dotY>>2*b.cols+dotX>>1)*dotsPerCell) | uint32(dotNumber(dotX, dotY))
	}
}

// stack piles each column's rows up to some height, lowest values first so that clusters stay together.
func (b *bins) stack(height int) {
	const fineness = 64 // slices to a column: ordering by these is as good as sorting
	hidden := b.cols * fineness
	below := make([]int, hidden+1)
	for row, x := range b.cloud.x {
		slice := hidden
		if at := b.view.spotOf(Point{X: x}); b.view.shows(at) {
			slice = min(int(at.x*(fineness/dotsAcross)), hidden-1)
		}
		b.dotOf[row] = uint32(slice)
		below[slice]++
	}
	tallest := 0
	for col := range b.cols {
		total := 0
		for slice := col * fineness; slice < (col+1)*fineness; slice++ {
			below[slice], total = total, total+below[slice]
		}
		tallest = max(tallest, total)
	}
	b.perMarker = roundedUp((tallest + height - 1) / height)
	for row, slice := range b.dotOf {
		cell := b.cells()
		if int(slice) != hidden {
			cell = (height-1-below[slice]/b.perMarker)*b.cols + int(slice)/fineness
			below[slice]++
		}
		b.dotOf[row] = uint32(cell * dotsPerCell)
	}
}

// roundedUp is a round count, at least 1 and not much above n.
func roundedUp(n int) int {
	unit := 1
	for n > 20*unit {
		unit *= 10
	}
	return max(1, (n+unit-1)/unit*unit)
}

// sort is a counting sort of the rows by cell.
func (b *bins) sort() {
	perDot := make([]int32, (b.cells()+1)*dotsPerCell)
	for _, dot := range b.dotOf {
		perDot[dot]++
	}
	b.starts = resized(b.starts, b.cells()+1)
	var counts []int32
	total := int32(0)
	for cell := range b.cells() {
		b.starts[cell] = total
		for _, count := range perDot[cell*dotsPerCell:][:dotsPerCell] {
			total += count
		}
		if count := total - b.starts[cell]; count > 0 {
			counts = append(counts, count)
		}
	}
	b.starts[b.cells()] = total
	b.occupied, b.dense = len(counts), total > mostMarkers && !b.cloud.oneColumn

	next := slices.Clone(b.starts)
	b.order = resized(b.order, len(b.dotOf))
	for row, dot := range b.dotOf {
		b.order[next[dot/dotsPerCell]] = int32(row)
		next[dot/dotsPerCell]++
	}
	if b.dense {
		slices.Sort(counts)
		b.crowded = float64(counts[len(counts)*85/100])
		b.chooseDots(perDot)
	}
}

// chooseDots lights each cell's fullest dots, more of them the nearer it comes to a crowded cell's count.
// Lighting every dot that holds a point would turn a million points into one flat blot.
func (b *bins) chooseDots(perDot []int32) {
	b.dots = resized(b.dots, b.cells())
	for cell := range b.dots {
		counts := perDot[cell*dotsPerCell:][:dotsPerCell]
		if len(b.rowsIn(cell)) == 0 {
			continue
		}
		allowed := int(math.Ceil(dotsPerCell * math.Pow(float64(len(b.rowsIn(cell)))/b.crowded, 0.8)))
		var lit uint8
		for bits.OnesCount8(lit) < allowed {
			most := slices.Max(counts)
			if most == 0 {
				break
			}
			dot := int(scramble(cell) % dotsPerCell) // so that ties do not all go to one corner
			for counts[dot] != most {
				dot = (dot + 3) % dotsPerCell
			}
			lit, counts[dot] = lit|1<<dot, 0
		}
		b.dots[cell] = lit
	}
}

// resized is a zeroed slice of n items, in the old one's memory if that is enough.
func resized[T any](old []T, n int) []T {
	if n > cap(old) {
		return make([]T, n)
	}
	clear(old[:n])
	return old[:n]
}
