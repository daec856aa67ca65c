package script

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// givenScript writes the distances out, since neither language reads the layouts that kstep does.
func (l *Language) givenScript(f analysis.Fit, fit []string) (string, error) {
	rows := f.Problem.Data.Rows()
	if rows*(rows-1)/2 > MostInline {
		return "", fmt.Errorf("the distances between %s are too many to write out: read the table into x yourself, and then run %s", text.Count(rows, "row"), strings.Join(fit, "; "))
	}
	var triangle []float64 // column by column, as both languages keep it
	var names []string
	for column := range rows {
		names = append(names, f.Problem.RowName(column))
		for row := column + 1; row < rows; row++ {
			triangle = append(triangle, f.Problem.Between(engine.Given, row, column))
		}
	}
	lines := append(l.given(names, triangle), fit...)
	return strings.Join(l.withImports(lines), "\n") + "\n", nil
}

func rGiven(names []string, triangle []float64) []string {
	return []string{
		fmt.Sprintf("x <- matrix(0, %d, %[1]d)", len(names)),
		"rownames(x) <- " + rStrings(names),
		"x[lower.tri(x)] <- " + RVector(triangle),
		"x <- as.dist(x)",
	}
}

func pythonGiven(_ []string, triangle []float64) []string {
	return []string{"x = squareform(" + PythonList(triangle) + ")"}
}
