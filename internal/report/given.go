package report

import "github.com/kstep/kstep/internal/analysis"

// fittedNames is columnNames in the fitted space.
func fittedNames(problem *analysis.Problem) []string {
	if problem.IsGiven() {
		return []string{}
	}
	return problem.Matrix.Names
}
