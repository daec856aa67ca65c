package script

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// Python is the language Python, with pandas, SciPy and scikit-learn.
var Python = &Language{
	made: pythonMade,
	call: pythonCall, builtin: pythonBuiltin, file: pythonFile, encode: pythonEncode, inline: pythonInline,
	given: pythonGiven, givenForm: "a square array", prepare: pythonPrepare, withImports: withPythonImports,
}

// pythonModules gives the import for each name that loading and preparing may use.
var pythonModules = []struct{ use, line string }{
	{"np.", "import numpy as np"},
	{"pd.", "import pandas as pd"},
	{"PCA(", "from sklearn.decomposition import PCA"},
	{"load_iris(", "from sklearn.datasets import load_iris"},
	{"MinMaxScaler(", "from sklearn.preprocessing import MinMaxScaler"},
	{"pdist(", "from scipy.spatial.distance import pdist"},
	{"squareform(", "from scipy.spatial.distance import squareform"},
	{"StandardScaler(", "from sklearn.preprocessing import StandardScaler"},
}

// withPythonImports puts all imports at the top: whole modules, then the method's own, and then the other names.
func withPythonImports(lines []string) []string {
	var modules, names, code []string
	for _, line := range lines {
		if strings.HasPrefix(line, "from ") {
			names = append(names, line)
		} else {
			code = append(code, line)
		}
	}
	whole := strings.Join(code, "\n")
	for _, module := range pythonModules {
		switch {
		case !strings.Contains(whole, module.use):
		case strings.HasPrefix(module.line, "import "):
			modules = append(modules, module.line)
		default:
			names = append(names, module.line)
		}
	}
	return slices.Concat(modules, names, code)
}

func pythonBuiltin(name string, problem *analysis.Problem) []string {
	if name == "iris" && parts(problem) == nil { // scikit-learn's iris has no column of species to encode
		return []string{pythonSelect("load_iris(as_frame=True).data", problem)}
	}
	if name == "wine" && !slices.Contains(sources(problem), len(problem.Table.Columns)-1) { // nor its wine the cultivars
		return []string{"from sklearn.datasets import load_wine", pythonSelect("load_wine(as_frame=True).data", problem)}
	}
	return append([]string{howToExport(name)}, pythonFile(plainFile{path: name + ".csv"}, problem)...)
}

func pythonMade(problem *analysis.Problem) []string {
	return []string{
		"from sklearn.datasets import " + problem.Source.Label(),
		"points, group = " + problem.Source.Call(),
		pythonSelect("pd.DataFrame(points).assign(group=group)", problem),
	}
}

func pythonFile(file plainFile, problem *analysis.Problem) []string {
	arguments := pythonString(file.path)
	if file.skip > 0 {
		arguments += fmt.Sprint(", skiprows=", file.skip)
	}
	if file.transposed {
		read := fmt.Sprintf("x = pd.read_csv(%s, header=None, dtype=str).iloc[:, %d:].T", arguments, file.firstItem)
		return []string{read, pythonSelect("x.reset_index(drop=True)", problem) + ".astype(float)"}
	}
	if file.longNumbers {
		arguments += `, float_precision="round_trip"`
	}
	return []string{pythonSelect("pd.read_csv("+arguments+")", problem)}
}

// pythonSelect picks the fitted columns by position, since kstep tidies their names and pandas does not.
func pythonSelect(table string, problem *analysis.Problem) string {
	return fmt.Sprintf("x = %s.iloc[:, %s]", table, PythonIndexes(sources(problem)))
}

func pythonInline(names []string, columns [][]float64) []string {
	lines := []string{"x = pd.DataFrame({"}
	for i, values := range columns {
		lines = append(lines, fmt.Sprintf("  %s: %s,", pythonString(names[i]), PythonList(values)))
	}
	return append(lines, "})")
}

func pythonGiven(_ []string, triangle []float64) []string {
	return []string{"x = squareform(" + PythonList(triangle) + ")"}
}

func pythonEncode(problem *analysis.Problem) (lines []string) {
	if dropped := problem.Preparation.Dropped(); len(dropped) > 0 {
		lines = append(lines, fmt.Sprintf("x = x.drop(index=%s)", PythonIndexes(dropped)))
	}
	if hasGaps(problem) {
		lines = append(lines, "x = x.dropna()")
	}
	all := parts(problem)
	if all == nil {
		return lines
	}
	columns := Joined(all, func(p part) string {
		if p.levels == nil {
			return fmt.Sprintf("x.iloc[:, %s]", PythonIndexes(p.sources))
		}
		return fmt.Sprintf("*indicators(x.iloc[:, %d], [%s])", p.sources[0], p.spelledLevels(pythonString))
	})
	return append(lines,
		"def indicators(v, levels):",
		"    return [v.eq(level).astype(float).where(v.notna()) for level in levels]",
		"", // ends the function where the code is pasted at a prompt
		"x = pd.concat(["+columns+"], axis=1)",
		"x.columns = ["+Joined(problem.Preparation.Names(), pythonString)+"]")
}

// pythonPrepare needs x to be a DataFrame. Scaling and components may turn it into an array.
func pythonPrepare(f analysis.Fit, fill string) (lines []string, err error) {
	if fill != "" {
		lines = []string{fmt.Sprintf("x = x.fillna(x.%s())", fill)}
	}
	clip := pythonStep(f, isClipped, "%s.apply(lambda v: v.clip(*v.quantile(["+clipShares(f)+"])))")
	scale, err := pythonScale(f)
	return slices.Concat(lines, clip, pythonStep(f, isLogged, "np.log1p(%s)"), scale, pythonComponents(f),
		pythonSpace(f.Problem.Preparation)), err
}

// pythonStep replaces the columns of x that take a step by an expression, in which %s stands for them.
func pythonStep(f analysis.Fit, takes func(prepare.Column) bool, expression string) []string {
	columns, all := columnsWith(f.Problem, takes)
	switch {
	case columns == nil:
		return nil
	case all:
		return []string{"x = " + fmt.Sprintf(expression, "x")}
	}
	some := "some = x.columns[" + PythonIndexes(columns) + "]"
	return []string{some, "x[some] = " + fmt.Sprintf(expression, "x[some]")}
}

func pythonComponents(f analysis.Fit) []string {
	components := f.Problem.Preparation.Components
	if components == nil {
		return nil
	}
	n, columns := len(components.Loadings), PythonIndexes(pivots(components))
	return []string{
		fmt.Sprintf(`pca = PCA(n_components=%d, svd_solver="full").fit(x)`, n),
		fmt.Sprintf("x = pca.transform(x) * np.sign(pca.components_[range(%d), %s])  # kstep's signs", n, columns),
	}
}

func pythonScale(f analysis.Fit) (lines []string, err error) {
	switch scaling := f.Problem.Preparation.Scaling; {
	case !f.Problem.Preparation.IsScaled(), f.Settings.Distance == engine.Gower: // which divides by the ranges itself
	case scaling.Scale == datasets.ScaleRange:
		lines = []string{"x = MinMaxScaler().fit_transform(x)"}
	case scaling.Scale != datasets.ScaleZ:
		err = Unknown(settings.Scale, scaling.Scale)
	case f.Settings.Select.Population:
		lines = []string{"x = StandardScaler().fit_transform(x)"}
	case mayHaveConstantColumn(f.Problem): // pandas would divide by its spread of 0
		lines = []string{fmt.Sprintf("x = (x - %s) / %s", PythonList(scaling.Offset), PythonList(scaling.Divisor))}
	default:
		lines = pythonStep(f, isScaled, "(%[1]s - %[1]s.mean()) / %[1]s.std()  # over n - 1, unlike StandardScaler")
	}
	return lines, err
}
