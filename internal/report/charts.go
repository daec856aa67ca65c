package report

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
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
	if s.Gap {
		return charts(choice, s)
	}
	return charts(choice, s)[:2]
}

func (s Sweep) drawCharts(p *page) {
	const (
		height  = 24 // whole rows are coarse: with fewer, the falls on either side of an elbow look alike
		between = "  "
	)
	theme, width := plot.NewTheme(s.Look), (p.width-len(between))/2
	for pair := range slices.Chunk(chosenCharts(s.Choice, s.Settings), 2) {
		left, right := pair[0].Draw(width, height, theme), pair[1].Draw(width, height, theme)
		p.skip()
		for i := range left {
			p.line(strings.TrimRight(left[i]+between+right[i], " "))
		}
	}
}
