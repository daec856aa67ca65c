package plot

import (
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/spec"
)

// Dendrogram is a tree of merges, or as much of it as has grown. Its fields are those of [spec.Dendrogram].
type Dendrogram spec.Dendrogram

// Draw returns exactly height lines of exactly width cells. The tree stands upright, unless its names need it on its
// side.
func (d Dendrogram) Draw(width, height int, t *Theme) []string {
	return dendrogram.Draw(dendrogram.Tree(d), width, height, t.internal())
}
