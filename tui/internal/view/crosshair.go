package view

import "github.com/kstep/kstep/plot"

// Crosshair marks a student's guess on the main plot. The zero value marks nothing.
type Crosshair struct {
	At *plot.Point
	// Move is told of a click on the plot. It is nil unless a place is being asked for.
	Move func(plot.Point)
}

// Nudge returns the place some cells away from another, or the middle of the plot if from is nil.
func (s *Scatter) Nudge(from *plot.Point, across, down int) (plot.Point, bool) {
	canvas := s.OnScreen()
	first, last := canvas.Area()
	if from == nil {
		return canvas.PointAt(plot.Cell{Col: (first.Col + last.Col) / 2, Row: (first.Row + last.Row) / 2})
	}
	cell, _ := canvas.CellOf(*from)
	return canvas.PointAt(plot.Cell{Col: min(max(cell.Col+across, first.Col), last.Col), Row: min(max(cell.Row+down, first.Row), last.Row)})
}
