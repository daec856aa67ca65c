package steps

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
)

// otherStepsJSON is what the steps of every method other than k-means begin with.
type otherStepsJSON struct {
	Format   int             `json:"format"`
	Method   engine.Method   `json:"method"`
	N        int             `json:"n"`
	Columns  []string        `json:"columns"`
	Distance engine.Distance `json:"distance"`
	Points   []string        `json:"points"`
	Notes    []string        `json:"notes"`
	report.OriginJSON
}

func (s *Steps) otherJSON() otherStepsJSON {
	d := otherStepsJSON{
		Format: 1, Method: s.settings.Method, N: s.problem.Data.Rows(), Columns: fittedNames(s.problem), Distance: s.settings.Distance,
		Notes: jsondoc.NeverNil(s.Notes()), OriginJSON: report.NewOriginJSON(s.settings),
	}
	for row := range min(d.N, mostRowsInSteps) {
		d.Points = append(d.Points, s.problem.RowName(row))
	}
	if len(d.Points) < d.N {
		d.Notes = append(d.Notes, fmt.Sprintf("The lists are of the first %s of %s.", text.Int(len(d.Points)), text.Count(d.N, "row")))
	}
	return d
}

// recordOther makes the document of a method other than k-means.
func (s *Steps) recordOther(ctx context.Context, run *engine.Run) (err error) {
	switch t := s.settings.Traits(); {
	case t.Tree:
		s.other, err = s.mergesJSON(ctx, run)
	case t.Medoids:
		s.other, err = s.pamJSON(ctx, run)
	case t.Radius:
		s.other, err = s.densityJSON(ctx, run)
	case t.Probabilities:
		s.other, err = s.mixtureJSON(ctx, run)
	default:
		err = fmt.Errorf("the steps of %s have no JSON: leave out --json", s.settings.MethodName())
	}
	return err
}

// fittedNames is report.ColumnNames in the fitted space.
func fittedNames(problem *analysis.Problem) []string {
	if problem.IsGiven() {
		return []string{}
	}
	return problem.Matrix.Names
}
