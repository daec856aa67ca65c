package lesson

import (
	"context"
	"errors"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
)

// check tries each slide's state on its data. Only the state after a slide's
// last command has to work; if it does not, the blame falls on the command
// after which no state did.
func (l *Lesson) check(ctx context.Context) error {
	var trial trial
	for _, slide := range l.Slides {
		last := len(slide.steps) - 1
		if last < 0 {
			continue
		}
		err := trial.try(ctx, slide.Settings)
		if err == nil {
			continue
		}
		for last > 0 && trial.try(ctx, slide.steps[last-1].after) != nil {
			last--
		}
		return l.mistake(slide.steps[last].line, err)
	}
	return nil
}

// trial keeps the table that was read last.
type trial struct {
	readWith settings.Settings
	source   *analysis.Source
	table    *datasets.Table
}

func (t *trial) try(ctx context.Context, s settings.Settings) (err error) {
	if t.table == nil || !t.readWith.Same(s, settings.StageTable) {
		t.readWith, t.table = s, nil
		if t.source, err = analysis.Open(s.Data, nil); err != nil {
			return err
		}
		if t.table, err = t.source.Read(ctx, s.Read, nil); err != nil {
			return err
		}
	}
	problem, err := analysis.Prepare(t.source, t.table, s.Select)
	if err != nil {
		return err
	}
	if _, err := scene.NewPlane(ctx, problem, s); err != nil {
		return err
	}
	if s.Inspect.Row > 0 {
		if _, err := problem.MatrixRow(s.Inspect.Row); err != nil {
			return err
		}
	}
	if s.Panel == settings.PanelTruth && problem.Matrix.Truth == nil {
		return errors.New("the data has no true groups to show: name their column with truth")
	}
	if s.Panel == settings.PanelCompare {
		if err := canStart(ctx, problem, s.Rival().Reset(settings.StepName)); err != nil {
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
	config.Starts, config.Refine = 1, false // searching finds no further mistake
	run, err := engine.NewRun(ctx, problem.Data, config)
	if err == nil && run.FirstStep() == 0 && strings.HasPrefix(s.Value(settings.StepName), "pick") {
		return errors.New("this start has no picks: use init kmeans++, greedy++ or farthest")
	}
	return err
}
