// Package steps reports a run worked out as by hand: as text, as an answer key, or as JSON.
package steps

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// mostRowsInSteps is how many rows have their distances in the JSON.
const mostRowsInSteps = 1000

// Steps is a run worked out as by hand.
type Steps struct {
	problem  *analysis.Problem
	settings settings.Settings
	sections []worked.Section
	document stepsJSON
	other    any // in its place, the document of another method than k-means
}

type stepsJSON struct {
	Format         int             `json:"format"`
	N              int             `json:"n"`
	Columns        []string        `json:"columns"`
	Distance       engine.Distance `json:"distance"`
	Update         engine.Update   `json:"update"`
	Points         []string        `json:"points"`
	Start          [][]float64     `json:"start"`
	SetUp          *stepJSON       `json:"setup,omitempty"`
	Iterations     []stepJSON      `json:"iterations"`
	LastAssignment *stepJSON       `json:"last_assignment,omitempty"`
	Converged      bool            `json:"converged"`
	Notes          []string        `json:"notes"`
	report.OriginJSON
}

type stepJSON struct {
	Distances [][]float64 `json:"distances"`
	Cluster   []int32     `json:"cluster"`
	Centers   [][]float64 `json:"centers"`
	Cost      float64     `json:"cost"`
}

// New works through a run that was made with these settings, for people or else for WriteJSON.
func New(ctx context.Context, problem *analysis.Problem, s settings.Settings, run *engine.Run, forJSON bool) (*Steps, error) {
	if err := worked.Check(s); err != nil {
		return nil, err
	}
	steps, solution := &Steps{problem: problem, settings: s}, worked.NewSolution(problem, s, run)
	if forJSON && !s.IsUsualMethod() {
		return steps, steps.recordOther(ctx, run)
	}
	if forJSON {
		return steps, steps.record(ctx, solution)
	}
	var err error
	steps.sections, err = solution.Whole(ctx)
	return steps, err
}

func (s *Steps) record(ctx context.Context, solution worked.Solution) error {
	problem, rows := s.problem, min(s.problem.Data.Rows(), mostRowsInSteps)
	s.document = stepsJSON{
		Format: 1, N: problem.Data.Rows(), Columns: problem.Matrix.Names, Distance: s.settings.Distance, Update: s.settings.Update,
		Iterations: []stepJSON{}, Notes: jsondoc.NeverNil(s.Notes()), OriginJSON: report.NewOriginJSON(s.settings),
	}
	d := &s.document
	for row := range rows {
		d.Points = append(d.Points, problem.RowName(row))
	}
	if rows < d.N {
		d.Notes = append(d.Notes, fmt.Sprintf("The distances and clusters are of the first %s of %s.", text.Int(rows), text.Count(d.N, "row")))
	}
	return solution.EachIteration(ctx, func(it worked.Iteration) {
		last := it.Last()
		step := stepJSON{Distances: solution.Distances(it.Before().Centers, rows), Centers: problem.OwnUnits(last.Centers), Cost: last.Cost}
		for _, label := range last.Labels[:rows] {
			step.Cluster = append(step.Cluster, label+1)
		}
		if d.Start == nil {
			d.Start = problem.OwnUnits(it.Before().Centers)
		}
		switch {
		case last.Phase == engine.PhaseLastAssign:
			d.LastAssignment = &step
		case last.Iteration == 0:
			d.SetUp = &step
		default:
			d.Iterations = append(d.Iterations, step)
		}
		d.Converged = last.End != engine.IterationLimit && last.End != engine.Cycling && last.End != engine.ClusterEmpty
	})
}

// Notes returns what was decided about the data and the method. What happened in the run is in the steps.
func (s *Steps) Notes() []string {
	return slices.Concat(s.problem.Matrix.Notes.Sentences(), report.SettingNotes(s.settings))
}

// WriteJSON writes each iteration's distances, clusters and centres.
func (s *Steps) WriteJSON(w io.Writer) error {
	if s.other != nil {
		return jsondoc.Write(w, s.other)
	}
	return jsondoc.Write(w, s.document)
}

// WriteSummary writes the solution as text.
func (s *Steps) WriteSummary(w io.Writer, width int) error {
	_, err := io.WriteString(w, worked.Text(s.title(), s.sections, width))
	return err
}

func (s *Steps) title() string {
	return fmt.Sprintf("%s on %s. Method: %s.", text.Capital(s.settings.MethodName()), report.DescribeData(s.problem), report.DescribeMethod(s.settings))
}

var answerKeys = map[string]func(title string, sections []worked.Section) string{
	".md": worked.Markdown, ".markdown": worked.Markdown, ".tex": worked.LaTeX,
	".txt": func(title string, sections []worked.Section) string { return worked.Text(title, sections, 80) },
}

// CheckAnswerKey refuses a file whose extension names no format of an answer key.
func CheckAnswerKey(path string) error {
	if answerKeys[strings.ToLower(filepath.Ext(path))] == nil {
		return fmt.Errorf("cannot tell the format of %q: end its name in .md, .tex or .txt", path)
	}
	return nil
}

// WriteAnswerKey writes the solution in the format that a file's extension names.
func (s *Steps) WriteAnswerKey(w io.Writer, path string) error {
	if err := CheckAnswerKey(path); err != nil {
		return err
	}
	_, err := io.WriteString(w, answerKeys[strings.ToLower(filepath.Ext(path))](s.title(), s.sections))
	return err
}
