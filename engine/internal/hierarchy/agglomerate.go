// Package hierarchy is agglomerative clustering: every row begins as a cluster, and the two nearest clusters merge
// until one is left. Cutting the tree of merges gives any number of clusters.
package hierarchy

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// agglomerate takes the plain steps, on the table of the distances between all clusters, until k are left.
func agglomerate(
	ctx context.Context, t *table, linkage Linkage, k int, meter *parallel.Meter,
) ([]clustering.Link, error) {
	var links []clustering.Link
	rows := len(t.clusters)
	toA, toB, toBoth := make([]float64, rows), make([]float64, rows), make([]float64, rows)
	for len(t.clusters) > k && ctx.Err() == nil {
		a, b, height := t.nearestPair()
		links = append(links, clustering.Link{A: a, B: b, Height: height})
		t.read(toA, a)
		t.read(toB, b)
		for _, other := range t.clusters {
			toBoth[other] = linkage.distance(toA[other], toB[other], height, t.sizes[a], t.sizes[b], t.sizes[other])
		}
		t.merge(a, b, toBoth)
		meter.Reach(share(len(t.clusters), rows))
	}
	return links, ctx.Err()
}

// Linkage says how far apart two clusters are.
type Linkage string

// The linkages, as package engine documents them.
const (
	Ward     Linkage = "ward"
	Complete Linkage = "complete"
	Average  Linkage = "average"
	Single   Linkage = "single"
)

// distance is how far another cluster lies from the merger of a and b, given how far it lay from each of them
// (Lance and Williams 1967). Ward's formula takes and gives squared distances.
func (l Linkage) distance(toA, toB, between, sizeA, sizeB, sizeOther float64) float64 {
	switch l {
	case Single: // the nearest two points
		return min(toA, toB)
	case Complete: // the farthest two points
		return max(toA, toB)
	case Average: // the mean of all pairs of points
		return (float64(sizeA*toA) + float64(sizeB*toB)) / (sizeA + sizeB)
	default: // twice what a merge would add to the within SS
		sum := float64((sizeA+sizeOther)*toA) + float64((sizeB+sizeOther)*toB) - float64(sizeOther*between)
		return sum / (sizeA + sizeB + sizeOther)
	}
}
