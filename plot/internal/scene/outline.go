package scene

import (
	"iter"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Sides yields the straight lines of an outline, in order.
func Sides(o spec.Outline, posOf func(spec.Point) geom.Pos) iter.Seq2[geom.Pos, geom.Pos] {
	return func(yield func(from, to geom.Pos) bool) {
		for i, point := range o.Points {
			if !yield(posOf(point), posOf(o.Points[(i+1)%len(o.Points)])) {
				return
			}
		}
	}
}

// OutlineColor is what an outline is drawn in.
func (s *Scene) OutlineColor(o spec.Outline, t *theme.Theme) theme.Color {
	if o.Cluster < 0 {
		return t.Roles[spec.Accent]
	}
	return t.Cluster(s.Slot(o.Cluster)).Marker
}
