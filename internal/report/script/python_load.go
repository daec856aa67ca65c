package script

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
)

// pythonModules gives the import that each name needs.
var pythonModules = []struct{ use, line string }{
	{"np.", "import numpy as np"},
	{"pd.", "import pandas as pd"},
	{"fcluster(", "from scipy.cluster.hierarchy import fcluster, linkage"},
	{"pdist(", "from scipy.spatial.distance import pdist"},
	{"DBSCAN(", "from sklearn.cluster import DBSCAN"},
	{"KMeans(", "from sklearn.cluster import KMeans"},
	{"GaussianMixture(", "from sklearn.mixture import GaussianMixture"},
	{"PCA(", "from sklearn.decomposition import PCA"},
	{"load_iris(", "from sklearn.datasets import load_iris"},
	{"MinMaxScaler(", "from sklearn.preprocessing import MinMaxScaler"},
	{"squareform(", "from scipy.spatial.distance import squareform"},
	{"StandardScaler(", "from sklearn.preprocessing import StandardScaler"},
}

func pythonImports(lines []string) []string {
	var imports []string
	for _, module := range pythonModules {
		if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, module.use) }) {
			imports = append(imports, module.line)
		}
	}
	return imports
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
		arguments = append(arguments, "na_values=["+joined(f.missing, pythonString)+"]")
	}
	if f.longNumbers {
		arguments = append(arguments, `float_precision="round_trip"`)
	}
	return []string{pythonSelect("pd.read_csv("+strings.Join(arguments, ", ")+")", problem)}
}

// pythonSelect goes by position, since kstep tidies the columns' names and pandas does not.
func pythonSelect(table string, problem *analysis.Problem) string {
	return fmt.Sprintf("x = %s.iloc[:, %s]", table, pythonIndexes(sources(problem)))
}

func pythonInline(names []string, columns [][]float64) []string {
	lines := []string{"x = pd.DataFrame({"}
	for i, values := range columns {
		lines = append(lines, fmt.Sprintf("  %s: %s,", pythonString(names[i]), pythonList(values)))
	}
	return append(lines, "})")
}
