// Package bins sorts points into the cells of a plot, and sums up each cell's points.
package bins

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/voronoi"
	"github.com/kstep/kstep/plot/spec"
)

// mostMarkers is the number of points in sight beyond which they are drawn as dots.
const mostMarkers = 3000

// Bins sorts a cloud's rows into the cells of a plot. It depends on the view alone, so it lasts a whole run,
// except in a dot plot of few enough points to count.
type Bins struct {
	cloud *spec.Cloud
	view  geom.Viewport
	sites []spec.Point // of the regions that a dot plot's stacks keep within

	Cols, Rows int
	dotOf      []uint32 // per row: its cell × DotsPerCell + its dot; rows out of sight share an extra cell
	order      []int32  // the rows, cell by cell
	Starts     []int32  // per cell: where its rows start in order
	Dots       []uint8  // per cell: the braille dots to show
	Occupied   int      // cells that hold a row
	Dense      bool     // too many points for markers
	Crowded    float64  // if Dense, the 85th percentile of the number of rows in an occupied cell
	perMarker  int      // in a dot plot, the rows that one marker stands for

	Edges     []Edge // the cells beyond which rows lie
	outOfView int
}

// Update sorts the rows afresh if the cloud or the view is new, and says whether it did.
// A dot plot leaves its lowest rows of cells, the lane, free.
func (b *Bins) Update(s *scene.Scene, v geom.Viewport, cols, rows, lane int) bool {
	cloud := s.Data()
	var sites []spec.Point
	if cloud.OneColumn() && cloud.Rows() <= mostMarkers {
		sites = s.Regions
	}
	if b.cloud == cloud && b.view == v && slices.Equal(b.sites, sites) {
		return false
	}
	b.sites = slices.Clone(sites)
	b.cloud, b.view, b.Cols, b.Rows, b.perMarker = cloud, v, cols, rows, 1
	b.dotOf = geom.Zeroed(b.dotOf, cloud.Rows())
	if cloud.OneColumn() {
		b.stack(s.Diagram(), rows-lane)
	} else {
		b.scatter()
	}
	b.sort()
	b.findEdges(rows - lane)
	return true
}

// Cells is the number of cells.
func (b *Bins) Cells() int { return b.Cols * b.Rows }

// InSight is the number of rows in the cells.
func (b *Bins) InSight() int { return int(b.Starts[b.Cells()]) }

// RowsIn is the rows in a cell.
func (b *Bins) RowsIn(cell int) []int32 { return b.order[b.Starts[cell]:b.Starts[cell+1]] }

// CellOf is the cell of a row that exists and is in sight.
func (b *Bins) CellOf(row int32) (int, bool) {
	if row < 0 || int(row) >= len(b.dotOf) {
		return 0, false
	}
	cell := int(b.dotOf[row] / geom.DotsPerCell)
	return cell, cell < b.Cells()
}

func (b *Bins) scatter() {
	xs, ys := b.cloud.Columns()
	v, hidden := b.view, uint32(b.Cells()*geom.DotsPerCell)
	lastX, lastY := b.Cols*geom.DotsAcross-1, b.Rows*geom.DotsDown-1
	for row, x := range xs {
		at := v.PosOf(spec.Point{X: x, Y: ys[row]})
		if !v.Shows(at) {
			b.dotOf[row] = hidden
			continue
		}
		dotX, dotY := min(int(at.X), lastX), min(int(at.Y), lastY)
		b.dotOf[row] = uint32((dotY>>2*b.Cols+dotX>>1)*geom.DotsPerCell) | uint32(geom.DotNumber(dotX, dotY))
	}
}

// stack lays out a dot plot: it piles up the rows of each column of cells, at most height cells high. The lowest
// values go at the bottom, so that clusters stay together.
func (b *Bins) stack(regions voronoi.Diagram, height int) {
	// Each column is cut into this many slices. Ordering the rows by slice looks the same as sorting them.
	const fineness = 64
	hidden := b.Cols * fineness
	below := make([]int, hidden+1)
	xs, _ := b.cloud.Columns()
	for row, x := range xs {
		slice := hidden
		if at := b.view.PosOf(spec.Point{X: x}); b.view.Shows(at) {
			slice = min(int(at.X*(fineness/geom.DotsAcross)), hidden-1)
			switch col := slice / fineness; b.sideOfBorder(regions, x, col) {
			case -1:
				slice = col*fineness - 1
			case 1:
				slice = (col + 1) * fineness
			}
		}
		b.dotOf[row] = uint32(slice)
		below[slice]++
	}
	tallest := 0
	for col := range b.Cols {
		total := 0
		for slice := col * fineness; slice < (col+1)*fineness; slice++ {
			below[slice], total = total, total+below[slice]
		}
		tallest = max(tallest, total)
	}
	b.perMarker = roundedUp((tallest + height - 1) / height)
	for row, slice := range b.dotOf {
		cell := b.Cells()
		if int(slice) != hidden {
			cell = (height-1-below[slice]/b.perMarker)*b.Cols + int(slice)/fineness
			below[slice]++
		}
		b.dotOf[row] = uint32(cell * geom.DotsPerCell)
	}
}

// sideOfBorder is -1 or 1 if a value belongs in the column to the left or right of its own, and otherwise 0. A column
// has the region of its middle. Where a border runs through it, the values beyond the border go in the next stack, so
// that the markers seen in a region are those that lie in it.
func (b *Bins) sideOfBorder(regions voronoi.Diagram, x float64, col int) int {
	if len(b.sites) == 0 {
		return 0
	}
	own := voronoi.Owner(regions, spec.Point{X: x})
	for _, side := range []int{0, -1, 1} {
		middle := b.view.PointAt(geom.Pos{X: (float64(col+side) + 0.5) * geom.DotsAcross})
		if col+side >= 0 && col+side < b.Cols && voronoi.Owner(regions, spec.Point{X: middle.X}) == own {
			return side
		}
	}
	return 0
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
func (b *Bins) sort() {
	perDot := make([]int32, (b.Cells()+1)*geom.DotsPerCell)
	for _, dot := range b.dotOf {
		perDot[dot]++
	}
	b.Starts = geom.Zeroed(b.Starts, b.Cells()+1)
	var counts []int32
	total := int32(0)
	for cell := range b.Cells() {
		b.Starts[cell] = total
		for _, count := range perDot[cell*geom.DotsPerCell:][:geom.DotsPerCell] {
			total += count
		}
		if count := total - b.Starts[cell]; count > 0 {
			counts = append(counts, count)
		}
	}
	b.Starts[b.Cells()] = total
	b.Occupied, b.Dense = len(counts), total > mostMarkers && !b.cloud.OneColumn()

	next := slices.Clone(b.Starts)
	b.order = geom.Zeroed(b.order, len(b.dotOf))
	for row, dot := range b.dotOf {
		b.order[next[dot/geom.DotsPerCell]] = int32(row)
		next[dot/geom.DotsPerCell]++
	}
	if b.Dense {
		slices.Sort(counts)
		b.Crowded = float64(counts[len(counts)*85/100])
	}
	b.chooseDots(perDot)
}

// chooseDots lights the braille dots that hold the most rows in each cell. A cell with Crowded rows may light all
// eight, and an emptier one fewer. Lighting every dot that holds a point would turn a million points into one flat
// blot.
func (b *Bins) chooseDots(perDot []int32) {
	b.Dots = geom.Zeroed(b.Dots, b.Cells())
	for cell := range b.Dots {
		counts := perDot[cell*geom.DotsPerCell:][:geom.DotsPerCell]
		if len(b.RowsIn(cell)) == 0 {
			continue
		}
		allowed := geom.DotsPerCell
		if b.Dense {
			allowed = int(math.Ceil(geom.DotsPerCell * math.Pow(float64(len(b.RowsIn(cell)))/b.Crowded, 0.8)))
		}
		var lit uint8
		for bits.OnesCount8(lit) < allowed {
			most := slices.Max(counts)
			if most == 0 {
				break
			}
			dot := int(num.Hash(cell) % geom.DotsPerCell) // so that ties do not all go to one corner
			for counts[dot] != most {
				dot = (dot + 3) % geom.DotsPerCell
			}
			lit, counts[dot] = lit|1<<dot, 0
		}
		b.Dots[cell] = lit
	}
}
