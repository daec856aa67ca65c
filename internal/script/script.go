// Package script writes the R or Python code that repeats a run.
package script

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// MostInline is how many values are worth writing out in a script.
const MostInline = 50_000

// Language writes the parts of a script, each as lines of code.
type Language struct {
	Name string
	// readFunction names what reads a file, for an error.
	readFunction string
	// call asks a method for the lines that cluster x.
	call func(method any, f analysis.Fit) ([]string, error)
	// builtin, file and inline leave the fitted columns in x. Only inline has already left out rows, and encoded.
	builtin func(name string, problem *analysis.Problem) []string
	file    func(path string, format format, problem *analysis.Problem) []string
	inline  func(names []string, columns [][]float64) []string
	// given leaves a table of distances in x: a dist in R, and a square array in Python.
	given func(names []string, triangle []float64) []string
	// encode leaves out rows, and then replaces categories by indicators.
	encode func(*analysis.Problem) []string
	// prepare takes x on to the fitted space.
	prepare func(analysis.Fit) []string
	// withImports returns the lines, after the imports that they need.
	withImports func(lines []string) []string
}

// Script returns code that leaves the result in fit and prints it, or an error that says why the language cannot repeat the run.
func (l *Language) Script(ctx context.Context, method any, f analysis.Fit) (string, error) {
	if f.Settings.Plan.Components >= f.Problem.Data.Rows() {
		return "", errors.New("in R and scikit-learn there are fewer components than rows: lower components")
	}
	call, err := l.call(method, f)
	if err != nil {
		return "", err
	}
	if f.Problem.IsGiven() {
		return l.givenScript(f, call)
	}
	lines, names := l.read(ctx, f), f.Problem.Preparation.Names()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case lines == nil && f.Problem.Data.Rows()*len(names) > MostInline:
		return "", fmt.Errorf("%s would not give the rows that were fitted, and they are too many to write out: "+
			"save them as plain CSV, or fit a sample of up to %s", l.readFunction, text.Count(max(1, MostInline/len(names)), "row"))
	case lines == nil:
		lines = l.inline(names, ownValues(f.Problem))
	default:
		lines = append(lines, l.encode(f.Problem)...)
	}
	lines = slices.Concat(lines, l.prepare(f), call)
	return strings.Join(l.withImports(lines), "\n") + "\n", nil
}

// read returns nil unless the language can be relied on to read the same table.
func (l *Language) read(ctx context.Context, f analysis.Fit) []string {
	problem, options := f.Problem, f.Settings.Read
	if builtin := problem.Source.Builtin(); builtin != nil && options == (datasets.Options{Seed: options.Seed}) {
		return l.builtin(builtin.Name, problem)
	}
	path := problem.Source.Path()
	format, ok := findFormat(ctx, path, problem)
	if !ok || !readsLevels(problem, format.missing) {
		return nil
	}
	// Both languages expand a tilde and fetch "http://", and R gives "stdin" and "clipboard" meanings of their own.
	if !filepath.IsAbs(path) && (strings.HasPrefix(path, "~") || strings.Contains(path, ":") || !strings.Contains(path, ".")) {
		path = "./" + path
	}
	return l.file(path, format, problem)
}

// howToExport is a comment in both languages.
func howToExport(builtin string) string {
	return fmt.Sprintf("# First, in a shell: kstep data %s > %[1]s.csv", builtin)
}
