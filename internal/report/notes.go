package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Notes returns all that was decided for the user, about the data and in the run.
func (f Fit) Notes() []string {
	return slices.Concat(advice.Texts(f.Problem, f.Faults()), runNotes(f.Fit))
}

// Faults returns what may spoil the clusters, in the data or in the result.
func (f Fit) Faults() []advice.Note {
	return advice.WithClusters(advice.OnData(f.Problem, f.Settings), f.Problem, f.Settings, f.Result.Labels, f.Result.Sizes)
}

// DataNotes are the notes of a command that makes no single fit.
func DataNotes(problem *analysis.Problem, s settings.Settings) []string {
	return slices.Concat(advice.Texts(problem, advice.OnData(problem, s)), SettingNotes(s))
}

func runNotes(f analysis.Fit) []string {
	notes := slices.Concat(SettingNotes(f.Settings), emptyNotes(f), mixtureNotes(f), densityNotes(f), treeNotes(f))
	if f.Result.End == engine.Cycling {
		notes = append(notes, fmt.Sprintf("The run was going round in a cycle, and was ended after %s: use --update %s, or another start.",
			text.Count(f.Result.Iterations, "iteration"), f.Settings.Distance.Update()))
	}
	if f.Result.End == engine.IterationLimit {
		remedy := "raise --max-iter to let it finish"
		if f.Settings.Stop == engine.StopOnShift && f.Settings.Tol == 0 {
			remedy = "no shift is below 0, so raise --tol"
		}
		notes = append(notes, fmt.Sprintf("The run did not converge in %s: %s.", text.Count(f.Result.Iterations, "iteration"), remedy))
	}
	return notes
}

// SettingNotes tells of a centre that the distance chose, and of flags that were given and had no effect.
func SettingNotes(s settings.Settings) []string {
	var notes []string
	if s.Applies(settings.Update) && !s.Traits().LeastSquares && !s.Given(settings.Update) {
		notes = append(notes, fmt.Sprintf("With %s distance, each centre is the %s of its cluster. Courses differ: --update takes %s.",
			s.Distance, s.Update, strings.Join(page.Each(engine.Updates(), func(u engine.Update) string { return string(u) }), ", ")))
	}
	if s.HasExplicitStart() && s.Starts > 1 {
		notes = append(notes, "The start was given, so one run was made and --nstart was not used.")
	}
	if s.Given(settings.Tol) && s.IsUsualMethod() && s.Stop == engine.StopOnLabels {
		notes = append(notes, "--tol was not used: it belongs to --stop shift, error and relative.")
	}
	return notes
}

func emptyNotes(f analysis.Fit) []string {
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
		if f.Settings.Empty == engine.EmptyKeep {
			remedy = "its centre stayed where it was"
		}
		if event.Row >= 0 {
			row := f.Problem.CallRows(event.Row)
			if f.Problem.Table.Sampled() {
				row += " of the sample"
			}
			remedy = fmt.Sprintf("it took %s, the point farthest from its own centroid, from cluster %d", row, event.From+1)
		}
		notes = append(notes, fmt.Sprintf("Cluster %d was empty %s: %s.", event.Cluster+1, when, remedy))
	}
	return notes
}
