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
)

var charts = []Chart{ChartWithin, ChartCH, ChartSilhouette, ChartHartigan, ChartDB, ChartGap}

// NextChart is the chart after the present one, or the first after the last. The last two need points.
func (s Settings) NextChart() Chart {
	count := len(charts)
	if s.Read.Distances {
		count -= 2
	}
	return charts[(slices.Index(charts, s.Chart)+1)%count]
}

func defaultChart(s Settings) string {
	if s.Gap {
		return string(ChartGap)
	}
	if s.Traits().Medoids {
		return string(ChartSilhouette)
	}
	return string(ChartWithin)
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
