// Package report turns results into what people read and take away: summaries,
// JSON, labelled rows, answer keys, R code and pictures. The command line and
// the explorer both write through it.
package report

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/rcode"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// noLabel is the label of a row that is left out.
const noLabel = -1

// Fit is a finished run, with the settings and the data that gave it.
type Fit struct {
	Settings settings.Settings
	Problem  *analysis.Problem
	Result   *engine.Result
}

// NewFit makes the run that the settings describe. progress may be nil.
func NewFit(ctx context.Context, problem *analysis.Problem, s settings.Settings, progress func(done, total int)) (Fit, error) {
	config, err := problem.Config(s)
	if err != nil {
		return Fit{}, err
	}
	config.Progress = progress
	result, err := engine.Fit(ctx, problem.Data, config)
	return Fit{Settings: s, Problem: problem, Result: result}, err
}

// RCall returns R code that repeats the run, or an error that says why R cannot.
func (f Fit) RCall() (string, error) { return rcode.Script(f.Problem, f.Settings, f.Result) }

// asFit returns the settings with which the fit command repeats the run.
func (f Fit) asFit() settings.Settings { return withK(f.Settings.Pinned(settings.Fit), f.Problem) }

// withK spells out a k that was left to the data.
func withK(s settings.Settings, problem *analysis.Problem) settings.Settings {
	if s.K == 0 {
		s, _ = s.Set(settings.K, strconv.Itoa(problem.K(s))) // from 1 to a handful, so it parses
	}
	return s
}

// inputLabels yields a label for each row of the table, with noLabel for those left out.
func (f Fit) inputLabels() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		next := f.labelCursor()
		for range f.Problem.Table.Rows() {
			if !yield(next()) {
				return
			}
		}
	}
}

// labelCursor returns a function that gives the label of each row of the table in turn, and noLabel beyond them.
func (f Fit) labelCursor() func() int32 {
	labels, tableRows := f.Result.Labels, f.Problem.Matrix.TableRows
	tableRow, fitted := int32(-1), 0
	return func() int32 {
		tableRow++
		if fitted == len(labels) || (tableRows != nil && tableRows[fitted] != tableRow) {
			return noLabel
		}
		fitted++
		return labels[fitted-1]
	}
}

// agreement sets the clusters against the true groups, which must be known.
func (f Fit) agreement() engine.Agreement {
	truth := f.Problem.Matrix.Truth
	return engine.Agree(truth.Labels, f.Result.Labels, len(truth.Names), len(f.Result.Centers))
}

// Notes returns all that was decided for the user, about the data and in the run.
func (f Fit) Notes() []string { return slices.Concat(f.Problem.Matrix.Notes, f.runNotes()) }

func (f Fit) runNotes() []string {
	notes := slices.Concat(unusedSettings(f.Settings), f.emptyNotes())
	if f.Result.End == engine.IterationLimit {
		remedy := "raise --max-iter to let it finish"
		if f.Settings.Stop == engine.StopOnShift && f.Settings.Tol == 0 {
			remedy = "no shift is below 0, so raise --tol"
		}
		notes = append(notes, fmt.Sprintf("The run did not converge in %s: %s.", text.Count(f.Result.Iterations, "iteration"), remedy))
	}
	return notes
}

// unusedSettings tells of flags that were given and had no effect.
func unusedSettings(s settings.Settings) []string {
	var notes []string
	if s.HasExplicitStart() && s.Starts > 1 {
		notes = append(notes, "The start was given, so one run was made and --nstart was not used.")
	}
	if s.Given(settings.Tol) && s.Stop == engine.StopOnLabels {
		notes = append(notes, "--tol was not used: it belongs to --stop shift and --stop error.")
	}
	return notes
}

func (f Fit) emptyNotes() []string {
	const mostTold = 5
	var notes []string
	for i, event := range f.Result.Empties {
		if i == mostTold {
			return append(notes, fmt.Sprintf("In all, a cluster was empty %s.", text.Count(len(f.Result.Empties), "time")))
		}
		when := "at the start"
		if event.Iteration > 0 {
			when = fmt.Sprintf("in iteration %d", event.Iteration)
		}
		remedy := "it was dropped, and the rest were numbered afresh"
		if event.Row >= 0 {
			row := fmt.Sprintf("row %d", f.Problem.InputRow(event.Row))
			if f.Problem.Table.Sampled() {
				row += " of the sample"
			}
			remedy = fmt.Sprintf("it took %s, the point farthest from its own centroid, from cluster %d", row, event.From+1)
		}
		notes = append(notes, fmt.Sprintf("Cluster %d was empty %s: %s.", event.Cluster+1, when, remedy))
	}
	return notes
}
