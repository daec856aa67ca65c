package spectral

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
)

// InPython calls scikit-learn's SpectralClustering. R has no function that builds this graph.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	metric, err := script.MetricOf(f)
	if err != nil {
		return nil, err
	}
	e, s := f.Result.Embedding, f.Settings
	lines := []string{"from sklearn.cluster import SpectralClustering"}
	if isArbitrary(e) || isComplete(e, len(f.Result.Labels)) {
		lines = append(lines, "# This graph does not decide the clusters, so they may differ.")
	} else {
		lines = append(lines, "# Clear groups come out the same, perhaps under other numbers. Ties may go another way.")
	}
	affinity, input := fmt.Sprintf(`"nearest_neighbors", n_neighbors=%d`, e.Neighbors), "x"
	if s.Distance != engine.Euclidean {
		affinity, input = `"precomputed"`, "(links + links.T) / 2"
		lines = append(lines, "from sklearn.neighbors import kneighbors_graph",
			fmt.Sprintf("links = kneighbors_graph(x, %d, metric=%q, include_self=True)", e.Neighbors, metric.Sklearn))
	}
	return append(lines,
		fmt.Sprintf("fit = SpectralClustering(n_clusters=%d, affinity=%s,", len(e.Values), affinity),
		fmt.Sprintf("                         n_init=%d, random_state=%d).fit(%s)", s.Starts, max(s.Seed, 0), input),
		"print(fit.labels_)  # counted from 0",
	), nil
}
