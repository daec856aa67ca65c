package search

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
)

// sweepSoFar is the scores that have arrived, and on large data estimates of them all. A finished one has no estimates.
type sweepSoFar struct {
	exact    engine.Choice
	estimate analysis.Estimate
}

func estimateThenSweep(ctx context.Context, problem *analysis.Problem, s settings.Settings, to job.Reporter[sweepSoFar]) (sweepSoFar, error) {
	var soFar sweepSoFar
	analysis.EstimateSweep(ctx, problem, s, func(estimate analysis.Estimate) {
		soFar.estimate = estimate
		to.Partial(soFar)
	})
	swept, err := analysis.NewSweep(ctx, problem, s, func(exact engine.Choice) {
		soFar.exact = exact
		to.Partial(soFar)
	}, to.Progress)
	if err != nil {
		return sweepSoFar{}, err
	}
	return sweepSoFar{exact: *swept.Choice}, nil
}

// fill takes the rule's exact values, and then estimates of the rest.
func (r *rule) fill(exact, estimated []engine.Score) {
	r.values, r.estimates, r.exact = r.Values(exact), r.Values(estimated), len(exact)
	// A score that compares k with the next k comes only with that one.
	if last := r.exact - 1; last >= 0 && last < len(r.estimates) && math.IsNaN(r.values[last]) && !math.IsNaN(r.estimates[last]) {
		r.exact--
	}
	// The gap has no estimates.
	if rest := r.estimates[min(r.exact, len(r.estimates)):]; slices.ContainsFunc(rest, func(value float64) bool { return !math.IsNaN(value) }) {
		r.values = append(r.values[:r.exact], rest...)
	}
}

// provisional marks a number in the table as an estimate.
func (e *Elbow) provisional(cell string) string {
	if !strings.ContainsAny(cell, "0123456789") {
		return ""
	}
	return e.env.Style.Muted.Write("~" + cell)
}

// warning takes the place of a chart's hint while it has estimates.
func (e *Elbow) warning() string {
	style := e.env.Style
	return style.Warning.Write("provisional") + style.Muted.Write(": dashes and ~ are estimates from "+text.Count(e.estimate.Sample, "row"))
}
