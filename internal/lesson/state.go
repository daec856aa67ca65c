package lesson

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
)

// state is a slide's settings with their data loaded, from which answers are worked out.
type state struct {
	settings settings.Settings
	problem  *analysis.Problem
	plane    *scene.Plane
	doubt    error // about the number that a measure has just read, if any
}

// Loader keeps the table that it read last, since most slides share one.
type Loader struct {
	readWith settings.Settings
	source   *analysis.Source
	table    *datasets.Table
}

// Problem reads and prepares the data that some settings name.
func (l *Loader) Problem(ctx context.Context, s settings.Settings) (*analysis.Problem, error) {
	if l.table == nil || !l.readWith.Same(s, settings.StageTable) {
		source, err := analysis.Open(s.Data, nil)
		if err != nil {
			return nil, err
		}
		table, err := source.Read(ctx, s.Read, nil)
		if err != nil {
			return nil, err
		}
		l.readWith, l.source, l.table = s, source, table
	}
	return analysis.Prepare(ctx, l.source, l.table, s)
}

func (l *Loader) load(ctx context.Context, s settings.Settings) (*state, error) {
	problem, err := l.Problem(ctx, s)
	if err != nil {
		return nil, err
	}
	s = problem.Named(s)
	plane, err := scene.NewPlane(ctx, problem, s)
	if err != nil {
		return nil, err
	}
	return &state{settings: s, problem: problem, plane: plane}, nil
}

// frame returns the frame that the slide shows.
func (s *state) frame(ctx context.Context) (*engine.Frame, error) {
	run, err := s.problem.NewRun(ctx, s.settings, nil)
	if err != nil {
		return nil, err
	}
	return run.Frame(ctx, s.settings.Step.In(run))
}

// sweep returns what the elbow panel shows.
func (s *state) sweep(ctx context.Context) (*engine.Choice, error) {
	if !s.settings.Applies(settings.K) {
		return nil, fmt.Errorf("%s finds the number of clusters itself, so no rule chooses k: ask for clusters",
			methods.Words(s.settings).Name)
	}
	sweep, err := analysis.NewSweep(ctx, s.problem, s.problem.SweepSettings(s.settings), nil, nil)
	return sweep.Choice, err
}

// restarts returns what the restarts panel shows.
func (s *state) restarts(ctx context.Context) (analysis.Restarts, error) {
	return analysis.NewRestarts(ctx, s.problem, s.problem.RestartsSettings(s.settings), nil, nil)
}

// Solve returns the answer to a slide's question, which it reads from the next slide's run if need be.
func (l *Lesson) Solve(ctx context.Context, slide int) (Answer, error) {
	return l.solve(ctx, slide, &Loader{})
}

func (l *Lesson) solve(ctx context.Context, slide int, data *Loader) (Answer, error) {
	question := l.Slides[slide].Question
	if question.answer != nil {
		return *question.answer, nil
	}
	next, err := data.load(ctx, l.Slides[slide+1].Settings)
	if err != nil {
		return Answer{}, err
	}
	f := question.reading
	if f.lacks != nil {
		if reason := f.lacks(next.settings); reason != nil {
			return Answer{None: reason}, nil //nolint:nilerr // the lesson must still open, so this is no failure
		}
	}
	if f.place != nil {
		place, err := f.place(ctx, next, f.argument)
		return Answer{Place: Position{place, next.problem.Data.Dims() == 1}}, err
	}
	number, err := f.number(ctx, next, f.argument)
	answer := Answer{Number: number, doubt: next.doubt}
	if (f.relation == "<" && number >= f.limit) || (f.relation == ">" && number <= f.limit) {
		answer.Choice = 1 // no
	}
	return answer, err
}
