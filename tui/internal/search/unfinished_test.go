package search

import (
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

var withoutColor = &view.Env{Style: ui.NewStyle(plot.Look{Depth: plot.NoColor})}

func requireWords(t *testing.T, block ui.Block, want string) {
	t.Helper()
	if got := strings.Join(strings.Fields(ansi.Strip(strings.Join(block.Lines, " "))), " "); !strings.Contains(got, want) {
		t.Errorf("got %q, want %q in it", got, want)
	}
}

func TestEstimatesFollowTheExactScoresAndAreMarked(t *testing.T) {
	nan := math.NaN()
	exact := []engine.Score{{Cost: 100, Hartigan: 90, Gap: nan}, {Cost: 50, Hartigan: nan, Gap: nan}}
	e := &Elbow{env: withoutColor, asked: settings.Settings{MaxK: 4}, estimate: analysis.Estimate{Sample: 2000, Scores: []engine.Score{
		{Cost: 96, Hartigan: 88, Gap: nan}, {Cost: 40, Hartigan: 33, Gap: nan}, {Cost: 30, Hartigan: 22, Gap: nan}, {Cost: 27, Hartigan: 11, Gap: nan},
	}}}
	rules := []rule{
		{Rule: choosing.Elbow, score: "cost"},
		{Rule: choosing.Hartigan, score: "Hartigan"},
		{Rule: choosing.Gap, score: "gap"},
	}
	for i := range rules {
		rules[i].fill(exact, e.estimate.Scores)
	}
	// The fall to k = 3 is from one estimate to the next, so that the sample's error is not taken for a gain.
	requireWords(t, e.table(rules, 80, true), "cost 100.0 50.00 ~30.00 ~27.00 falls by 50% ~25% ~10% Hartigan 90.00 ~33.00 ~22.00 ~11.00 gap - -")
	size := ui.Size{Width: 80, Height: 10}
	requireWords(t, e.chart(rules[0], size), "provisional: dashes and ~ are estimates from 2,000 rows")
	requireWords(t, e.chart(rules[2], size), "gap stop where the next")
}

func TestUnfinishedRestartsSaySo(t *testing.T) {
	census := &engine.Census{Starts: 3, Optima: []engine.Optimum{{Count: 3, Cost: 12, MeanIterations: 4}}}
	r := &Restarts{env: withoutColor, asked: settings.New(settings.Restarts), optima: census.Optima}
	r.result.Value = analysis.Restarts{Census: census, Best: 12}
	r.list.SetLength(1)
	size := ui.Size{Width: 43, Height: 10}
	requireWords(t, r.optimaTable(size), "Optima so far 3 of 100 starts")

	census.Starts, r.result.Value.Inits = 100, []analysis.InitSummary{{Init: r.asked.Init, Starts: 100}}
	requireWords(t, r.optimaTable(size), "best? 3")
	requireWords(t, r.initialisers(size.Width), "the lowest so far")

	r.result.Done = true
	requireWords(t, r.optimaTable(size), "best 3")
}
