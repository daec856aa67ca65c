package scene

import (
	"iter"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
)

// Outline is a closed curve; plot.Outline documents the fields.
type Outline struct {
	Points  []geom.Point
	Cluster int
}

// Sides yields the straight lines of the curve, in order.
func (o Outline) Sides(posOf func(geom.Point) geom.Pos) iter.Seq2[geom.Pos, geom.Pos] {
	return func(yield func(from, to geom.Pos) bool) {
		for i, point := range o.Points {
			if !yield(posOf(point), posOf(o.Points[(i+1)%len(o.Points)])) {
				return
			}
		}
	}
}

// Color is what the curve is drawn in.
func (o Outline) Color(s *Scene, t *theme.Theme) theme.Color {
	if o.Cluster < 0 {
		return t.Roles[theme.Accent]
	}
	return t.Cluster(s.Slot(o.Cluster)).Line
}
