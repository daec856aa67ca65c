package bins

import (
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
)

// Edge says what lies beyond a cell at the edge of the plot. Its Side is InSight if nothing does.
type Edge struct {
	Side geom.Side
	Row  int32 // the first of the rows that lie there
}

// markEdge counts a row that is out of view, and notes it in the nearest cell.
func (b *Bins) markEdge(row int, at geom.Pos) {
	if !b.cloud.At(row).Finite() {
		return
	}
	b.outOfView++
	col, line := nearestIndex(at.X/geom.DotsAcross, b.Cols), nearestIndex(at.Y/geom.DotsDown, b.Rows)
	if edge := &b.Edges[line*b.Cols+col]; edge.Side == geom.InSight {
		_, side := b.view.Nearest(at)
		*edge = Edge{side, int32(row)}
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
	if b.view.Stretched {
		notes = append(notes, "stretched")
	}
	if b.perMarker > 1 {
		notes = append(notes, "1 marker = up to "+strconv.Itoa(b.perMarker)+" points")
	}
	return strings.Join(notes, ", ")
}
