package lesson

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

var errNoTruth = errors.New("the data has no true groups to show: name their column with truth")

// check tries each slide on its data, and then works out and keeps each answer.
func (l *Lesson) check(ctx context.Context) error {
	var data Loader
	for _, slide := range l.Slides {
		if err := l.checkCommands(ctx, slide, &data); err != nil {
			return err
		}
	}
	for i, slide := range l.Slides {
		if slide.Question == nil {
			continue
		}
		answer, err := l.solve(ctx, i, &data)
		if err != nil {
			return l.errorAt(slide.Question.answerLine, fmt.Errorf("on the next slide, which gives the answer, %w", err))
		}
		if answer.None != nil {
			l.warn("No answer", l.errorAt(slide.Question.answerLine, answer.None))
		}
		if answer.doubt != nil {
			l.warn("Doubtful answer", l.errorAt(slide.Question.answerLine, answer.doubt))
		}
		slide.Question.answer = &answer
	}
	return nil
}

// checkCommands tries the settings that a slide ends with; those between its commands need not work. If they fail, it
// goes back to the last settings that did work, and reports the line of the command that came next.
func (l *Lesson) checkCommands(ctx context.Context, slide Slide, data *Loader) error {
	last := len(slide.commands) - 1
	if last < 0 {
		return nil
	}
	err := try(ctx, slide.Settings, data)
	if err == nil {
		return nil
	}
	for last > 0 && try(ctx, slide.commands[last-1].after, data) != nil {
		last--
	}
	return l.errorAt(slide.commands[last].line, err)
}

// try reports why the explorer could not show these settings, or returns nil.
func try(ctx context.Context, s settings.Settings, data *Loader) error {
	loaded, err := data.load(ctx, s)
	if err != nil {
		return err
	}
	problem := loaded.problem
	if s.Inspect.Row > 0 || s.Inspect.Name != "" {
		if _, err := problem.FindRow(s.Inspect.String()); err != nil {
			return err
		}
	}
	if s.Panel == settings.PanelTruth && problem.Matrix.Truth == nil {
		return errNoTruth
	}
	if s.Panel == settings.PanelCompare {
		compared := s.Rival().Reset(settings.StepName)
		other, err := analysis.Prepare(ctx, problem.Source, problem.Table, compared)
		if err != nil {
			return err
		}
		if err := canStart(ctx, other, compared); err != nil {
			return err
		}
	}
	return canStart(ctx, problem, s)
}

func canStart(ctx context.Context, problem *analysis.Problem, s settings.Settings) error {
	config, err := problem.Config(s)
	if err != nil {
		return err
	}
	config.Starts, config.Refine = 1, false // more starts would cost time, and fail in no new way
	run, err := engine.NewRun(ctx, problem.Data, config)
	if err == nil && run.FirstStep() == 0 && strings.HasPrefix(s.Value(settings.StepName), "pick") {
		return errors.New("this start has no picks: use init kmeans++, greedy++ or farthest")
	}
	return err
}

// checkQuestions finds the mistakes in questions that need no data to be seen.
func (l *Lesson) checkQuestions() error {
	for i, slide := range l.Slides {
		switch q := slide.Question; {
		case q == nil:
		case q.askLine == 0:
			return l.errorAt(q.answerLine, errors.New("this answer has no question: put it on the slide that has the ask line"))
		case q.answerLine == 0:
			return l.errorAt(q.askLine, errors.New("this question has no answer: add a line such as answer yes | *no"))
		case i+1 == len(l.Slides):
			return l.errorAt(q.askLine, errors.New("the last slide cannot ask: add a slide after it, to show the answer"))
		case q.Kind == Place && (slide.Settings.Panel != settings.PanelNone || !slide.ShowsPlaneOf(l.Slides[i+1].Settings)):
			return l.errorAt(q.answerLine, errors.New("a place needs the same plot on this slide and the next: give both panel none, and the same data, columns, scale and axes"))
		}
	}
	return nil
}
