package canvas

import (
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/voronoi"
	"github.com/kstep/kstep/plot/spec"
)

// drawRegions tints each cell by its nearest site, and draws the border between neighbours whose tints are alike,
// as they all are where there are too few colours for tints.
func (d drawing) drawRegions() {
	d.owners = d.owners[:0]
	if len(d.scene.Regions) == 0 {
		return
	}
	width, height := d.cols*geom.DotsAcross, d.rows*geom.DotsDown
	d.owners = geom.Zeroed(d.owners, width*height)
	diagram := d.scene.Diagram()
	for y := range height {
		first := d.view.PointAt(geom.Pos{X: 0.5, Y: float64(y) + 0.5})
		line := d.owners[y*width:][:width]
		if !d.stacked {
			diagram.Scan(line, first.X, 1/d.view.PerX, first.Y)
			continue
		}
		// A stack lies wholly in the region of its column's middle.
		diagram.Scan(line, d.view.PointAt(middleOf(0, 0)).X, 1/d.view.PerX, 0)
		for x := range line {
			line[x] = line[x-x%geom.DotsAcross]
		}
	}
	for row := range d.rows {
		for col := range d.cols {
			d.at(col, row).BG = d.tintAt(col*geom.DotsAcross, row*geom.DotsDown+geom.DotsDown/2)
			// A border may pass between a point and the middle of its cell, and the point must look to be on its own side.
			if d.showsMarker(col, row) {
				point := d.scene.Data().At(d.rowShownIn(row*d.cols + col))
				d.at(col, row).BG = d.tintOf(voronoi.Owner(diagram, point))
			}
		}
	}
	d.drawBorders(width, height)
}

func (d drawing) tintAt(x, y int) cellbuf.Color {
	return d.tintOf(d.owners[y*d.cols*geom.DotsAcross+x])
}

func (d drawing) tintOf(owner int32) cellbuf.Color {
	if owner < 0 {
		return 0
	}
	return d.colorsOf(int(owner)).Tint.Cell
}

func (d drawing) drawBorders(width, height int) {
	for y := range height {
		line, below := d.owners[y*width:][:width], d.owners[min(y+1, height-1)*width:][:width]
		for x := nextBorder(line, below, 0); x < width; x = nextBorder(line, below, x+1) {
			owner, other := line[x], below[x]
			if other == owner && x+1 < width {
				other = line[x+1]
			}
			if other != owner && d.tintsAlike(owner, other) {
				d.dot(x, y, borderLine, d.theme.Roles[spec.Faint])
			}
		}
	}
}

// nextBorder skips the dots, from one on, whose neighbours below and to the right have the same owner.
func nextBorder(line, below []int32, from int) int {
	if from >= len(line) {
		return from
	}
	owner, right := line[from], line[from+1:]
	for i, under := range below[from:][:len(right)] {
		if under != owner || right[i] != owner {
			return from + i
		}
	}
	return len(line) - 1
}

func (d drawing) tintsAlike(a, b int32) bool {
	const leastVisible = 8
	first, second := d.colorsOf(int(a)).Tint, d.colorsOf(int(b)).Tint
	return first.Cell == second.Cell ||
		d.theme.Look.Depth == spec.TrueColor && first.Exact.Difference(second.Exact) < leastVisible
}

// smoothRegions gives a blank cell two tints, with a half block, where a border between regions crosses it. That makes
// the border's steps half as tall.
func (d drawing) smoothRegions() {
	if len(d.owners) == 0 || d.theme.Look.ASCII {
		return
	}
	width := d.cols * geom.DotsAcross
	for row := range d.rows {
		top := row * geom.DotsDown
		upper, lower := d.owners[(top+1)*width:], d.owners[(top+3)*width:]
		for col := range d.cols {
			x := col * geom.DotsAcross
			if upper[x] == lower[x] || d.at(col, row).Rune != ' ' || d.taken[row*d.cols+col] {
				continue
			}
			if above, below := d.tintAt(x, top+1), d.tintAt(x, top+3); above != below {
				d.set(col, row, '▄', cellbuf.Style{FG: below, BG: above})
			}
		}
	}
}
