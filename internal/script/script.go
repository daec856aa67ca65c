// Package script writes the R or Python code that repeats a run. It loads and prepares the data, which is the same
// for every method, and asks the method for the lines that cluster it.
package script

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// MostInline is the most values that a script spells out.
const MostInline = 50_000

// Language is R or Python. Its fields write the parts of a script, all of which leave the data in the variable x.
type Language struct {
	// call asks a method for the lines that cluster x.
	call func(m method.Method, f analysis.Fit) ([]string, error)
	// builtin and file read the columns that are fitted, from built-in data and from plain CSV.
	builtin func(name string, problem *analysis.Problem) []string
	file    func(plainFile, *analysis.Problem) []string
	// made, if the language has scikit-learn, reads them from what a call such as make_blobs returns.
	made func(*analysis.Problem) []string
	// encode follows any of those. It leaves out rows, and replaces each category by a 0/1 column.
	encode func(*analysis.Problem) []string
	// inline spells out the fitted rows, already encoded.
	inline func(names []string, columns [][]float64) []string
	// given spells out the lower triangle of a table of distances. givenForm says what x then is.
	given     func(names []string, triangle []float64) []string
	givenForm string
	// prepare fills gaps, clips, takes logs, scales and projects. fill names the statistic that fills gaps, if any.
	prepare func(f analysis.Fit, fill string) ([]string, error)
	// withImports returns the lines, after the imports that they need.
	withImports func(lines []string) []string
}

// Script returns code that leaves the result in fit and prints it, or an error that says why the language cannot
// repeat the run. The method is refused unless it is an [RMethod] or a [PythonMethod], as the language needs.
func (l *Language) Script(ctx context.Context, m method.Method, f analysis.Fit) (string, error) {
	if f.Settings.Plan.Components >= f.Problem.Data.Rows() {
		return "", errors.New("in R and scikit-learn there are fewer components than rows: lower components")
	}
	call, err := l.call(m, f)
	if err != nil {
		return "", err
	}
	var data []string
	if f.Problem.IsGiven() {
		data, err = l.distances(f.Problem, call)
	} else {
		data, err = l.points(ctx, f)
	}
	if err != nil {
		return "", err
	}
	return strings.Join(l.withImports(append(data, call...)), "\n") + "\n", nil
}

// points returns the lines that leave the fitted space in x.
func (l *Language) points(ctx context.Context, f analysis.Fit) ([]string, error) {
	fill, err := Lookup(fills, settings.Missing, f.Settings.Plan.Missing)
	if err != nil {
		return nil, err
	}
	prepared, err := l.prepare(f, fill)
	if err != nil {
		return nil, err
	}
	loaded, err := l.load(ctx, f)
	return append(loaded, prepared...), err
}

// load reads built-in data and plain CSV, and spells out any other data that is small enough.
func (l *Language) load(ctx context.Context, f analysis.Fit) ([]string, error) {
	problem, options, names := f.Problem, f.Settings.Read, f.Problem.Preparation.Names()
	switch builtin := problem.Source.Builtin(); {
	case builtin == nil || options != (datasets.Options{Seed: options.Seed}):
	case problem.Source.Call() == "":
		return append(l.builtin(builtin.Name, problem), l.encode(problem)...), nil
	case l.made != nil && parts(problem) == nil:
		return append(l.made(problem), l.encode(problem)...), nil
	}
	file, notPlain := checkPlain(ctx, problem, options)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case notPlain == nil:
		return append(l.file(file, problem), l.encode(problem)...), nil
	case problem.Data.Rows()*len(names) <= MostInline:
		return l.inline(names, ownValues(problem)), nil
	}
	return nil, fmt.Errorf("%w, and the rows are too many to write out: set sample to %d or less, or save them as %s "+
		"and open that", notPlain, max(1, MostInline/len(names)), plainCSV)
}

// distances spells out a table of distances, since neither language reads all the layouts that kstep does.
func (l *Language) distances(problem *analysis.Problem, call []string) ([]string, error) {
	rows := problem.Data.Rows()
	if rows*(rows-1)/2 > MostInline {
		oneLine := comment().ReplaceAllString(strings.Join(l.withImports(call), "\n"), "")
		return nil, fmt.Errorf("the distances between %s are too many to write out: read them into x as %s, and run %s",
			text.Count(rows, "row"), l.givenForm, strings.ReplaceAll(oneLine, "\n", "; "))
	}
	var triangle []float64 // column by column, as both languages keep it
	var names []string
	for column := range rows {
		names = append(names, problem.RowName(column))
		for row := column + 1; row < rows; row++ {
			triangle = append(triangle, problem.Between(engine.Given, row, column))
		}
	}
	return l.given(names, triangle), nil
}

// comment matches a line that is a comment, or the comment that ends a line.
var comment = text.Pattern(`(?m)^#.*\n|  # .*`)

// howToExport is a comment, in either language, on where the file of some built-in data comes from.
func howToExport(builtin string) string {
	return fmt.Sprintf("# First, in a shell: kstep data %s > %[1]s.csv", builtin)
}
