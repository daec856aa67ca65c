package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Notes returns all that was decided for the user, about the data and in the run.
func (f Fit) Notes() []string {
	return slices.Concat(advice.Texts(f.Problem, f.Faults()), runNotes(f.Fit), scene.SampleNotes(f.Layout), f.scoreNotes())
}

// Faults returns what may spoil the clusters, in the data or in the result.
func (f Fit) Faults() []advice.Note {
	return advice.WithClusters(advice.OnData(f.Problem, f.Settings), f.Problem, f.Settings, f.Result.Labels, f.Result.Sizes)
}

// dataNotes are the notes of a command that makes no single fit.
func dataNotes(problem *analysis.Problem, s settings.Settings) []string {
	return slices.Concat(advice.Texts(problem, advice.OnData(problem, s)), settingNotes(s))
}

func runNotes(f analysis.Fit) []string {
	notes := settingNotes(f.Settings)
	if noter, ok := methods.Of(f.Settings).(method.Noter); ok {
		notes = append(notes, noter.Notes(f)...)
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

// settingNotes tells of a centre that the distance chose, and of flags that were given and had no effect.
func settingNotes(s settings.Settings) []string {
	var notes []string
	if s.Applies(settings.Update) && !s.Traits().LeastSquares && !s.Given(settings.Update) {
		notes = append(notes, fmt.Sprintf("With %s distance, each centre is the %s of its cluster. Courses differ: --update takes %s.",
			s.Distance, s.Update, strings.Join(text.Each(engine.Updates(), func(u engine.Update) string { return string(u) }), ", ")))
	}
	if unlike := s.Unlike(); unlike != nil {
		notes = append(notes, fmt.Sprintf("--like %s has no counterpart of %s, so these are kstep's own numbers.",
			s.Like, text.OrList(unlike)))
	}
	if s.HasExplicitStart() && s.Starts > 1 {
		notes = append(notes, "The start was given, so one run was made and --nstart was not used.")
	}
	if s.Given(settings.Tol) && s.HasRestarts() && s.Stop == engine.StopOnLabels {
		notes = append(notes, "--tol was not used: it belongs to --stop shift, error and relative.")
	}
	return notes
}
