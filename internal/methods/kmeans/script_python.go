package kmeans

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// The defaults of KMeans.
const (
	pythonIterations = 300
	pythonTol        = 1e-4
)

func pythonCallObstacle(f analysis.Fit) error {
	s, end := f.Settings, f.Result.End
	switch {
	case s.Algorithm != engine.Lloyd:
		return fmt.Errorf("KMeans in scikit-learn has no %s algorithm: choose lloyd", s.Algorithm)
	case s.Stop != engine.StopOnLabels && s.Stop != engine.StopOnRelativeShift:
		return fmt.Errorf("KMeans in scikit-learn has no %s rule: set stop to labels or relative", s.Stop)
	case len(f.Result.Empties) > 0:
		return errors.New("this run met an empty cluster, which KMeans in scikit-learn may repair in another way: " +
			"try another start")
	case end != engine.LabelsSettled && !s.LikeSklearn():
		return errors.New("this run ended before its labels settled, " +
			"and KMeans in scikit-learn would assign the points once more: set like to sklearn")
	}
	return nil
}

// InPython calls scikit-learn's KMeans. The start is always spelled out, since what a seed draws depends on
// the version.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	if err := cmp.Or(callObstacle("KMeans in scikit-learn", f.Settings), pythonCallObstacle(f)); err != nil {
		return nil, err
	}
	start := f.Result.Start
	row := func(center []float64) string { return "[" + script.Joined(center, text.Exact) + "]" }
	spelled := "start = np.array([" + script.Wrapped(script.Joined(start.Centers, row)) + "])"
	if start.Rows != nil {
		spelled = fmt.Sprintf("start = np.asarray(x)[%s]", script.PythonIndexes(start.Rows))
	}
	return slices.Concat(seededCallComment(f), pythonTieComment(f), []string{
		"from sklearn.cluster import KMeans",
		spelled,
		"fit = " + pythonConstructor(f, "init=start", "n_init=1") + ".fit(x)",
		`print(fit.labels_, fit.cluster_centers_, fit.inertia_, fit.n_iter_, sep="\n")`,
	}), nil
}

// pythonConstructor writes the constructor, with these arguments for the start.
func pythonConstructor(f analysis.Fit, start ...string) string {
	s := f.Settings
	arguments := append([]string{fmt.Sprintf("n_clusters=%d", len(f.Result.Centers))}, start...)
	if s.MaxIter != pythonIterations {
		arguments = append(arguments, fmt.Sprintf("max_iter=%d", s.MaxIter))
	}
	switch {
	case s.Stop == engine.StopOnLabels:
		arguments = append(arguments, "tol=0")
	case s.Tol != pythonTol:
		arguments = append(arguments, "tol="+text.Exact(s.Tol))
	}
	return "KMeans(" + strings.Join(arguments, ", ") + ")"
}

// seededCallComment shows the usual call with random_state if that draws the same start, or says why it does not.
func seededCallComment(f analysis.Fit) []string {
	s := f.Settings
	versions := SklearnSeedComment(s)
	if versions == "" {
		return givenStartComment("KMeans", s)
	}
	start := []string{fmt.Sprintf("n_init=%d", s.Starts), fmt.Sprintf("random_state=%d", s.Seed)}
	if s.Init == engine.RandomPoints {
		start = slices.Insert(start, 0, `init="random"`)
	}
	return []string{"# " + pythonConstructor(f, start...), versions}
}

// SklearnSeedComment names the versions of scikit-learn in which a call with random_state draws this run's start.
// It returns "" if no version does.
func SklearnSeedComment(s settings.Settings) string {
	inits := []engine.Init{engine.RandomPoints, engine.KMeansPlusPlus, engine.GreedyPlusPlus}
	versions := seedings[s.Like].sklearnVersions
	if versions == "" || !slices.Contains(inits, s.Init) || s.HasExplicitStart() || s.Refine {
		return ""
	}
	return "# " + versions + ", that call draws this start. Other versions need it given."
}

// pythonTieComment warns of the first row that is equally near two starting centres, since KMeans rounds distances
// in another way. Only the start is checked: its centres are often rows of the data, so ties are likeliest there.
func pythonTieComment(f analysis.Fit) []string {
	const rounding = 1e-12
	for row := range f.Problem.Data.Rows() {
		nearest, second := math.Inf(1), math.Inf(1)
		for _, center := range f.Result.Start.Centers {
			distance := 0.0
			for i, column := range f.Problem.Matrix.Columns {
				distance += float64((column[row] - center[i]) * (column[row] - center[i]))
			}
			nearest, second = min(nearest, distance), min(second, max(nearest, distance))
		}
		if second-nearest <= rounding*nearest {
			const warning = "# Row %d is equally near two centres. Rounding decides, so results may differ."
			return []string{fmt.Sprintf(warning, f.Problem.InputRow(row))}
		}
	}
	return nil
}
