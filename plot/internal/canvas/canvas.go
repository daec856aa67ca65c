// Package canvas draws a scene as lines of terminal text.
package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/bins"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Canvas draws scenes, and keeps what it worked out about the points from one to the next.
type Canvas struct {
	layout
	bins    bins.Bins
	summary bins.Summary

	// Memory that every frame draws afresh.
	buffer  cellbuf.Buffer
	owners  []int32
	strokes []stroke
	taken   []bool  // by a badge or the mean
	badges  []int32 // per cell: the cluster whose badge is there, plus one
	dots    bool    // the points are drawn as dots
}

// drawing is one call of Draw.
type drawing struct {
	*Canvas
	scene *scene.Scene
	theme *theme.Theme
}

// Draw returns exactly height lines of exactly width cells, axes and their names included.
// A small canvas does without names, and then without axes.
func (c *Canvas) Draw(s *scene.Scene, width, height int, t *theme.Theme) []string {
	c.buffer.Reset(width, height)
	c.layout = newLayout(s, c.buffer.Width, c.buffer.Height)
	if c.cols == 0 {
		return c.buffer.Lines()
	}
	rebinned := c.bins.Update(s, c.view, c.cols, c.rows, c.lane)
	c.summary.Update(&c.bins, s, rebinned)
	c.strokes = geom.Zeroed(c.strokes, c.cols*c.rows)
	c.taken = geom.Zeroed(c.taken, c.cols*c.rows)
	c.badges = geom.Zeroed(c.badges, c.cols*c.rows)
	c.dots = !c.stacked && (s.Points == spec.DotPoints || c.bins.Dense && s.Points != spec.MarkerPoints)

	d := drawing{c, s, t}
	d.drawAxes()
	d.drawRegions()
	d.drawSpokes()
	d.drawOutlines()
	d.drawTrails()
	d.drawPoints()
	d.drawOutOfView()
	d.drawHighlights()
	d.drawPreviousAndMean()
	d.drawCornerNotes()
	d.drawFocus()
	d.drawBadges()
	d.drawRowNames()
	d.drawCursor()
	d.smoothRegions()
	return c.buffer.Lines()
}

// ShowsDots says whether the last Draw showed the points as dots.
func (c *Canvas) ShowsDots() bool { return c.dots }

// Area is the first and the last cell in which the last Draw could put a point.
// If it had no room, bottomRight lies before topLeft.
func (c *Canvas) Area() (topLeft, bottomRight spec.Cell) {
	return c.origin, spec.Cell{Col: c.origin.Col + c.cols - 1, Row: c.origin.Row + c.rows - 1}
}

// Visible is the part of the plane that the last Draw showed.
func (c *Canvas) Visible() spec.Bounds {
	visible := c.view.Bounds
	if c.stacked {
		visible.Min.Y, visible.Max.Y = 0, 0
	}
	return visible
}

// PointAt is the place at the middle of a cell of the last Draw, or false outside [Canvas.Area].
// In a dot plot its Y is 0.
func (c *Canvas) PointAt(cell spec.Cell) (spec.Point, bool) {
	col, row := cell.Col-c.origin.Col, cell.Row-c.origin.Row
	if !c.holds(col, row) {
		return spec.Point{}, false
	}
	p := c.view.PointAt(middleOf(col, row))
	if c.stacked {
		p.Y = 0
	}
	return p, true
}

// CellOf is the cell of the last Draw that holds a place. For a place out of sight it is the nearest cell, and false.
// In a dot plot the cell is in the centroids' lane.
func (c *Canvas) CellOf(p spec.Point) (spec.Cell, bool) {
	at := c.posOf(p)
	if c.cols == 0 || math.IsNaN(at.X) || math.IsNaN(at.Y) {
		return spec.Cell{}, false
	}
	at, side := c.view.Nearest(at)
	col, row := c.cellAt(at)
	return spec.Cell{Col: c.origin.Col + col, Row: c.origin.Row + row}, side == geom.InSight
}

// RowAt is the row drawn in a cell of the last Draw, or else the nearest within two cells.
func (c *Canvas) RowAt(cell spec.Cell) (row int, ok bool) {
	const reach = 2
	col, line := cell.Col-c.origin.Col, cell.Row-c.origin.Row
	if !c.holds(col, line) {
		return 0, false
	}
	found, least := -1, math.MaxInt
	for down := -reach; down <= reach; down++ {
		for across := -reach; across <= reach; across++ {
			at, distance := (line+down)*c.cols+col+across, across*across+4*down*down
			if distance < least && c.holds(col+across, line+down) && len(c.bins.RowsIn(at)) > 0 {
				found, least = at, distance
			}
		}
	}
	if found < 0 {
		return 0, false
	}
	return c.rowShownIn(found), true
}

// rowShownIn is a row that an occupied cell's marker stands for.
func (c *Canvas) rowShownIn(cell int) int {
	for _, highlighted := range []bins.Highlights{c.summary.Marked, c.summary.Leaving, c.summary.Changed} {
		for _, p := range highlighted.Cells {
			if p.Cell == cell {
				return int(p.Row)
			}
		}
	}
	rows := c.bins.RowsIn(cell)
	for _, row := range rows {
		if int(row) < len(c.summary.Labels) && c.summary.Labels[row] == c.summary.Majority[cell] {
			return int(row)
		}
	}
	return int(rows[0])
}

// set draws in a cell of the plot area, and nowhere else.
func (d drawing) set(col, row int, r rune, style cellbuf.Style) {
	if d.holds(col, row) {
		d.buffer.Set(d.origin.Col+col, d.origin.Row+row, r, style)
	}
}

func (d drawing) at(col, row int) *cellbuf.Cell {
	return d.buffer.At(d.origin.Col+col, d.origin.Row+row)
}

func (d drawing) colorsOf(cluster int) *theme.ClusterColors {
	return d.theme.Cluster(d.scene.Slot(cluster))
}
