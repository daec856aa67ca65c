package scene

import (
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// addMedoids puts a badge on each medoid, named after its row, and rings the row that a swap has just replaced.
func (p *Plane) addMedoids(scene *plot.Scene, frame *engine.Frame, s settings.Settings) {
	change := frame.Medoids
	if frame.Centers == nil {
		nowhere := plot.Point{X: math.NaN(), Y: math.NaN()}
		scene.Centroids, scene.Regions = make([]plot.Centroid, len(change.Rows)), nil
		for cluster, row := range change.Rows {
			scene.Centroids[cluster].At = nowhere
			if row >= 0 {
				scene.Centroids[cluster].At = p.Project(p.Problem.Data.Row(row))
			}
		}
	}
	for cluster, row := range change.Rows {
		if row < 0 || s.Names.At(frame) != nil {
			continue
		}
		scene.Centroids[cluster].Name = p.Problem.CallRows(row)
		if scene.RowNames != nil {
			scene.RowNames[row] = ""
		}
	}
	if frame.Phase == engine.PhaseBuild { // a pick changes every row that it takes
		scene.Changed = nil
	}
	if frame.End == engine.Running && change.Out >= 0 {
		scene.Focus = []int32{int32(change.Out)}
	}
}
