package exercise

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/worked"
)

// Match pairs each of a student's numbers with a cluster, the best scores first. Among equals, it keeps to usual.
func Match(usual []int, score func(number, cluster int) int) []int {
	type pair struct{ number, cluster, score int }
	var pairs []pair
	for number := range usual {
		for cluster := range usual {
			p := pair{number, cluster, 2 * score(number, cluster)}
			if usual[number] == cluster {
				p.score++
			}
			pairs = append(pairs, p)
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score - a.score })
	clusters := slices.Repeat([]int{engine.NoCluster}, len(usual))
	for _, p := range pairs {
		if clusters[p.number] == engine.NoCluster && !slices.Contains(clusters, p.cluster) {
			clusters[p.number] = p.cluster
		}
	}
	return clusters
}

// MatchLabels pairs each of k given labels with the wanted one with which it shares the most points.
func MatchLabels(given, wanted []int32, k int) []int {
	return Match(worked.UpTo(k), func(number, cluster int) (shared int) {
		for row := range given {
			if int(given[row]) == number && int(wanted[row]) == cluster {
				shared++
			}
		}
		return shared
	})
}

// misjudged counts the points, or for AsCounts the distances, that a student would have to misjudge to give an
// answer. One choice among a few counts as 1.
func (q Question) misjudged(given Answer) (count float64) {
	switch {
	case q.Form == AsLabels:
		clusters := MatchLabels(given.Labels, q.Right.Labels, len(given.Labels)+1)
		for row, label := range given.Labels {
			if label != engine.NoCluster {
				label = int32(clusters[label])
			}
			if label != q.Right.Labels[row] {
				count++
			}
		}
	case q.Form == AsCounts:
		for row, number := range given.Numbers {
			// A distance is in two points' counts.
			count += float64(math.Abs(number.Value-q.Right.Numbers[row].Value) / 2)
		}
	case q.Form == AsSet && q.Size == 0:
		either := q.groupsOf(Pick(slices.Concat(given.Picks, q.Right.Picks)...))
		return float64(2*len(either) - len(q.groupsOf(given)) - len(q.groupsOf(q.Right)))
	default:
		return 1
	}
	return count
}

// IsIdle reports whether an answer would leave nothing to work out in the questions after it.
func (q Question) IsIdle(given Answer) bool {
	isUniform := len(slices.Compact(slices.Clone(given.Labels))) == 1 ||
		q.Form == AsCounts && len(slices.Compact(given.Values())) == 1
	return isUniform || q.isAmong(given, q.Idle)
}

// IsNear reports whether a slip or two could have led to a wrong answer.
func (p *Problem) IsNear(q Question, given Answer) bool {
	switch {
	case q.Near != nil:
		return q.isAmong(given, q.Near)
	case q.Form == AsPosition: // one coordinate is right, or both are close
		across, up := given.Numbers[0].Value-q.Right.Numbers[0].Value, given.Numbers[1].Value-q.Right.Numbers[1].Value
		return min(math.Abs(across), math.Abs(up)) < 0.1 || max(math.Abs(across), math.Abs(up)) <= 1
	}
	return 3*q.misjudged(given) <= float64(len(p.Points))
}

func (k Key) isAmong(given Answer, answers []Answer) bool {
	return slices.ContainsFunc(answers, func(other Answer) bool { return k.fits(given, other) })
}
