package scene

import (
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Ring rings a fitted row. If the view leaves out a few far points and this is one, it shows them all. The user's own zoom stays.
func (p *Plane) Ring(scene *plot.Scene, row int, s settings.Settings) {
	scene.Focus = []int32{int32(row)}
	at, view := p.Project(p.Problem.Data.Row(row)), scene.View
	if s.Zoom == nil && view != nil && (at.X < view.Min.X || at.X > view.Max.X || at.Y < view.Min.Y || at.Y > view.Max.Y) {
		scene.View = nil
	}
}
