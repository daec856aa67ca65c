// Package methods holds what the explorer shows of the methods other than k-means.
package methods

import (
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Numbers draws what stands beside the plot, below the timeline. It is nil if the table of centroids serves.
// clusters scrolls the list of clusters.
func Numbers(env *view.Env, clusters *ui.Scroll) view.Drawer {
	switch t := env.Work.Shown().Settings.Traits(); {
	case t.Tree:
		return func(size ui.Size) ui.Block { return treeNumbers(env, size) }
	case t.Radius:
		return func(size ui.Size) ui.Block { return densityNumbers(env, clusters, size) }
	default:
		return nil
	}
}
