// Package hierarchy builds trees of clusters. In agglomerative clustering every row begins as a cluster, and the two
// nearest clusters merge until one is left. Divisive clustering goes the other way. Cutting the tree gives any number
// of clusters.
package hierarchy

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// agglomerate takes the plain steps, on the table of the distances between all clusters.
func agglomerate(ctx context.Context, t *table, meter *parallel.Meter) ([]clustering.Link, error) {
	var links []clustering.Link
	for len(t.clusters) > 1 && ctx.Err() == nil {
		a, b := t.nearestPair()
		links = append(links, t.merge(a, b))
		t.renewNearest(a, b)
		meter.Reach(share(len(t.clusters), len(t.sizes)))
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
	WardD    Linkage = "ward.D"
	Weighted Linkage = "weighted"
	Centroid Linkage = "centroid"
	Median   Linkage = "median"
	Divisive Linkage = "divisive"
)

// formula is how far a cluster R lies from the merger of P and Q (Lance and Williams 1967). pr is the distance from P
// to R, and so on, and p, q and r are the clusters' sizes.
type formula func(pr, qr, pq, p, q, r float64) float64

// rule is a formula, and whether it takes and gives squared distances.
type rule struct {
	distance formula
	squared  bool
}

// rules round as R's hclust does, so that the same distances tie.
var rules = map[Linkage]rule{
	Single:   {distance: func(pr, qr, _, _, _, _ float64) float64 { return min(pr, qr) }},
	Complete: {distance: func(pr, qr, _, _, _, _ float64) float64 { return max(pr, qr) }},
	Average:  {distance: func(pr, qr, _, p, q, _ float64) float64 { return (float64(p*pr) + float64(q*qr)) / (p + q) }},
	Weighted: {distance: func(pr, qr, _, _, _, _ float64) float64 { return (pr + qr) / 2 }},
	WardD:    {distance: ward},
	Ward:     {distance: ward, squared: true},
	Centroid: {distance: centroid, squared: true},
	Median:   {distance: median, squared: true},
}

// ward is, of squared distances, twice what a merge would add to the within SS.
func ward(pr, qr, pq, p, q, r float64) float64 {
	return (float64((p+r)*pr) + float64((q+r)*qr) - float64(r*pq)) / (p + q + r)
}

// centroid is the squared distance between the clusters' means.
func centroid(pr, qr, pq, p, q, _ float64) float64 {
	return (float64(p*pr) + float64(q*qr) - p*q*pq/(p+q)) / (p + q)
}

// median is the squared distance to the point halfway between P and Q.
func median(pr, qr, pq, _, _, _ float64) float64 { return (pr + qr - float64(pq/2)) / 2 }

// NeedsEuclidean reports whether the linkage measures between centres, which its formula finds only for that distance.
func (l Linkage) NeedsEuclidean() bool { return l == Centroid || l == Median }
