package dbscan

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/text"
)

// InR calls the package dbscan.
func (Method) InR(f analysis.Fit) ([]string, error) {
	metric, err := script.MetricOf(f)
	if err != nil {
		return nil, err
	}
	points, found := "x", f.Result.Density
	if isMeasured(f) {
		points = metric.RDist()
	}
	call := fmt.Sprintf("dbscan::dbscan(%s, eps = %s, minPts = %d)", points, spelledEps(f, "sin"), found.MinPoints)
	return append(epsComment(f), "fit <- "+call, "fit"), nil
}

// InPython calls scikit-learn's DBSCAN.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	metric, err := script.MetricOf(f)
	if err != nil {
		return nil, err
	}
	arguments := fmt.Sprintf("eps=%s, min_samples=%d", spelledEps(f, "np.sin"), f.Result.Density.MinPoints)
	if isMeasured(f) {
		arguments += fmt.Sprintf(", metric=%q", metric.Sklearn)
	}
	return append(epsComment(f),
		"from sklearn.cluster import DBSCAN",
		"fit = DBSCAN("+arguments+").fit(x)",
		"print(fit.labels_)  # noise is -1, and our cluster 1 is 0",
	), nil
}

// isMeasured reports whether the call has to be told the distance. Places are left to the usual one, which is quick.
func isMeasured(f analysis.Fit) bool {
	return f.Settings.Distance != engine.Euclidean && f.Settings.Distance != engine.Geo
}

// spelledEps writes eps. For places it is the chord between two unit vectors that are so many kilometres apart.
func spelledEps(f analysis.Fit, sine string) string {
	eps := f.Result.Density.Eps
	if f.Settings.Distance != engine.Geo {
		return text.Exact(eps)
	}
	const halfway = math.Pi * engine.EarthRadius
	return fmt.Sprintf("2 * %s(%s / 2 / %s)", sine, text.Exact(min(eps, halfway)), text.Exact(engine.EarthRadius))
}

// epsComment warns that rounding may change the result, if some points are exactly eps apart.
func epsComment(f analysis.Fit) []string {
	for _, direction := range []float64{+1, -1} {
		if _, differs := nudgeEps(f, direction); differs {
			return []string{"# Some points are exactly eps apart. Rounding decides, so results may differ."}
		}
	}
	return nil
}
