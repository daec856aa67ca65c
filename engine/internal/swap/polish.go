package swap

import "math"

// A rival is a cluster that might take points from the one that is being polished.
type rival struct {
	cluster int32
	beyond  float64 // it can take only points at more than this squared distance from their own centroid
}

// polish makes one round of Hartigan's transfers, each of which lowers the within SS, and
// reports whether it made any.
func (p *partition) polish() bool {
	before := p.clock
	for cluster := range int32(len(p.members)) {
		if p.work < p.budget && p.findRivals(cluster) {
			p.offerMembers(cluster)
		}
	}
	return p.clock != before
}

// findRivals lists the clusters that are near enough to take a member of this one, leaving out
// those that could not when last checked. It reports whether there are any.
func (p *partition) findRivals(cluster int32) bool {
	since := p.checkedAt[cluster]
	p.checkedAt[cluster], p.rivals = p.clock, p.rivals[:0]
	p.work += int64(len(p.touched))
	if p.changedAt[cluster] <= since {
		for _, other := range p.touched {
			if p.changedAt[other] > since {
				p.consider(cluster, other)
			}
		}
		return len(p.rivals) > 0
	}
	p.measure(cluster)
	for other := range int32(len(p.members)) {
		p.consider(cluster, other)
	}
	return len(p.rivals) > 0
}

// consider lists other as a rival of cluster, unless the triangle inequality rules out every transfer. A point at
// distance r from its centroid is at least D-r from a centroid D away, and moves only if (D-r)²·m/(m+1) < r²·n/(n-1),
// for sizes n and m. That needs r > D/reach, where reach is at most 3. The test is for a point of weight 1: a heavier
// one may miss a transfer that pays, but never one to a nearer centroid.
func (p *partition) consider(cluster, other int32) {
	apart := p.distance(p.center(cluster), p.center(other))
	if apart > 9*p.radius[cluster] || other == cluster || len(p.members[cluster]) == 1 {
		return
	}
	own, theirs := p.size(cluster), p.size(other)
	reach := 1 + math.Sqrt(own*(theirs+1)/((own-1)*theirs))
	p.work += 2 * distanceOverhead
	if beyond := apart / (reach * reach); beyond < p.radius[cluster] {
		p.rivals = append(p.rivals, rival{other, beyond})
	}
}

// leastGain keeps rounding from moving a point to and fro on a tie.
const leastGain = 1e-10

// offerMembers moves each member of a cluster to the rival where it adds least to the within SS, if that is a gain.
func (p *partition) offerMembers(cluster int32) {
	center := p.center(cluster)
	// Backwards, because a move fills its hole with the last member.
	for i := len(p.members[cluster]) - 1; i >= 0 && len(p.members[cluster]) > 1; i-- {
		row := p.members[cluster][i]
		point, weight, size := p.point(row), p.weights[row], p.size(cluster)
		own := p.distance(point, center)
		to, least := cluster, own*size/(size-weight)*(1-leastGain)
		p.work += int64(len(p.rivals))
		for _, r := range p.rivals {
			if own <= r.beyond {
				continue
			}
			theirs := p.size(r.cluster)
			if cost := p.distance(point, p.center(r.cluster)) * theirs; cost < least*(theirs+weight) {
				to, least = r.cluster, cost/(theirs+weight)
			}
		}
		if to != cluster {
			p.move(row, to)
		}
	}
}
