package script

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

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

func rPrepare(f analysis.Fit) (lines []string) {
	if missing := f.Settings.Plan.Missing; missing.Fills() {
		lines = append(lines, fmt.Sprintf("x <- apply(x, 2, function(v) replace(v, is.na(v), %s(v, na.rm = TRUE)))", missing))
	}
	clip := fmt.Sprintf("apply(%%s, 2, function(v) { q <- quantile(v, c(%s)); pmin(pmax(v, q[1]), q[2]) })", clipShares(f))
	clipped, allClipped := columnsWith(f.Problem, isClipped)
	logged, allLogged := columnsWith(f.Problem, isLogged)
	return slices.Concat(lines, rStep(clip, clipped, allClipped), rStep("log1p(%s)", logged, allLogged), rScale(f), rComponents(f))
}

// rStep replaces some columns of x by an expression, in which %s stands for them.
func rStep(expression string, columns []int, all bool) []string {
	switch {
	case columns == nil:
		return nil
	case all:
		return []string{"x <- " + fmt.Sprintf(expression, "x")}
	}
	return []string{fmt.Sprintf("x[, %s] <- "+expression, RIndexes(columns), "x[, "+RIndexes(columns)+", drop = FALSE]")}
}

func rComponents(f analysis.Fit) []string {
	components := f.Problem.Preparation.Components
	if components == nil {
		return nil
	}
	return []string{
		fmt.Sprintf("pca <- prcomp(x, rank. = %d)", len(components.Loadings)),
		fmt.Sprintf(`x <- sweep(pca$x, 2, sign(pca$rotation[cbind(%s, 1:%d)]), "*")  # kstep's signs`, RIndexes(pivots(components)), len(components.Loadings)),
	}
}

func rScale(f analysis.Fit) []string {
	switch scaling := f.Problem.Preparation.Scaling; {
	case !f.Problem.Preparation.IsScaled():
		return nil
	case hasConstantColumn(f.Problem): // R would divide by its spread of 0
		return []string{fmt.Sprintf("x <- scale(x, center = %s, scale = %s)", RVector(scaling.Offset), RVector(scaling.Divisor))}
	case scaling.Scale == datasets.ScaleZ && f.Settings.Select.Population:
		return []string{"x <- scale(x) * sqrt(nrow(x) / (nrow(x) - 1))  # as StandardScaler does"}
	case scaling.Scale == datasets.ScaleZ:
		return []string{"x <- scale(x)"}
	}
	// read.csv makes integers, whose differences overflow past 2^31.
	return []string{"x <- apply(x, 2, function(v) (v - as.double(min(v))) / diff(as.double(range(v))))"}
}
