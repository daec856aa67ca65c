package analysis

import (
	"context"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Fit is a finished run, with the settings and the data that gave it.
type Fit struct {
	Settings  settings.Settings
	Problem   *Problem
	Result    *engine.Result
	Stability *Stability     // nil unless it has been measured
	Scores    *Scores        // nil until Score
	Layout    *engine.Layout // nil until LayOut
}

// NewFit makes the run that the settings describe. progress may be nil.
func NewFit(ctx context.Context, problem *Problem, s settings.Settings, progress func(done, total int)) (Fit, error) {
	s = problem.Named(s)
	config, err := problem.Config(s)
	if err != nil {
		return Fit{}, err
	}
	config.Progress = progress
	result, err := engine.Fit(ctx, problem.Data, config)
	return checked(Fit{Settings: s, Problem: problem, Result: result}, err)
}

// Finish takes a run that was made with these settings to its end, without fitting again.
func Finish(ctx context.Context, problem *Problem, s settings.Settings, run *engine.Run) (Fit, error) {
	result, err := run.Result(ctx)
	return checked(Fit{Settings: s, Problem: problem, Result: result}, err)
}

// checked holds the names against the clusters at the end, since a run may drop some.
func checked(fit Fit, err error) (Fit, error) {
	if err != nil {
		return fit, err
	}
	fit.Settings = fit.Problem.Named(fit.Settings)
	return fit, fit.Settings.Names.Check(len(fit.Result.Centers))
}

// FitSettings returns the settings with which the fit command repeats the run.
func (f Fit) FitSettings() settings.Settings {
	s := f.Settings.SameRunFor(settings.Fit)
	if s.K == 0 && s.Traits().K {
		s, _ = s.Set(settings.K, strconv.Itoa(f.Problem.K(s))) // a k that was left to the data is always valid
	}
	return s
}

// TruthAgreement compares the clusters with the true groups, which must be known.
func (f Fit) TruthAgreement() Matching {
	return MatchTruth(f.Problem.Matrix.Truth, f.Result.Labels, len(f.Result.Centers))
}

// Noise counts the fitted rows that are in no cluster.
func (f Fit) Noise() int { return Noise(f.Result.Labels, f.Result.Sizes) }

// LayOut sets Layout, if the settings ask for t-SNE and it is not set yet. progress may be nil.
func (f *Fit) LayOut(ctx context.Context, progress func(done, total int)) error {
	if !f.Settings.TSNE || f.Layout != nil {
		return nil
	}
	const units = 1000
	s := f.Settings
	layout, err := s.Distance.TSNE(ctx, f.Problem.Data, s.Seed, func(share float64, _ func() engine.Layout) {
		if progress != nil {
			progress(int(share*units), units)
		}
	})
	if err == nil {
		f.Layout = &layout
	}
	return err
}
