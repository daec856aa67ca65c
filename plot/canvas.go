package plot

import (
	"math"

	"github.com/kstep/kstep/plot/internal/grid"
)

// Canvas draws scenes for a terminal. It keeps what it worked out about the points from one frame to the next,
// at 8 bytes a point, so use one canvas per plot on screen, from one goroutine at a time.
type Canvas struct {
	layout
	bins  bins
	tally tally

	// Memory that every frame draws afresh.
	grid    grid.Grid
	owners  []int32
	strokes []stroke
	taken   []bool
}

// NewCanvas makes a canvas.
func NewCanvas() *Canvas { return &Canvas{} }

// frame is one call of Draw.
type frame struct {
	*Canvas
	scene *Scene
	theme *Theme
}

// Draw returns exactly height lines of exactly width cells, axes and their names included.
// A small canvas does without names, and then without axes.
func (c *Canvas) Draw(s *Scene, width, height int, t *Theme) []string {
	c.grid.Reset(width, height)
	c.layout = newLayout(s, width, height)
	if c.cols == 0 {
		return c.grid.Lines()
	}
	c.tally.update(&c.bins, s, c.bins.update(s.cloud(), c.view, c.cols, c.rows, c.lane))
	c.strokes = resized(c.strokes, c.cols*c.rows)
	c.taken = resized(c.taken, c.cols*c.rows)

	f := frame{c, s, t}
	f.drawAxes()
	f.drawRegions()
	f.drawSpokes()
	f.drawTrails()
	f.drawPoints()
	f.drawPicks()
	f.drawLandmarks()
	f.drawFocus()
	f.drawBadges()
	f.drawCursor()
	f.smoothRegions()
	return c.grid.Lines()
}

// Area is the first and the last cell in which the last Draw could put a point.
// If it had no room, bottomRight lies before topLeft.
func (c *Canvas) Area() (topLeft, bottomRight Cell) {
	return c.origin, Cell{c.origin.Col + c.cols - 1, c.origin.Row + c.rows - 1}
}

// Visible is the part of the plane that the last Draw showed. Scale or shift it, and give it back as
// [Scene.View], to zoom or pan. In a dot plot its Y is 0.
func (c *Canvas) Visible() Bounds {
	visible := c.view.Bounds
	if c.stacked {
		visible.Min.Y, visible.Max.Y = 0, 0
	}
	return visible
}

// PointAt is the place at the middle of a cell of the last Draw, or false outside [Canvas.Area].
// In a dot plot its Y is 0.
func (c *Canvas) PointAt(cell Cell) (Point, bool) {
	col, row := cell.Col-c.origin.Col, cell.Row-c.origin.Row
	if !c.holds(col, row) {
		return Point{}, false
	}
	p := c.view.pointAt(middleOf(col, row))
	if c.stacked {
		p.Y = 0
	}
	return p, true
}

// CellOf is the cell of the last Draw that holds a place. For a place out of sight it is the nearest cell, and false.
// In a dot plot the cell is in the centroids' lane.
func (c *Canvas) CellOf(p Point) (Cell, bool) {
	at := c.spotOf(p)
	if c.cols == 0 || math.IsNaN(at.x) || math.IsNaN(at.y) {
		return Cell{}, false
	}
	at, way := c.view.pin(at)
	col, row := c.cellAt(at)
	return Cell{c.origin.Col + col, c.origin.Row + row}, way == inSight
}

// RowAt is the row drawn in a cell of the last Draw, or else the nearest within two cells.
func (c *Canvas) RowAt(cell Cell) (row int, ok bool) {
	const reach = 2
	col, line := cell.Col-c.origin.Col, cell.Row-c.origin.Row
	if !c.holds(col, line) {
		return 0, false
	}
	found, least := -1, math.MaxInt
	for down := -reach; down <= reach; down++ {
		for across := -reach; across <= reach; across++ {
			at, distance := (line+down)*c.cols+col+across, across*across+4*down*down
			if distance < least && c.holds(col+across, line+down) && len(c.bins.rowsIn(at)) > 0 {
				found, least = at, distance
			}
		}
	}
	if found < 0 {
		return 0, false
	}
	return c.rowShownIn(found), true
}

// rowShownIn is a row that an occupied cell's marker speaks for.
func (c *Canvas) rowShownIn(cell int) int {
	for _, picked := range [][]pick{c.tally.marked.cells, c.tally.changed.cells} {
		for _, p := range picked {
			if p.cell == cell {
				return int(p.row)
			}
		}
	}
	rows := c.bins.rowsIn(cell)
	for _, row := range rows {
		if int(row) < len(c.tally.labels) && c.tally.labels[row] == c.tally.majority[cell] {
			return int(row)
		}
	}
	return int(rows[0])
}

// set draws in a cell of the plot area, and nowhere else.
func (f frame) set(col, row int, r rune, style grid.Style) {
	if f.holds(col, row) {
		f.grid.Set(f.origin.Col+col, f.origin.Row+row, r, style)
	}
}

func (f frame) at(col, row int) *grid.Cell { return f.grid.At(f.origin.Col+col, f.origin.Row+row) }

func (f frame) colorsOf(cluster int) *clusterColors { return f.theme.cluster(f.scene.slot(cluster)) }
