package kmeans

import (
	"testing"

	"github.com/kstep/kstep/internal/method/methodtest"
)

// The figures are worked out by hand.
func TestNarration(t *testing.T) {
	methodtest.Narrates(t, Method{}, map[string]string{
		"start-rows 1,3":                                    "Start: Start. From rows 1 and 3, k-means will seek 2 clusters",
		"id 1|start-rows a,3":                               "From a and c, k-means will seek 2 clusters: points join the nearest centroid, which moves to their mean.",
		"start-rows 1,3|step 0.5":                           "Iteration 1: Assign. Each of the 5 points joined its nearest centroid. Within SS is 254.",
		"start-rows 1,3|step 1":                             "moved to its points' mean, so some points may now be nearer another. Within SS is 85.",
		"start-rows 1,3|step 1.5":                           "1 point is now nearer another centroid, and changed cluster. Within SS fell 49%.",
		"start-rows 1,3|step 2":                             "1 point changed cluster, so each centroid moved to its points' mean. Within SS fell 66%.",
		"start-rows 1,3|step end":                           "Converged. No point changed cluster in iteration 3",
		"start-rows 1,3|step end|max-iter 1":                "The limit of 1 iteration (max-iter) came before the labels rule was met",
		"start-rows 1,3|step end|stop shift|tol 3":          "In iteration 2 the centroids shifted by 2.224 in all, below the tolerance of 3.",
		"start-rows 1,3|step end|stop error":                "In iteration 4 the error (the summed distances, 9.667) changed by 0,",
		"centers 1;9;100|step 0.5":                          "Cluster 3 has no points",
		"centers 1;9;100|step 1":                            "Cluster 3 took row 6 from cluster 2",
		"centers 1;90;100|step 1|empty drop":                "Clusters 2 and 3 had no points and so no mean. The run goes on with 1 cluster",
		"centers 1;9;100|step end|empty stop":               "Stopped. Cluster 3 has no points",
		"k 2|init farthest|step pick-1":                     "After 1 pick: Picking. Centroid 1 is row 1. Next is the row farthest from all centroids so far: row 6.",
		"k 2|init kmeans++|step pick-1":                     "row 6 is likeliest, at 63.2%.",
		"k 2|algorithm exact":                               "Optimum: Exact.",
		"start-rows 1,3|algorithm macqueen|step update":     "Set-up: Update. Each centroid moved",
		"start-rows 1,3|algorithm macqueen|step 0.5":        "as when row 3 went from 2 to 1.",
		"centers 5;15|algorithm hartigan-wong|step 0.5":     "Optimal transfer.",
		"centers 5;15|algorithm hartigan-wong|step 1":       "row 5 went from 1 to 2 though already nearest centroid 1: leaving saves 21.33, joining costs 18",
		"centers 1.5;8.5;15|algorithm hartigan-wong|step 1": "After 1 iteration, no single point can move",
	})
}
