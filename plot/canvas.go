package plot

import (
	"cmp"

	"github.com/kstep/kstep/plot/internal/canvas"
	"github.com/kstep/kstep/plot/internal/scene"
)

// Canvas draws scenes for a terminal. It keeps what it worked out about the points from one frame to the next,
// at 8 bytes a point, so use one canvas per plot on screen, from one goroutine at a time.
// The zero value is ready to use.
type Canvas struct{ terminal canvas.Canvas }

// NewCanvas makes a canvas.
func NewCanvas() *Canvas { return &Canvas{} }

// Draw returns exactly height lines of exactly width cells, axes and their names included.
// A small canvas does without names, and then without axes.
func (c *Canvas) Draw(s *Scene, width, height int, t *Theme) []string {
	return c.terminal.Draw(orBlank(s), width, height, t.internal())
}

// Area is the first and the last cell in which the last Draw could put a point.
// If it had no room, bottomRight lies before topLeft.
func (c *Canvas) Area() (topLeft, bottomRight Cell) { return c.terminal.Area() }

// Visible is the part of the plane that the last Draw showed. Scale or shift it, and give it back as
// a scene's View, to zoom or pan. In a dot plot its Y is 0.
func (c *Canvas) Visible() Bounds { return c.terminal.Visible() }

// PointAt is the place at the middle of a cell of the last Draw, or false outside [Canvas.Area].
// In a dot plot its Y is 0.
func (c *Canvas) PointAt(cell Cell) (Point, bool) { return c.terminal.PointAt(cell) }

// CellOf is the cell of the last Draw that holds a place. For a place out of sight it is the nearest cell, and false.
// In a dot plot the cell is in the centroids' lane.
func (c *Canvas) CellOf(p Point) (Cell, bool) { return c.terminal.CellOf(p) }

// RowAt is the row drawn in a cell of the last Draw, or else the nearest within two cells.
func (c *Canvas) RowAt(cell Cell) (row int, ok bool) { return c.terminal.RowAt(cell) }

// BadgeAt is the cluster whose badge the last Draw put on a cell.
func (c *Canvas) BadgeAt(cell Cell) (cluster int, ok bool) { return c.terminal.BadgeAt(cell) }

// ShowsDots says whether the last Draw showed the points as dots, not as markers.
func (c *Canvas) ShowsDots() bool { return c.terminal.ShowsDots() }

// Legend explains a scene's marks in a line of terminal text. Its fields name those whose meaning is the caller's:
// the numbered badges, the ringed points, the outlines, the points that are left without a label, and hollow points.
type Legend struct{ Center, Ring, Outline, Plain, Hollow string }

// Draw returns exactly width cells. If the marks do not all fit, the plainest are left out.
func (l Legend) Draw(s *Scene, width int, t *Theme) string {
	return canvas.Legend(l).Draw(orBlank(s), width, t.internal())
}

func orBlank(s *Scene) *scene.Scene { return (*scene.Scene)(cmp.Or(s, &Scene{})) }
