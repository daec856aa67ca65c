package clustering

import (
	"container/heap"
	"slices"
	"sort"
)

// Tree is the merges that take n rows to one cluster. They are lowest first, unless the linkage allows an inversion,
// which is a merge below an earlier one. Its clusters are numbered as in SciPy: cluster i below n is that row alone,
// and cluster n+i is the one that merge i makes. It never changes.
type Tree struct{ *layout }

// layout is behind a pointer, so that trees can be compared and copied cheaply.
type layout struct {
	merges []placedMerge
	order  []int // the rows, so that those of each cluster stand together
	style  TreeStyle
}

// TreeStyle is how a tree was made, and how it is read.
type TreeStyle struct {
	// TopDown says that it was made by splitting, so that its last merge is the first split.
	TopDown bool
	// LinkOrder puts the cluster of a link's A on the left, and not the one with the lower number.
	LinkOrder bool
	// HeapNumbers numbers the clusters of a cut as scikit-learn does, and not by their first rows.
	HeapNumbers bool
}

// Round is one choice in the split of a cluster: which row, if any, leaves for the splinter group.
type Round struct {
	// Rows have not left yet. ToRest is the mean distance of each from the others, and ToSplinter that from the rows
	// that have left, if any have.
	Rows               []int
	ToRest, ToSplinter []float64
	// Leaving is a place in Rows, or -1 if all stay.
	Leaving int
}

// Merge joins two clusters of a [Tree].
type Merge struct {
	Left, Right int
	// Height is how far apart they are, by the linkage.
	Height float64
}

// placedMerge is a merge whose rows are order[start:start+size].
type placedMerge struct {
	Merge
	start, size int
	level       float64 // the greatest height up to and including this merge
}

// Merging is how far a frame has got through a tree. Only the last frame, which is the cut, has labels.
type Merging struct {
	Tree Tree
	// K is how many clusters the cut leaves, and CutStep the step that makes it.
	K, CutStep int
	// The step made the merges from Before to Done-1. The cut makes none, and Done counts those below it.
	// From the top down, Done begins at all the merges, and a step splits those from Before-1 down to Done.
	Before, Done int
}

// Link is a merge that names each of its clusters by any one of its rows.
type Link struct {
	A, B   int
	Height float64
}

// NewTree makes the merges in the order given. The n-1 links must join all of n rows.
func NewTree(links []Link, style TreeStyle) Tree {
	rows := len(links) + 1
	t := Tree{&layout{merges: make([]placedMerge, len(links)), order: make([]int, rows), style: style}}
	parents := make([]int, 2*rows-1) // 0 for a cluster that has not been merged yet
	for i, link := range links {
		a, b := root(parents, link.A), root(parents, link.B)
		parents[a], parents[b] = rows+i, rows+i
		if !style.LinkOrder {
			a, b = min(a, b), max(a, b)
		}
		level := max(t.Level(i), link.Height)
		t.merges[i] = placedMerge{Merge: Merge{a, b, link.Height}, size: t.size(a) + t.size(b), level: level}
	}
	for _, m := range slices.Backward(t.merges) {
		t.place(m.Left, m.start)
		t.place(m.Right, m.start+t.size(m.Left))
	}
	return t
}

// root finds the cluster that now holds another, and shortens the path to it (union-find with path halving).
func root(parents []int, cluster int) int {
	for parents[cluster] != 0 {
		if grandparent := parents[parents[cluster]]; grandparent != 0 {
			parents[cluster] = grandparent
		}
		cluster = parents[cluster]
	}
	return cluster
}

func (t Tree) size(cluster int) int {
	if cluster < len(t.order) {
		return 1
	}
	return t.merges[cluster-len(t.order)].size
}

func (t Tree) place(cluster, start int) {
	if cluster < len(t.order) {
		t.order[start] = cluster
	} else {
		t.merges[cluster-len(t.order)].start = start
	}
}

// Len is the number of merges, which is one less than the rows.
func (t Tree) Len() int { return len(t.merges) }

// Merge returns merge i, counted from 0.
func (t Tree) Merge(i int) Merge { return t.merges[i].Merge }

// TopDown reports whether the tree was made by splitting.
func (t Tree) TopDown() bool { return t.style.TopDown }

// Level is the greatest height among the first so many merges, and so the lowest cut that keeps them all.
func (t Tree) Level(merges int) float64 {
	if merges == 0 {
		return 0
	}
	return t.merges[merges-1].level
}

// Coefficient is the agglomerative or divisive coefficient: the mean over the rows of 1 − the height of a row's first
// merge / the greatest height (Kaufman and Rousseeuw 1990). It is NaN if no merge is above 0.
func (t Tree) Coefficient() float64 {
	sum := 0.0
	for _, m := range t.merges {
		for _, cluster := range []int{m.Left, m.Right} {
			if cluster < len(t.order) {
				sum += m.Height
			}
		}
	}
	return 1 - sum/t.Level(t.Len())/float64(len(t.order))
}

// Rows lists a cluster's rows as a dendrogram has them: those of Left before those of Right. It must not be changed.
func (t Tree) Rows(cluster int) []int {
	if cluster < len(t.order) {
		return []int{cluster}
	}
	m := t.merges[cluster-len(t.order)]
	return slices.Clip(t.order[m.start : m.start+m.size])
}

// ClustersAt is how many clusters a cut at a height leaves. A merge at exactly that height is kept. One
// below it is undone if it holds a merge above it, as every inversion after the first such merge does.
func (t Tree) ClustersAt(height float64) int {
	above := slices.IndexFunc(t.merges, func(m placedMerge) bool { return m.Height > height })
	if above < 0 {
		return 1
	}
	return len(t.order) - above
}

// Clusters lists the k clusters that a cut leaves, in the order of their first rows. k is from 1 to the number of rows.
func (t Tree) Clusters(k int) []int {
	rows := len(t.order)
	parents := make([]int, 2*rows-1)
	for i, m := range t.merges[:rows-k] {
		parents[m.Left], parents[m.Right] = rows+i, rows+i
	}
	clusters, listed := make([]int, 0, k), make([]bool, len(parents))
	for row := range rows {
		if cluster := root(parents, row); !listed[cluster] {
			clusters, listed[cluster] = append(clusters, cluster), true
		}
	}
	return clusters
}

// Numbered lists the k clusters that a cut leaves, in the order of their labels.
func (t Tree) Numbered(k int) []int {
	if !t.style.HeapNumbers {
		return t.Clusters(k)
	}
	clusters := &latestFirst{sort.IntSlice{2 * t.Len()}}
	for _, m := range slices.Backward(t.merges[t.Len()+1-k:]) { // each is at the top of the heap in its turn
		heap.Push(clusters, m.Left)
		clusters.IntSlice[0] = m.Right
		heap.Fix(clusters, 0)
	}
	return clusters.IntSlice
}

// latestFirst is a heap of clusters with the highest number on top. scikit-learn's labels are the places in it.
type latestFirst struct{ sort.IntSlice }

func (h *latestFirst) Less(i, j int) bool { return h.IntSlice[i] > h.IntSlice[j] }
func (h *latestFirst) Push(cluster any)   { h.IntSlice = append(h.IntSlice, cluster.(int)) }
func (*latestFirst) Pop() any             { panic("a cluster leaves only by being replaced") }

// Cut labels each row with its cluster's place in Numbered.
func (t Tree) Cut(k int) []int32 {
	labels := make([]int32, len(t.order))
	for label, cluster := range t.Numbered(k) {
		for _, row := range t.Rows(cluster) {
			labels[row] = int32(label)
		}
	}
	return labels
}
