// Package swap searches for the global k-means optimum by random swap (Fränti and Kivijärvi 2000):
// move one centroid to a random point, let the clusters settle, and keep the outcome if it is good.
//
// Clusters settle by Hartigan's transfers, among only those that the swap disturbed, so a trial
// costs far less than a run. A slightly worse outcome is kept too, by a margin that shrinks to
// nothing and then starts over (threshold accepting; Dueck and Scheuer 1990), because the best
// clustering is often several swaps away from the second best.
package swap

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// startMargin is the most that a kept swap may add, as a share of a cluster's mean within SS.
	startMargin = 0.1
	// cycleTrials is the number of trials per cluster over which the margin shrinks to nothing.
	cycleTrials = 50
	// patience is the number of cycles without a new best that ends the search.
	patience = 10
	// nudgeShare is the share of swaps that stay within a cluster, to shift its borders.
	nudgeShare = 0.4
	// outlierShare is the share of sites that are drawn by squared distance, which finds the few that lie far off.
	outlierShare = 0.3
	// hopelessRounds abandons a trial that would need this many more rounds like its last one.
	hopelessRounds = 3
	// maxRounds ends a trial in which rounding keeps points moving.
	maxRounds = 200
)

// A Search says how to look for a better clustering. Equal searches give equal results.
type Search struct {
	Seed, Stream uint64
	// Budget limits the work, which is counted in columns read for distances.
	Budget int64
	// Spent is told the work done so far, after each trial.
	Spent func(work int64)
}

// Found is the best clustering that a search met.
type Found struct {
	Centers  [][]float64
	WithinSS float64
}

// From searches onward from labels, which must leave none of the k clusters empty.
// Once ctx is done, it returns what it has.
func (s Search) From(ctx context.Context, data *Points, labels []int32, k int) Found {
	w := walk{partition: newPartition(data, labels, k), random: rand.New(rand.NewPCG(s.Seed, s.Stream))}
	w.budget = s.Budget
	for range maxRounds {
		if ctx.Err() != nil || !w.polish() {
			break
		}
	}
	w.recount()
	w.keep()
	best := Found{w.centroids(), w.within}

	cycle := cycleTrials * k
	for trial, foundAt := 0, 0; trial-foundAt < patience*cycle && w.work < s.Budget && ctx.Err() == nil; trial++ {
		// The margin also runs out with the budget, so that the search ends by settling.
		left := min(1-float64(trial%cycle)/float64(cycle), 1-float64(w.work)/float64(s.Budget))
		margin := startMargin * best.WithinSS / float64(k) * left
		w.try(w.within + float64(margin*w.random.Float64()))
		if w.within < best.WithinSS*(1-leastGain) {
			best, foundAt = Found{w.centroids(), w.within}, trial
		}
		s.Spent(w.work)
	}
	return best
}

// A walk is a partition that changes by random swaps.
type walk struct {
	*partition
	random *rand.Rand
	plan   []placement
	nearby []int32
	apart  []float64
}

// try makes one swap, and keeps it if the within SS ends below limit.
func (w *walk) try(limit float64) {
	site := w.drawSite()
	mover := int32(w.random.IntN(len(w.members)))
	if w.random.Float64() < nudgeShare {
		mover = w.labels[site]
	}
	w.plan = w.plan[:0]
	w.planArrivals(mover, w.point(site))
	w.planDepartures(mover, w.point(site))
	for _, next := range w.plan {
		w.move(next.row, next.cluster)
	}

	for range maxRounds {
		before := w.within
		if !w.polish() || w.within-limit > hopelessRounds*(before-w.within) {
			break
		}
	}
	if w.within < limit {
		w.recount()
	}
	if w.within < limit {
		w.keep()
	} else {
		w.undo()
	}
}

func (w *walk) drawSite() int32 {
	if w.random.Float64() < outlierShare {
		return w.costlyRow()
	}
	return w.farRow()
}

// costlyRow draws a row in proportion to its part in the within SS.
func (w *walk) costlyRow() int32 {
	rest, cluster := float64(w.random.Float64()*w.within), int32(0)
	for ; int(cluster) < len(w.members)-1 && rest >= w.scatter[cluster]; cluster++ {
		rest -= w.scatter[cluster]
	}
	members := w.members[cluster]
	for _, row := range members {
		rest -= float64(w.weights[row] * w.distance(w.point(row), w.center(cluster)))
		if rest < 0 {
			return row
		}
	}
	return members[0]
}

// farRow draws two rows and takes the one that is farther from its centroid.
func (w *walk) farRow() int32 {
	a, b := int32(w.random.IntN(len(w.labels))), int32(w.random.IntN(len(w.labels)))
	if w.distance(w.point(a), w.center(w.labels[a])) < w.distance(w.point(b), w.center(w.labels[b])) {
		return b
	}
	return a
}

// planArrivals gives the mover every point that is nearer to its new site than to its own centroid.
func (w *walk) planArrivals(mover int32, site []float64) {
	for cluster := range int32(len(w.members)) {
		center := w.center(cluster)
		if cluster == mover || w.distance(site, center) > 4*w.radius[cluster] {
			continue
		}
		for _, row := range w.members[cluster] {
			if point := w.point(row); w.distance(point, site) < w.distance(point, center) {
				w.plan = append(w.plan, placement{row, mover})
			}
		}
	}
}

// planDepartures sends each of the mover's members to its nearest centroid, now that the mover's own is at site. Only
// the centroids within reach of the old one are tried: the distance to its nearest neighbour, plus the cluster's
// diameter.
func (w *walk) planDepartures(mover int32, site []float64) {
	w.apart, w.nearby = w.apart[:0], w.nearby[:0]
	for cluster := range int32(len(w.members)) {
		w.apart = append(w.apart, w.distance(w.center(mover), w.center(cluster)))
	}
	w.apart[mover] = math.Inf(1)
	reach := math.Sqrt(slices.Min(w.apart)) + float64(2*math.Sqrt(w.radius[mover]))
	for cluster, apart := range w.apart {
		if apart < reach*reach {
			w.nearby = append(w.nearby, int32(cluster))
		}
	}
	for _, row := range w.members[mover] {
		point := w.point(row)
		to, least := mover, w.distance(point, site)
		for _, other := range w.nearby {
			if d := w.distance(point, w.center(other)); d < least {
				to, least = other, d
			}
		}
		w.plan = append(w.plan, placement{row, to})
	}
}
