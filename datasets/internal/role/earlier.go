package role

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// numbered ends the name of one of several probabilities, or of a column whose own name was taken.
var numbered = text.Pattern(`(_\d+)+$`)

// leaveOutMeasures finds the columns that kstep writes just before the clusters in a file of labels. They are, in this
// order: tsne1 and tsne2; cluster_distance, silhouette and each probability; the cluster's own probability.
func (t Table) leaveOutMeasures(leftOut []Reason) {
	is := func(i int, name string) bool {
		return i >= 0 && t.Columns[i].Values != nil && numbered().ReplaceAllString(strings.ToLower(t.Names[i]), "") == name
	}
	for cluster := range t.Columns {
		if !is(cluster, "cluster") {
			continue
		}
		first := cluster
		for is(first-1, "probability") || is(first-1, "silhouette") {
			first--
		}
		switch isSecond := slices.Contains(leftOut[:cluster], Earlier); {
		case is(first-1, "cluster_distance"):
			first--
		case is(cluster-1, "probability") && (isSecond || leftOut[cluster-1] == Earlier):
			first = cluster - 1
		default: // any such columns are the user's own
			first = cluster
		}
		// With nothing else to fit, the layout was itself the data.
		if is(first-1, "tsne2") && is(first-2, "tsne1") && slices.Contains(leftOut[:first-2], Fitted) {
			first -= 2
		}
		for i := first; i < cluster; i++ {
			leftOut[i] = Earlier
		}
	}
}
