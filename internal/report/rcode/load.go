package rcode

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// mostInline is how many values are worth writing out in the script.
const mostInline = 50_000

// ownData is the built-in data that R has too, with the same names for the columns.
var ownData = map[string]string{
	"iris": "iris", "faithful": "faithful", "usarrests": "USArrests",
	"ruspini": "cluster::ruspini", "penguins": "palmerpenguins::penguins",
}

// load returns code that leaves the fitted rows and columns in x, not yet scaled.
func load(ctx context.Context, problem *analysis.Problem, s settings.Settings) ([]string, error) {
	lines := readCall(ctx, problem, s)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case lines == nil && problem.Data.Rows()*problem.Data.Dims() > mostInline:
		return nil, fmt.Errorf("read.csv in R would not give the rows that were fitted, and they are too many to write out: "+
			"save them as plain CSV, or fit a sample of up to %s", text.Count(max(1, mostInline/problem.Data.Dims()), "row"))
	case lines == nil:
		return inline(problem), nil
	case problem.Matrix.TableRows != nil:
		return append(lines, "x <- na.omit(x)"), nil
	}
	return lines, nil
}

// readCall returns nil unless R can be relied on to read the same table.
func readCall(ctx context.Context, problem *analysis.Problem, s settings.Settings) []string {
	drop := ""
	if problem.Data.Dims() == 1 {
		drop = ", drop = FALSE"
	}
	if builtin := problem.Source.Builtin(); builtin != nil && s.Read == (datasets.Options{Seed: s.Read.Seed}) {
		columns := quoteAll(problem.Matrix.Names) + drop
		if own, ok := ownData[builtin.Name]; ok {
			return []string{fmt.Sprintf("x <- %s[, %s]", own, columns)}
		}
		return []string{
			fmt.Sprintf("# First, in a shell: kstep data %s > %[1]s.csv", builtin.Name),
			fmt.Sprintf("x <- read.csv(%s)[, %s]", quote(builtin.Name+".csv"), columns),
		}
	}
	path := problem.Source.Path()
	reader, ok := findReader(ctx, path, problem)
	if !ok {
		return nil
	}
	// R expands a tilde, and gives "stdin", "clipboard" and "http://" meanings of their own.
	if !filepath.IsAbs(path) && (strings.HasPrefix(path, "~") || strings.Contains(path, ":") || !strings.Contains(path, ".")) {
		path = "./" + path
	}
	return []string{fmt.Sprintf("x <- %s[, %s%s]", reader.call(path), vector(fromOne(problem.Matrix.TableColumns)), drop)}
}

func inline(problem *analysis.Problem) []string {
	matrix := problem.Matrix
	columns := make([]string, len(matrix.Names))
	for i, tableColumn := range matrix.TableColumns {
		all := problem.Table.Columns[tableColumn].Values
		values := make([]float64, problem.Data.Rows())
		for row := range values {
			values[row] = all[problem.InputRow(row)-1]
		}
		columns[i] = "  " + vector(numbers(values))
	}
	return []string{"x <- cbind(", strings.Join(columns, ",\n"), ")", "colnames(x) <- " + quoteAll(matrix.Names)}
}
