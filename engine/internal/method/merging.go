package method

import "github.com/kstep/kstep/engine/internal/dendrogram"

// Merging is how far a step has got through a tree of merges, as package engine documents it.
type Merging struct {
	Tree                     *dendrogram.Tree
	K, CutStep, Before, Done int
}
