// Package dendrogram holds the tree of merges that hierarchical clustering makes, and cuts it into clusters.
package dendrogram

import "slices"

// Tree lists the merges that take n rows to one cluster, lowest first. Cluster i below n is that row alone, and
// cluster n+i is the one that merge i makes. It never changes.
type Tree struct {
	Merges []Merge
	// Order lists the rows so that those of each cluster stand together.
	Order []int
}

// Merge joins two clusters, of which Left has the lower number. Its rows are Order[Start:Start+Size].
type Merge struct {
	Left, Right int
	Height      float64
	Start, Size int
}

// Link is a merge that names each of its clusters by any one of its rows.
type Link struct {
	A, B   int
	Height float64
}

// New makes the merges in the order given.
func New(links []Link) *Tree {
	rows := len(links) + 1
	t := &Tree{Merges: make([]Merge, len(links)), Order: make([]int, rows)}
	parents := make([]int, 2*rows-1) // 0 for a cluster that has not been merged yet
	for i, link := range links {
		a, b := root(parents, link.A), root(parents, link.B)
		parents[a], parents[b] = rows+i, rows+i
		t.Merges[i] = Merge{Left: min(a, b), Right: max(a, b), Height: link.Height, Size: t.size(a) + t.size(b)}
	}
	for _, m := range slices.Backward(t.Merges) {
		t.place(m.Left, m.Start)
		t.place(m.Right, m.Start+t.size(m.Left))
	}
	return t
}

// root finds the cluster that now holds another, and halves the way there for next time.
func root(parents []int, cluster int) int {
	for parents[cluster] != 0 {
		if grandparent := parents[parents[cluster]]; grandparent != 0 {
			parents[cluster] = grandparent
		}
		cluster = parents[cluster]
	}
	return cluster
}

func (t *Tree) size(cluster int) int {
	if cluster < len(t.Order) {
		return 1
	}
	return t.Merges[cluster-len(t.Order)].Size
}

func (t *Tree) place(cluster, start int) {
	if cluster < len(t.Order) {
		t.Order[start] = cluster
	} else {
		t.Merges[cluster-len(t.Order)].Start = start
	}
}

// Rows lists a cluster's rows, as Order has them.
func (t *Tree) Rows(cluster int) []int {
	if cluster < len(t.Order) {
		return []int{cluster}
	}
	m := t.Merges[cluster-len(t.Order)]
	return slices.Clip(t.Order[m.Start : m.Start+m.Size])
}

// ClustersAt is how many clusters a cut at a height leaves. A merge at exactly that height is kept.
func (t *Tree) ClustersAt(height float64) int {
	above := slices.IndexFunc(t.Merges, func(m Merge) bool { return m.Height > height })
	if above < 0 {
		return 1
	}
	return len(t.Order) - above
}

// Clusters undoes the last k-1 merges, and lists the clusters that are left, in the order of their first rows.
func (t *Tree) Clusters(k int) []int {
	rows := len(t.Order)
	parents := make([]int, 2*rows-1)
	for i, m := range t.Merges[:rows-k] {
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
func (t *Tree) Cut(k int) []int32 {
	labels := make([]int32, len(t.Order))
	for label, cluster := range t.Clusters(k) {
		for _, row := range t.Rows(cluster) {
			labels[row] = int32(label)
		}
	}
	return labels
}
