package dbscan

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// InR calls the package dbscan.
func (Method) InR(f analysis.Fit) ([]string, error) {
	points, found := "x", f.Result.Density
	if f.Settings.Distance == engine.Manhattan {
		points = `dist(x, method = "manhattan")`
	}
	return append(epsComment(f), fmt.Sprintf("fit <- dbscan::dbscan(%s, eps = %s, minPts = %d)", points, text.Exact(found.Eps), found.MinPoints), "fit"), nil
}

// InPython calls scikit-learn's DBSCAN.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	metric, found := "", f.Result.Density
	switch {
	case f.Problem.IsGiven():
		metric = `, metric="precomputed"`
	case f.Settings.Distance == engine.Manhattan:
		metric = `, metric="manhattan"`
	}
	return append(epsComment(f),
		"from sklearn.cluster import DBSCAN",
		fmt.Sprintf("fit = DBSCAN(eps=%s, min_samples=%d%s).fit(x)", text.Exact(found.Eps), found.MinPoints, metric),
		"print(fit.labels_)  # noise is -1, and our cluster 1 is 0",
	), nil
}

// epsComment is a comment, if the result hangs on distances of exactly eps.
func epsComment(f analysis.Fit) []string {
	for _, direction := range []float64{+1, -1} {
		if _, differs := f.NudgeEps(direction); differs {
			return []string{"# Some points are exactly eps apart. Rounding decides, so results may differ."}
		}
	}
	return nil
}
