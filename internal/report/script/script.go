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
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// mostInline is how many values are worth writing out in a script.
const mostInline = 50_000

// Language writes the parts of a script, each as lines of code.
type Language struct {
	// readFunction names what reads a file, for an error.
	readFunction string
	// call chooses the function that clusters.
	call func(engine.Traits) call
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
	// imports returns what must come before these lines.
	imports func(lines []string) []string
}

// Script returns code that leaves the result in fit and prints it, or an error that says why the language cannot repeat the run.
func (l Language) Script(ctx context.Context, f analysis.Fit) (string, error) {
	if f.Settings.Plan.Components >= f.Problem.Data.Rows() {
		return "", errors.New("in R and scikit-learn there are fewer components than rows: lower components")
	}
	call := l.call(f.Settings.Traits())
	if call.obstacle != nil {
		if err := call.obstacle(f); err != nil {
			return "", err
		}
	}
	if f.Problem.IsGiven() {
		return l.givenScript(f, call.fit(f))
	}
	lines, names := l.read(ctx, f), f.Problem.Preparation.Names()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case lines == nil && f.Problem.Data.Rows()*len(names) > mostInline:
		return "", fmt.Errorf("%s would not give the rows that were fitted, and they are too many to write out: "+
			"save them as plain CSV, or fit a sample of up to %s", l.readFunction, text.Count(max(1, mostInline/len(names)), "row"))
	case lines == nil:
		lines = l.inline(names, ownValues(f.Problem))
	default:
		lines = append(lines, l.encode(f.Problem)...)
	}
	lines = slices.Concat(lines, l.prepare(f), call.fit(f))
	return strings.Join(append(l.imports(lines), lines...), "\n") + "\n", nil
}

// read returns nil unless the language can be relied on to read the same table.
func (l Language) read(ctx context.Context, f analysis.Fit) []string {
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

// whyExplicit is a comment that says why the function is given a start that the user did not give.
func whyExplicit(function string, f analysis.Fit) []string {
	switch s := f.Settings; {
	case s.Refine:
		return []string{fmt.Sprintf("# %s cannot refine, so it starts where kstep's search ended.", function)}
	case s.HasExplicitStart():
		return nil
	default:
		return []string{fmt.Sprintf("# %s cannot draw this %s start from seed %d, so it is given.", function, s.Init, s.Seed)}
	}
}
