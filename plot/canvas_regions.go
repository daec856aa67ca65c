package plot

import (
	"github.com/kstep/kstep/plot/internal/grid"
	"github.com/kstep/kstep/plot/internal/voronoi"
)

// drawRegions tints each cell by its nearest site, and draws the border between neighbours whose tints are alike,
// as they all are where there are too few colours for tints.
func (f frame) drawRegions() {
	f.owners = f.owners[:0]
	if len(f.scene.Regions) == 0 {
		return
	}
	width, height := f.cols*dotsAcross, f.rows*dotsDown
	f.owners = resized(f.owners, width*height)
	diagram := voronoi.New(f.scene.sites())
	for y := range height {
		first := f.view.pointAt(spot{0.5, float64(y) + 0.5})
		if f.stacked {
			first.Y = 0
		}
		diagram.Scan(f.owners[y*width:][:width], first.X, 1/f.view.perX, first.Y)
	}
	for row := range f.rows {
		for col := range f.cols {
			f.at(col, row).Paper = f.tintAt(col*dotsAcross, row*dotsDown+dotsDown/2)
		}
	}
	f.drawBorders(width, height)
}

func (f frame) tintAt(x, y int) grid.Color {
	owner := f.owners[y*f.cols*dotsAcross+x]
	if owner < 0 {
		return 0
	}
	return f.colorsOf(int(owner)).tint.cell
}

func (f frame) drawBorders(width, height int) {
	for y := range height {
		line, below := f.owners[y*width:][:width], f.owners[min(y+1, height-1)*width:][:width]
		for x, owner := range line {
			other := below[x]
			if other == owner && x+1 < width {
				other = line[x+1]
			}
			if other != owner && f.tintsAlike(owner, other) {
				f.dot(x, y, borderLine, f.theme.roles[Faint])
			}
		}
	}
}

func (f frame) tintsAlike(a, b int32) bool {
	const leastVisible = 8
	first, second := f.colorsOf(int(a)).tint, f.colorsOf(int(b)).tint
	return first.cell == second.cell || f.theme.look.Depth == TrueColor && first.exact.gap(second.exact) < leastVisible
}

// smoothRegions splits the blank cells that a border crosses into halves, which makes its steps half as tall.
func (f frame) smoothRegions() {
	if len(f.owners) == 0 || f.theme.look.ASCII {
		return
	}
	width := f.cols * dotsAcross
	for row := range f.rows {
		top := row * dotsDown
		upper, lower := f.owners[(top+1)*width:], f.owners[(top+3)*width:]
		for col := range f.cols {
			x := col * dotsAcross
			if upper[x] == lower[x] || f.at(col, row).Rune != ' ' || f.taken[row*f.cols+col] {
				continue
			}
			if above, below := f.tintAt(x, top+1), f.tintAt(x, top+3); above != below {
				f.set(col, row, '▄', grid.Style{Ink: below, Paper: above})
			}
		}
	}
}
