package choosing

import (
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

func scores(rows []engine.Score, pick func(engine.Score) float64) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = pick(row)
	}
	return values
}

// charts returns within SS and CH against k, then the silhouette and the gap.
func charts(choice *engine.Choice, s settings.Settings) []plot.Chart {
	chart := func(title string, chosen int, pick func(engine.Score) float64) plot.Chart {
		made := plot.Chart{Title: title, XLabel: "k", First: 1, Values: scores(choice.Rows, pick)}
		if chosen > 0 && !atLimit(choice.Rows, chosen) {
			made.Marks = []int{chosen}
		}
		return made
	}
	gap := chart("Gap statistic", choice.Best.Gap, func(row engine.Score) float64 { return row.Gap })
	gap.Errors = scores(choice.Rows, func(row engine.Score) float64 { return row.GapSE })
	within := chart(text.Capital(s.CostName()), choice.Best.Elbow, func(row engine.Score) float64 { return row.Cost })
	within.Log = s.LogScale
	return []plot.Chart{
		within,
		chart("Calinski-Harabasz (CH)", choice.Best.CH, func(row engine.Score) float64 { return row.CH }),
		chart("Mean silhouette", choice.Best.Silhouette, func(row engine.Score) float64 { return row.Silhouette }),
		gap,
	}
}

// chosenCharts leaves out the second pair unless the gap was asked for.
func chosenCharts(choice *engine.Choice, s settings.Settings) []plot.Chart {
	if s.Traits().Probabilities {
		return bicCharts(choice)
	}
	if s.Gap {
		return charts(choice, s)
	}
	all := charts(choice, s)
	switch t := s.Traits(); {
	case t.Medoids:
		return []plot.Chart{all[0], all[2]}
	case t.Tree:
		return []plot.Chart{all[0], heightChart(choice)}
	default:
		return all[:2]
	}
}

// HidesElbow reports whether, on a plain scale with so many heights, the fall to the elbow takes less than two of them,
// so that the eye picks another k. However fine the chart, a fall of less than a tenth of the curve is overlooked.
func HidesElbow(choice *engine.Choice, heights int) bool {
	leastVisible := max(2/float64(heights), 0.1)
	k, costs := choice.Best.Elbow, scores(choice.Rows, func(row engine.Score) float64 { return row.Cost })
	if k < 2 || slices.Min(costs) <= 0 { // a log scale has no place for 0
		return false
	}
	return costs[k-2]-costs[k-1] < leastVisible*(slices.Max(costs)-slices.Min(costs))
}

func (s Sweep) drawCharts(p *page.Page) {
	const (
		height  = 24 // whole rows are coarse: with fewer, the falls on either side of an elbow look alike
		between = "  "
	)
	theme, width := plot.NewTheme(s.Look), (p.Width-len(between))/2
	drawn, needsLog := chosenCharts(s.Choice, s.Settings), s.Settings.Applies(settings.LogScale) && HidesElbow(s.Choice, height) && !s.Settings.Given(settings.LogScale)
	drawn[0].Log = drawn[0].Log || needsLog
	for pair := range slices.Chunk(drawn, 2) {
		left, right := pair[0].Draw(width, height, theme), pair[1].Draw(width, height, theme)
		p.Skip()
		for i := range left {
			p.Line(strings.TrimRight(left[i]+between+right[i], " "))
		}
	}
	if needsLog {
		p.Say("%s is on a log scale, where equal shares are equal drops: a plain one (--log-scale=false) hides the bend at %d.",
			text.Capital(s.Settings.CostName()), s.Choice.Best.Elbow)
	}
}

// WriteCharts draws within SS and CH against k, and with s.Gap the silhouette and the gap, as SVG or PNG.
func WriteCharts(w io.Writer, path string, problem *analysis.Problem, choice *engine.Choice, s settings.Settings) error {
	if err := report.CheckCharts(path); err != nil {
		return err
	}
	title := "Choosing k for " + problem.Source.Label()
	if report.IsSVG(path) {
		return report.PictureOf(s).ChartsSVG(w, title, chosenCharts(choice, s))
	}
	return report.PictureOf(s).ChartsPNG(w, title, chosenCharts(choice, s))
}
