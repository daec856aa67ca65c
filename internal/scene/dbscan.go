package scene

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// addDensity tells core, border and noise points apart, and draws eps about the points that the step is about.
func (p *Plane) addDensity(scene *plot.Scene, frame *engine.Frame, s settings.Settings) {
	found := frame.Density
	scene.Kinds = make([]plot.PointKind, len(frame.Labels))
	for row := range found.Core {
		scene.Kinds[row] = kindOf(frame, row)
	}
	for _, row := range p.circled(frame, s) {
		scene.Outlines = append(scene.Outlines, p.radius(row, found.Eps, s))
	}
	if s.Overlays.Has(settings.LayerChanged) {
		scene.Changed = frame.Changed
	}
	scene.Note = "radius " + text.Number(found.Eps)
	if !p.IsWhole() {
		scene.Note = "radius only a guide"
	}
}

func kindOf(frame *engine.Frame, row int) plot.PointKind {
	switch {
	case frame.Density.Core[row]:
		return plot.SolidPoint
	case frame.End != engine.Running && frame.Labels[row] == engine.NoCluster:
		return plot.NoisePoint
	default:
		return plot.HollowPoint
	}
}

// circled chooses the rows that get a circle. Outside the waves it is always the same, so that eps is seen to change.
func (p *Plane) circled(frame *engine.Frame, s settings.Settings) []int {
	if row, err := p.Problem.MatrixRow(s.Inspect.Row); err == nil {
		return []int{row}
	}
	found := frame.Density
	if found.Wave == nil {
		return []int{0}
	}
	// A circle for every core point of a wave would be a tangle. These few hold the points that joined.
	const mostLookedAt, mostCircles = 400, 16
	var circled []int
	for _, row := range spaced(found.Wave.Rows, mostLookedAt) {
		holds := func(center int) bool { return p.Problem.Between(s.Distance, center, int(row)) <= found.Eps }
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
func (p *Plane) radius(row int, eps float64, s settings.Settings) plot.Outline {
	corners := 64
	if s.Distance.Power() == 1 && !p.IsPCA() {
		corners = 4
	}
	center, outline := p.Project(p.Problem.Data.Row(row)), plot.Outline{Cluster: engine.NoCluster}
	for corner := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(corner) / float64(corners))
		outline.Points = append(outline.Points, plot.Point{X: center.X + float64(eps*cos), Y: center.Y + float64(eps*sin)})
	}
	return outline
}
