package script

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
)

// R is the language R.
var R = &Language{
	Name: "R", readFunction: "read.csv in R", call: rCall,
	builtin: rBuiltin, file: rFile, inline: rInline, given: rGiven, encode: rEncode, prepare: rPrepare,
	withImports: func(lines []string) []string { return lines },
}

// rData is the built-in data that R has too, with the same names for the columns.
var rData = map[string]string{
	"iris": "iris", "faithful": "faithful", "usarrests": "USArrests",
	"ruspini": "cluster::ruspini", "penguins": "palmerpenguins::penguins",
}

func rBuiltin(name string, problem *analysis.Problem) []string {
	columns := rStrings(problem.Preparation.Sources(func(prepare.Column) bool { return true }))
	if own, ok := rData[name]; ok {
		return []string{rSelect(own, columns, problem)}
	}
	return []string{howToExport(name), rSelect("read.csv("+RString(name+".csv")+")", columns, problem)}
}

func rFile(path string, f format, problem *analysis.Problem) []string {
	function, arguments := "read.csv", []string{RString(path)}
	if !f.header {
		arguments = append(arguments, "header = FALSE")
	}
	if f.delimiter == '\t' {
		function = "read.delim"
	}
	switch {
	case f.decimalComma:
		function += "2"
	case f.delimiter != ',' && f.delimiter != '\t':
		arguments = append(arguments, "sep = "+RString(string(f.delimiter)))
	}
	if f.missing != nil {
		arguments = append(arguments, "na.strings = "+rStrings(append([]string{"NA"}, f.missing...)))
	}
	return []string{rSelect(function+"("+strings.Join(arguments, ", ")+")", RIndexes(sources(problem)), problem)}
}

func rSelect(table, columns string, problem *analysis.Problem) string {
	if len(sources(problem)) == 1 {
		columns += ", drop = FALSE"
	}
	return fmt.Sprintf("x <- %s[, %s]", table, columns)
}

func rInline(names []string, columns [][]float64) []string {
	vectors := make([]string, len(columns))
	for i, values := range columns {
		vectors[i] = "  " + RVector(values)
	}
	return []string{"x <- cbind(", strings.Join(vectors, ",\n"), ")", "colnames(x) <- " + rStrings(names)}
}
