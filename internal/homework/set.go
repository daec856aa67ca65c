// Package homework sets a different exercise for each student, keeps the set in a folder, and marks the answers.
package homework

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Set is the sheets of a class, which are numbered from 1. They all have the same columns.
type Set struct {
	Seed   int64
	Sheets []Sheet
}

// Sheet is one student's problem, whose Questions are those of the sheet.
type Sheet struct {
	*exercise.Problem
	instructions string
	centers      [][]float64
}

// Order says what set to make.
type Order struct {
	Settings settings.Settings
	exercise.Wishes
	Count int
	Seed  int64
}

// New makes a set. If the wishes cannot be met, its error names a change with which they were.
func New(ctx context.Context, o Order) (*Set, error) {
	problems, err := o.draw(ctx)
	if errors.Is(err, exercise.ErrTooFew) {
		err = fmt.Errorf("%w: %s", err, o.remedy(ctx))
	}
	if err != nil {
		return nil, err
	}
	return newSet(ctx, o.Seed, problems)
}

func (o Order) draw(ctx context.Context) ([]*exercise.Problem, error) {
	examiner, err := methods.Examiner(o.Settings)
	if err != nil {
		return nil, err
	}
	if o.Points == 0 {
		o.K = cmp.Or(o.K, 2) // a sheet with one cluster leaves little to ask
	}
	return exercise.NewSet(ctx, examiner, o.Settings, o.Wishes, o.Count, o.Seed)
}

// remedy drops one wish after another, until a set can be made.
func (o Order) remedy(ctx context.Context) string {
	var dropped []string
	for _, wish := range []struct {
		flag  string
		value *int
	}{{"--steps", &o.Steps}, {"--points", &o.Points}, {"-k", &o.K}} {
		if *wish.value == 0 {
			continue
		}
		*wish.value, dropped = 0, append(dropped, wish.flag)
		if _, err := o.draw(ctx); err == nil {
			return "leave out " + text.List(dropped)
		}
	}
	return "ask for a smaller --count, and for nothing but the --method"
}

func newSet(ctx context.Context, seed int64, problems []*exercise.Problem) (*Set, error) {
	set := &Set{Seed: seed}
	for _, p := range problems {
		examiner, err := methods.Examiner(p.Settings)
		if err != nil {
			return nil, err
		}
		sheet, err := examiner.Sheet(ctx, p)
		if err != nil {
			return nil, err
		}
		p.Questions = sheet.Questions
		set.Sheets = append(set.Sheets, Sheet{p, sheet.Rules, sheet.Centers})
		if !slices.Equal(set.columns(), columnsOf(p.Questions)) {
			return nil, exercise.ErrOtherSteps
		}
	}
	return set, nil
}

func (s *Set) columns() []string { return columnsOf(s.Sheets[0].Questions) }

func columnsOf(questions []exercise.Question) []string {
	return text.Each(questions, func(q exercise.Question) string { return q.Column })
}

// WriteJSON writes each exercise with its solution. Clusters count from 1, and noise is 0.
func (s *Set) WriteJSON(w io.Writer) error {
	type solved struct {
		Sheet   int         `json:"sheet"`
		Points  [][]float64 `json:"points"`
		Command string      `json:"command"`
		Cluster []int32     `json:"cluster"`
	}
	var exercises []solved
	for i, sheet := range s.Sheets {
		exercises = append(exercises, solved{i + 1, sheet.Points, sheet.Command(), sheet.LabelsInJSON(sheet.Last())})
	}
	return jsondoc.Write(w, jsondoc.Object{
		jsondoc.Field("format", 1), jsondoc.Field("seed", s.Seed), jsondoc.Field("exercises", exercises),
	})
}
