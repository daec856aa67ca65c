package settings

import (
	"slices"

	"github.com/kstep/kstep/plot"
)

// Chart is one of the charts against k.
type Chart string

// The charts.
const (
	ChartWithin     Chart = "within"
	ChartCH         Chart = "ch"
	ChartSilhouette Chart = "silhouette"
	ChartHartigan   Chart = "hartigan"
	ChartDB         Chart = "db"
	ChartGap        Chart = "gap"
	ChartHeight     Chart = "height"
)

var charts = []Chart{ChartWithin, ChartCH, ChartSilhouette, ChartHartigan, ChartDB, ChartGap, ChartHeight}

// NextChart is the next that the method and the data have, or the first after the last.
func (s Settings) NextChart() Chart {
	available := slices.DeleteFunc(slices.Clone(charts), func(chart Chart) bool {
		return chart == ChartHeight && !s.Traits().Tree || (chart == ChartDB || chart == ChartGap) && s.Read.Distances
	})
	return available[(slices.Index(available, s.Chart)+1)%len(available)]
}

func defaultChart(s Settings) string {
	switch t := s.Traits(); {
	case s.Gap:
		return string(ChartGap)
	case t.Medoids:
		return string(ChartSilhouette)
	case t.Tree:
		return string(ChartHeight)
	default:
		return string(ChartWithin)
	}
}

// PointStyle is how the plot draws points.
type PointStyle string

// The styles.
const (
	PointsAuto    PointStyle = "auto"
	PointsMarkers PointStyle = "markers"
	PointsDots    PointStyle = "dots"
)

var pointStyles = []PointStyle{PointsAuto, PointsMarkers, PointsDots}

// InPlot is the style as the plot package names it.
func (p PointStyle) InPlot() plot.PointStyle {
	return map[PointStyle]plot.PointStyle{PointsMarkers: plot.MarkerPoints, PointsDots: plot.DotPoints}[p]
}
