package dbscan

import (
	"fmt"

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
	if f.Settings.Distance != engine.Euclidean {
		points = metric.RDist()
	}
	call := fmt.Sprintf("dbscan::dbscan(%s, eps = %s, minPts = %d)", points, text.Exact(found.Eps), found.MinPoints)
	return append(epsComment(f), "fit <- "+call, "fit"), nil
}

// InPython calls scikit-learn's DBSCAN.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	metric, err := script.MetricOf(f)
	if err != nil {
		return nil, err
	}
	arguments := fmt.Sprintf("eps=%s, min_samples=%d", text.Exact(f.Result.Density.Eps), f.Result.Density.MinPoints)
	if f.Settings.Distance != engine.Euclidean {
		arguments += fmt.Sprintf(", metric=%q", metric.Sklearn)
	}
	return append(epsComment(f),
		"from sklearn.cluster import DBSCAN",
		"fit = DBSCAN("+arguments+").fit(x)",
		"print(fit.labels_)  # noise is -1, and our cluster 1 is 0",
	), nil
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
