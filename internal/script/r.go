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

// R is the language R.
var R = &Language{
	call: rCall, builtin: rBuiltin, file: rFile, encode: rEncode, inline: rInline,
	given: rGiven, givenForm: "a dist", prepare: rPrepare,
	withImports: func(lines []string) []string { return lines },
}

// rData is the built-in data that R has too, with the same names for the columns.
var rData = map[string]string{
	"iris": "iris", "faithful": "faithful", "usarrests": "USArrests",
	"ruspini": "cluster::ruspini", "penguins": "palmerpenguins::penguins",
}

func rBuiltin(name string, problem *analysis.Problem) []string {
	columns := rStrings(problem.Preparation.Sources(func(prepare.Column) bool { return true }))
	if name == "wine" { // read.csv would respell the name that has a slash
		columns = RIndexes(sources(problem))
	}
	if own, ok := rData[name]; ok {
		return []string{rSelect(own, columns, problem)}
	}
	return []string{howToExport(name), rSelect("read.csv("+RString(name+".csv")+")", columns, problem)}
}

func rFile(file plainFile, problem *analysis.Problem) []string {
	arguments := RString(file.path)
	if file.skip > 0 {
		arguments += fmt.Sprint(", skip = ", file.skip)
	}
	if file.transposed {
		return []string{
			"x <- read.csv(" + arguments + `, header = FALSE, colClasses = "character")`,
			fmt.Sprintf("x <- type.convert(as.data.frame(t(x[%d:ncol(x)])), as.is = TRUE)", file.firstItem+1),
			rSelect("x", RIndexes(sources(problem)), problem),
		}
	}
	if file.emptyTexts {
		arguments += `, na.strings = c("NA", "")`
	}
	return []string{rSelect("read.csv("+arguments+")", RIndexes(sources(problem)), problem)}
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

func rGiven(names []string, triangle []float64) []string {
	return []string{
		fmt.Sprintf("x <- matrix(0, %d, %[1]d)", len(names)),
		"rownames(x) <- " + rStrings(names),
		"x[lower.tri(x)] <- " + RVector(triangle),
		"x <- as.dist(x)",
	}
}

func rEncode(problem *analysis.Problem) (lines []string) {
	if dropped := problem.Preparation.Dropped(); len(dropped) > 0 {
		lines = append(lines, fmt.Sprintf("x <- x[-%s, , drop = FALSE]", RIndexes(dropped)))
	}
	if hasGaps(problem) {
		lines = append(lines, "x <- na.omit(x)")
	}
	all := parts(problem)
	if all == nil {
		return lines
	}
	columns := Joined(all, func(p part) string {
		if p.levels == nil {
			return fmt.Sprintf("as.matrix(x[%s])", RIndexes(p.sources))
		}
		return fmt.Sprintf(`outer(as.vector(x[[%d]]), c(%s), "==") + 0`, p.sources[0]+1, p.spelledLevels(RString))
	})
	return append(lines, "x <- cbind("+columns+")", "colnames(x) <- "+rStrings(problem.Preparation.Names()))
}

func rPrepare(f analysis.Fit, fill string) (lines []string, err error) {
	if fill != "" {
		lines = []string{fmt.Sprintf("x <- apply(x, 2, function(v) replace(v, is.na(v), %s(v, na.rm = TRUE)))", fill)}
	}
	clip := "apply(%s, 2, function(v) { q <- quantile(v, c(" + clipShares(f) + ")); pmin(pmax(v, q[1]), q[2]) })"
	if f.Settings.Distance == engine.Gower { // which keeps the gaps
		clip = strings.Replace(clip, "quantile(v, ", "quantile(na.omit(v), ", 1)
	}
	scale, err := rScale(f)
	return slices.Concat(lines, rStep(f, isClipped, clip), rStep(f, isLogged, "log1p(%s)"), scale, rComponents(f),
		rSpace(f.Problem.Preparation)), err
}

// rStep replaces the columns of x that take a step by an expression, in which %s stands for them.
func rStep(f analysis.Fit, takes func(prepare.Column) bool, expression string) []string {
	columns, all := columnsWith(f.Problem, takes)
	switch {
	case columns == nil:
		return nil
	case all:
		return []string{"x <- " + fmt.Sprintf(expression, "x")}
	}
	some := "x[, " + RIndexes(columns)
	return []string{some + "] <- " + fmt.Sprintf(expression, some+", drop = FALSE]")}
}

func rComponents(f analysis.Fit) []string {
	components := f.Problem.Preparation.Components
	if components == nil {
		return nil
	}
	n, columns := len(components.Loadings), RIndexes(pivots(components))
	return []string{
		fmt.Sprintf("pca <- prcomp(x, rank. = %d)", n),
		fmt.Sprintf(`x <- sweep(pca$x, 2, sign(pca$rotation[cbind(%s, 1:%d)]), "*")  # kstep's signs`, columns, n),
	}
}

func rScale(f analysis.Fit) (lines []string, err error) {
	switch scaling := f.Problem.Preparation.Scaling; {
	case !f.Problem.Preparation.IsScaled(), f.Settings.Distance == engine.Gower: // which divides by the ranges itself
	case scaling.Scale != datasets.ScaleZ && scaling.Scale != datasets.ScaleRange:
		err = Unknown(settings.Scale, scaling.Scale)
	case mayHaveConstantColumn(f.Problem): // R would divide by its spread of 0
		center, scale := RVector(scaling.Offset), RVector(scaling.Divisor)
		lines = []string{fmt.Sprintf("x <- scale(x, center = %s, scale = %s)", center, scale)}
	case scaling.Scale == datasets.ScaleRange: // read.csv makes integers, whose differences overflow past 2^31
		lines = []string{"x <- apply(x, 2, function(v) (v - as.double(min(v))) / diff(as.double(range(v))))"}
	case f.Settings.Select.Population:
		lines = []string{"x <- scale(x) * sqrt(nrow(x) / (nrow(x) - 1))  # as StandardScaler does"}
	default:
		lines = rStep(f, isScaled, "scale(%s)")
	}
	return lines, err
}
