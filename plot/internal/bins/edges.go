package bins

import (
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
)

// Edge is a cell at the edge of the plot, beyond which some rows lie.
type Edge struct {
	Cell int
	Side geom.Side
	Row  int32 // the first of those rows
}

// findEdges counts the rows out of view, and finds the cells nearest to them. height is that of a dot plot's stacks.
func (b *Bins) findEdges(height int) {
	b.Edges, b.outOfView = b.Edges[:0], 0
	found := make([]bool, b.Cells())
	for _, row := range b.order[b.InSight():] {
		p := b.cloud.At(int(row))
		if !p.Finite() {
			continue
		}
		b.outOfView++
		at := b.view.PosOf(p)
		if b.cloud.OneColumn() {
			at.Y = float64(height-1) * geom.DotsDown
		}
		cell := nearestIndex(at.Y/geom.DotsDown, b.Rows)*b.Cols + nearestIndex(at.X/geom.DotsAcross, b.Cols)
		if !found[cell] {
			_, side := b.view.Nearest(at)
			b.Edges, found[cell] = append(b.Edges, Edge{cell, side, row}), true
		}
	}
}

// nearestIndex is the one of count cells that is nearest to a place, which may be far off or NaN.
func nearestIndex(place float64, count int) int {
	switch {
	case place >= float64(count):
		return count - 1
	case place > 0:
		return int(place)
	}
	return 0
}

// Notes is whatever the reader must know not to misread the plot, or "".
func (b *Bins) Notes(s *scene.Scene) string {
	var notes []string
	if s.Note != "" {
		notes = append(notes, s.Note)
	}
	if b.outOfView > 0 {
		notes = append(notes, strconv.Itoa(b.outOfView)+" out of view")
	}
	if b.view.Stretched && !s.HasUnlikeAxes() {
		notes = append(notes, "stretched")
	}
	if b.perMarker > 1 {
		notes = append(notes, "1 marker = up to "+strconv.Itoa(b.perMarker)+" points")
	}
	return strings.Join(notes, ", ")
}
