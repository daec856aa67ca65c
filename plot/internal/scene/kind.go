package scene

import (
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Kind is a row's kind.
func (s *Scene) Kind(row int) spec.PointKind {
	if row >= len(s.Kinds) {
		return spec.SolidPoint
	}
	return s.Kinds[row]
}

// Shape is the marker of a kind of point in a palette slot. One that is still unassigned is small, unless it is a
// core point.
func Shape(k spec.PointKind, slot int, t *theme.Theme) rune {
	switch {
	case k == spec.NoisePoint:
		return t.Noise
	case k == spec.CorePoint && slot < 0:
		return t.Core
	case slot < 0:
		return t.Plain
	case k == spec.HollowPoint:
		return t.Hollow[slot%theme.ShapeCount]
	default:
		return t.Shape(slot)
	}
}

// Doubt is 0 for a row that is certain of its cluster, and 1 for one that is as likely to be in another.
func (s *Scene) Doubt(row int) float32 {
	if row >= len(s.Probabilities) || !(s.Probabilities[row] < 1) {
		return 0
	}
	return float32(min(2*(1-s.Probabilities[row]), 1))
}
