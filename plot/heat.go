package plot

import (
	"github.com/kstep/kstep/plot/internal/heat"
	"github.com/kstep/kstep/plot/spec"
)

// HeatMap is a table in colours. Its fields are those of [spec.HeatMap].
type HeatMap spec.HeatMap

// Draw returns exactly height lines of exactly width cells, the names and the legend included.
func (m HeatMap) Draw(width, height int, t *Theme) []string {
	return heat.Map(m).Draw(width, height, t.internal())
}

// Profiles is a curve or a picture for each cluster. Its fields are those of [spec.Profiles].
type Profiles spec.Profiles

// Draw returns exactly height lines of exactly width cells. Of too many clusters, it draws those around the chosen one.
func (p Profiles) Draw(width, height int, t *Theme) []string {
	return heat.Profiles(p).Draw(width, height, t.internal())
}

// HeatColor is the colour of a heat map's cell in the form of [Theme.Color], from -4 for far below the middle to 4.
func (t *Theme) HeatColor(level int) string {
	return t.internal().Heat(float64(level)).Color.Cell.String()
}
