package report

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// Steps reports a run worked out as by hand: as text, as an answer key, or as JSON.
type Steps struct {
	solution worked.Solution
	sections []worked.Section
	own      jsondoc.Object
}

// NewSteps works through a run that was made with these settings, for people or else for WriteJSON.
func NewSteps(ctx context.Context, problem *analysis.Problem, s settings.Settings, run *engine.Run, forJSON bool) (*Steps, error) {
	worker, err := methods.Worker(s)
	if err != nil {
		return nil, err
	}
	steps := &Steps{solution: worked.NewSolution(problem, s, run)}
	if forJSON {
		steps.own, err = worker.StepsJSON(ctx, steps.solution)
	} else {
		steps.sections, err = worker.WorkRun(ctx, steps.solution)
	}
	return steps, err
}

// Notes returns what was decided about the data and the method. What happened in the run is in the steps.
func (s *Steps) Notes() []string {
	return slices.Concat(s.solution.Problem.Matrix.Notes.Sentences(), settingNotes(s.solution.Settings))
}

type stepsJSON struct {
	Format   int             `json:"format"`
	Method   engine.Method   `json:"method"`
	N        int             `json:"n"`
	Columns  []string        `json:"columns"` // in the fitted space
	Distance engine.Distance `json:"distance"`
	Points   []string        `json:"points"`
}

// WriteJSON writes the method's steps, with the names of the rows that their lists are of.
func (s *Steps) WriteJSON(w io.Writer) error {
	problem, run, notes := s.solution.Problem, s.solution.Settings, s.Notes()
	head := stepsJSON{format, run.Method, problem.Data.Rows(), problem.Matrix.Names, run.Distance, text.Each(worked.UpTo(s.solution.RowsInJSON()), problem.RowName)}
	if problem.IsGiven() {
		head.Columns = columnNames(problem)
	}
	if len(head.Points) < head.N {
		notes = append(notes, fmt.Sprintf("The lists are of the first %s of %s.", text.Int(len(head.Points)), text.Count(head.N, "row")))
	}
	return jsondoc.Write(w, jsondoc.Object{head, s.own, endJSON(notes, run)})
}

// Summary is the whole solution.
func (s *Steps) Summary() doc.Document {
	return worked.Whole(s.title()+". Method: "+methods.Describe(s.solution.Settings)+".", s.sections)
}

func (s *Steps) title() string {
	return text.Capital(methods.Words(s.solution.Settings).Name) + " on " + DescribeData(s.solution.Problem)
}

// WriteAnswerKey writes the solution in the format that a file's extension names.
func (s *Steps) WriteAnswerKey(w io.Writer, path string) error {
	write, err := doc.FormatOf(path)
	if err == nil {
		_, err = io.WriteString(w, write(s.Summary(), s.title()))
	}
	return err
}
