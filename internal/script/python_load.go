package script

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
)

// Python is the language Python, with pandas, SciPy and scikit-learn.
var Python = &Language{
	Name: "Python", readFunction: "read_csv in pandas", call: pythonCall,
	builtin: pythonBuiltin, file: pythonFile, inline: pythonInline, given: pythonGiven,
	encode: pythonEncode, prepare: pythonPrepare, withImports: withPythonImports,
}

// pythonModules gives the import for each name that loading and preparing may use.
var pythonModules = []struct{ use, line string }{
	{"np.", "import numpy as np"},
	{"pd.", "import pandas as pd"},
	{"PCA(", "from sklearn.decomposition import PCA"},
	{"load_iris(", "from sklearn.datasets import load_iris"},
	{"MinMaxScaler(", "from sklearn.preprocessing import MinMaxScaler"},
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
	if name == "iris" && parts(problem) == nil { // its copy has the species apart
		return []string{pythonSelect("load_iris(as_frame=True).data", problem)}
	}
	return append([]string{howToExport(name)}, pythonFile(name+".csv", format{delimiter: ',', header: true}, problem)...)
}

func pythonFile(path string, f format, problem *analysis.Problem) []string {
	arguments := []string{pythonString(path)}
	if !f.header {
		arguments = append(arguments, "header=None")
	}
	if f.delimiter != ',' {
		arguments = append(arguments, "sep="+pythonString(string(f.delimiter)))
	}
	if f.decimalComma {
		arguments = append(arguments, `decimal=","`)
	}
	if f.missing != nil {
		arguments = append(arguments, "na_values=["+Joined(f.missing, pythonString)+"]")
	}
	if f.longNumbers {
		arguments = append(arguments, `float_precision="round_trip"`)
	}
	return []string{pythonSelect("pd.read_csv("+strings.Join(arguments, ", ")+")", problem)}
}

// pythonSelect goes by position, since kstep tidies the columns' names and pandas does not.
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
