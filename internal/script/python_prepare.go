package script

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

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

// pythonPrepare takes a DataFrame, and may leave an array.
func pythonPrepare(f analysis.Fit) (lines []string) {
	if missing := f.Settings.Plan.Missing; missing.Fills() {
		lines = append(lines, fmt.Sprintf("x = x.fillna(x.%s())", missing))
	}
	clip := fmt.Sprintf("%%s.apply(lambda v: v.clip(*v.quantile([%s])))", clipShares(f))
	clipped, allClipped := columnsWith(f.Problem, isClipped)
	logged, allLogged := columnsWith(f.Problem, isLogged)
	return slices.Concat(lines, pythonStep(clip, clipped, allClipped), pythonStep("np.log1p(%s)", logged, allLogged), pythonScale(f), pythonComponents(f))
}

// pythonStep replaces some columns of x by an expression, in which %s stands for them.
func pythonStep(expression string, columns []int, all bool) []string {
	switch {
	case columns == nil:
		return nil
	case all:
		return []string{"x = " + fmt.Sprintf(expression, "x")}
	}
	return []string{"some = x.columns[" + PythonIndexes(columns) + "]", "x[some] = " + fmt.Sprintf(expression, "x[some]")}
}

func pythonComponents(f analysis.Fit) []string {
	components := f.Problem.Preparation.Components
	if components == nil {
		return nil
	}
	return []string{
		fmt.Sprintf(`pca = PCA(n_components=%d, svd_solver="full").fit(x)`, len(components.Loadings)),
		fmt.Sprintf("x = pca.transform(x) * np.sign(pca.components_[range(%d), %s])  # kstep's signs", len(components.Loadings), PythonIndexes(pivots(components))),
	}
}

func pythonScale(f analysis.Fit) []string {
	switch scaling := f.Problem.Preparation.Scaling; {
	case !f.Problem.Preparation.IsScaled():
		return nil
	case scaling.Scale == datasets.ScaleRange:
		return []string{"x = MinMaxScaler().fit_transform(x)"}
	case f.Settings.Select.Population:
		return []string{"x = StandardScaler().fit_transform(x)"}
	case hasConstantColumn(f.Problem): // pandas would divide by its spread of 0
		return []string{fmt.Sprintf("x = (x - %s) / %s", PythonList(scaling.Offset), PythonList(scaling.Divisor))}
	}
	return []string{"x = (x - x.mean()) / x.std()  # over n - 1, unlike StandardScaler"}
}
