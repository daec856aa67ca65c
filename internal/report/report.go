// Package report formats results for people and programs: summaries, JSON, labelled rows,
// answer keys, R code and pictures. The command line and the explorer both write through it.
package report

import (
	"context"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/rcode"
)

// Fit reports a finished run.
type Fit struct{ analysis.Fit }

// RCall returns R code that repeats the run, or an error that says why R cannot.
func (f Fit) RCall(ctx context.Context) (string, error) {
	return rcode.Script(ctx, f.Problem, f.Settings, f.Result)
}
