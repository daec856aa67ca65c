package dbscan

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Draw tells core, border and noise points apart, and draws eps about the points that the step is about.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	frame, s, found := m.Frame, m.Settings, m.Density
	drawn.Kinds = make([]plot.PointKind, len(found.Core))
	for row := range found.Core {
		drawn.Kinds[row] = kindOf(frame, row)
	}
	circled := circledRows(m)
	for _, row := range circled {
		switch {
		case plane.IsMap():
			drawn.Outlines = append(drawn.Outlines, plane.Around(row, found.Eps)...)
		case !s.Distance.IsPrepared(): // or else eps is no length along the axes
			drawn.Outlines = append(drawn.Outlines, radius(plane, row, found.Eps, s))
		}
	}
	if s.Overlays.Has(settings.LayerChanged) {
		drawn.Changed, drawn.Joined = frame.Changed, true
	}
	drawn.Note = "radius " + WriteEps(found.Eps) + s.Unit()
	if len(circled) == 1 && drawn.RowNames != nil {
		drawn.Focus, drawn.Note = []int32{int32(circled[0])}, drawn.Note+" around "+drawn.RowNames[circled[0]]
	}
	if !s.Distance.IsPrepared() && (!plane.IsWhole() || !slices.Contains([]int{1, 2}, s.Distance.Power())) {
		drawn.Note = "radius only a guide"
	}
}

func kindOf(frame *engine.Frame, row int) plot.PointKind {
	switch {
	case frame.Density.Core[row]:
		return plot.CorePoint
	case frame.End != engine.Running && frame.Labels[row] == engine.NoCluster:
		return plot.NoisePoint
	default:
		return plot.HollowPoint
	}
}

// circledRows chooses the rows that get a circle. The count shows the first that falls short. At the start and the end
// it is always the same, so that eps is seen to change.
func circledRows(m method.Moment) []int {
	frame, s := m.Frame, m.Settings
	if row, err := m.Problem.MatrixRow(s.Inspect.Row); err == nil {
		return []int{row}
	}
	found := frame.Density
	if short := slices.Index(found.Core, false); short >= 0 && frame.Step == 1 {
		return []int{short}
	}
	if found.Wave == nil {
		return []int{0}
	}
	// A circle for every core point of a wave would be a tangle. These few hold the points that joined.
	const mostLookedAt, mostCircles = 400, 16
	var circled []int
	for _, row := range spaced(found.Wave.Rows, mostLookedAt) {
		holds := func(center int) bool { return m.Problem.Between(s.Distance, center, int(row)) <= found.Eps }
		if by := int(found.ReachedBy[row]); !slices.Contains(circled, by) && !slices.ContainsFunc(circled, holds) {
			circled = append(circled, by)
		}
	}
	return spaced(circled, mostCircles)
}

// spaced returns at most limit items, from all through a list.
func spaced[T any](items []T, limit int) []T {
	kept := make([]T, min(len(items), limit))
	for i := range kept {
		kept[i] = items[i*len(items)/len(kept)]
	}
	return kept
}

// radius outlines all that is eps from a row: a circle, or along the columns under Manhattan distance, a diamond.
func radius(plane *scene.Plane, row int, eps float64, s settings.Settings) plot.Outline {
	corners := 64
	if s.Distance.Power() == 1 && !plane.IsPCA() {
		corners = 4
	}
	center, outline := plane.Row(row), plot.Outline{Cluster: engine.NoCluster}
	for corner := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(corner) / float64(corners))
		outline.Points = append(outline.Points, plot.Point{X: center.X + float64(eps*cos), Y: center.Y + float64(eps*sin)})
	}
	return outline
}
