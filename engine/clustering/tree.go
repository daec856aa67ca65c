package clustering

import "slices"

// Tree is the merges that take n rows to one cluster, lowest first. Its clusters are numbered as in SciPy: cluster i
// below n is that row alone, and cluster n+i is the one that merge i makes. It never changes.
type Tree struct{ *layout }

// layout is behind a pointer, so that trees can be compared and copied cheaply.
type layout struct {
	merges []placedMerge
	order  []int // the rows, so that those of each cluster stand together
}

// Merge joins two clusters of a [Tree], of which Left has the lower number.
type Merge struct {
	Left, Right int
	// Height is how far apart they are, by the linkage.
	Height float64
}

// placedMerge is a merge whose rows are order[start:start+size].
type placedMerge struct {
	Merge
	start, size int
}

// Merging is how far a frame has got through a tree. Only the last frame, which is the cut, has labels.
type Merging struct {
	Tree Tree
	// K is how many clusters the cut leaves, and CutStep the step that makes it.
	K, CutStep int
	// The step made the merges from Before to Done-1. The cut makes none, and Done counts those below it.
	Before, Done int
}

// Link is a merge that names each of its clusters by any one of its rows.
type Link struct {
	A, B   int
	Height float64
}

// NewTree makes the merges in the order given. The n-1 links must join all of n rows.
func NewTree(links []Link) Tree {
	rows := len(links) + 1
	t := Tree{&layout{merges: make([]placedMerge, len(links)), order: make([]int, rows)}}
	parents := make([]int, 2*rows-1) // 0 for a cluster that has not been merged yet
	for i, link := range links {
		a, b := root(parents, link.A), root(parents, link.B)
		parents[a], parents[b] = rows+i, rows+i
		t.merges[i] = placedMerge{Merge: Merge{min(a, b), max(a, b), link.Height}, size: t.size(a) + t.size(b)}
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

// Rows lists a cluster's rows as a dendrogram has them: those of Left before those of Right. It must not be changed.
func (t Tree) Rows(cluster int) []int {
	if cluster < len(t.order) {
		return []int{cluster}
	}
	m := t.merges[cluster-len(t.order)]
	return slices.Clip(t.order[m.start : m.start+m.size])
}

// ClustersAt is how many clusters a cut at a height leaves. A merge at exactly that height is kept.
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

// Cut labels each row with its cluster's place among Clusters.
func (t Tree) Cut(k int) []int32 {
	labels := make([]int32, len(t.order))
	for label, cluster := range t.Clusters(k) {
		for _, row := range t.Rows(cluster) {
			labels[row] = int32(label)
		}
	}
	return labels
}
