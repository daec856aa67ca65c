package plot

import (
	"io"

	"github.com/kstep/kstep/plot/internal/dendrogram"
)

// Dendrogram is a tree of merges, or as much of it as has grown. Where its rows have no room, the lowest merges are
// folded into leaves, each drawn thick as far as the highest merge in it.
type Dendrogram struct {
	// Merges takes n rows to one cluster, lowest first. If it does not, nothing is drawn.
	Merges []Merge
	// Done is how many of them are drawn; the rest keep their room. Newest makes the last of those stand out.
	Done   int
	Newest bool
	// K, if above 1, draws the cut that leaves so many clusters, at the height Cut.
	K   int
	Cut float64

	Labels   []int32  // each row's palette slot; nil or negative is unassigned
	RowNames []string // nil, or one for each row

	Title, Caption string // pictures only
}

// Merge joins two clusters at a height. Cluster i below n is that row alone, and cluster n+i is made by merge i.
type Merge = dendrogram.Merge

// Draw returns exactly height lines of exactly width cells. The tree stands upright, unless its names need it on its side.
func (d Dendrogram) Draw(width, height int, t *Theme) []string {
	return dendrogram.Draw(dendrogram.Tree(d), width, height, t.internal())
}

// DendrogramSVG writes a dendrogram as SVG.
func (p Picture) DendrogramSVG(w io.Writer, d Dendrogram) error {
	return p.internal().DendrogramSVG(w, dendrogram.Tree(d))
}

// DendrogramPNG writes a dendrogram as PNG.
func (p Picture) DendrogramPNG(w io.Writer, d Dendrogram) error {
	return p.internal().DendrogramPNG(w, dendrogram.Tree(d))
}
