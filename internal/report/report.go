// Package report formats results for people and programs: summaries, JSON, labelled rows
// and answer keys. The command line and the explorer both write through it.
package report

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
)

// format is that of every JSON document but a saved fit, whose format is package model's.
const format = 1

// Report is a result that can be set out for people, or written for programs.
type Report interface {
	// Notes returns all that was decided for the user.
	Notes() []string
	Summary() doc.Document
	WriteJSON(io.Writer) error
}

// Fit reports a finished run.
type Fit struct {
	analysis.Fit
	profile *clusterProfile // nil until Score
}

// MeasureStability sets Stability. progress may be nil.
func (f *Fit) MeasureStability(ctx context.Context, progress func(done, total int)) (err error) {
	f.Stability, err = methods.Stability(ctx, f.Problem, f.Settings, f.Result.Labels, f.Result.Sizes, progress)
	return err
}

// DescribeData gives "iris, 150 rows, 4 columns".
func DescribeData(problem *analysis.Problem) string {
	rows := text.Count(problem.Data.Rows(), "row")
	if problem.Table.Sampled() {
		rows = "a sample of " + rows
	}
	if problem.IsGiven() {
		return fmt.Sprintf("%s, the distances between %s", problem.Source.Label(), rows)
	}
	preparation := problem.Preparation
	description := fmt.Sprintf("%s, %s, %s", problem.Source.Label(), rows, text.Count(preparation.Count(), "column"))
	if !preparation.OnlyScales() || len(preparation.Dropped()) > 0 {
		return description + ". " + strings.TrimSuffix(strings.Join(preparation.Describe(), " "), ".")
	}
	if preparation.IsScaled() {
		description += fmt.Sprintf(" scaled by %s", preparation.Scaling.Scale)
	}
	if preparation.SparesFlags() {
		description += ", but for those of 0 and 1"
	}
	return description
}
