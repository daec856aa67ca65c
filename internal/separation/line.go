package separation

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
)

// line is the places of two clusters' points along one direction, from the first cluster towards the second.
type line struct {
	first, second []float64
	// others are of the noise and the other clusters that lie in the way. Without them, two clusters with a third
	// between them would seem to have a gap.
	others []float64
}

// neighbors returns those of some clusters that come nearest to one. Testing every pair of many would take too long.
func (s *space) neighbors(cluster int, among []int) []int {
	const most = 12
	if len(among) <= most {
		return among
	}
	from, least := s.distancesFrom(cluster), make([]float64, len(s.members))
	for _, other := range among {
		least[other] = math.Inf(1)
		for _, i := range s.members[other] {
			least[other] = min(least[other], from[i])
		}
	}
	nearer := func(a, b int) int { return cmp.Compare(least[a], least[b]) }
	return slices.SortedStableFunc(slices.Values(among), nearer)[:most]
}

// between returns the deepest valley between two clusters that chance does not explain.
func (s *space) between(a, b int) valley {
	found := s.throughCenters(a, b).valley()
	// Across a border, even an evenly filled space has fewer rows at the border itself, so only a clear gap counts.
	if found != gap && s.acrossBorder(a, b).valley() == gap {
		return gap
	}
	return found
}

// throughCenters projects the points on the line through two centres.
func (s *space) throughCenters(a, b int) line {
	direction := slices.Clone(s.centers[b])
	num.AddScaled(direction, -1, s.centers[a])
	length := math.Sqrt(num.Dot(direction, direction))
	if length == 0 {
		return line{}
	}
	along, aside := make([]float64, len(s.points)), make([]float64, len(s.points))
	start := num.Dot(s.centers[a], direction)
	for i, point := range s.points {
		along[i] = (num.Dot(point, direction) - start) / length
		aside[i] = squaredDistance(point, s.centers[a]) - float64(along[i]*along[i])
	}
	return s.lay(a, b, along, aside)
}

// acrossBorder places each point by how much nearer it is to one cluster's nearest point than to the other's.
// That follows a border of any shape, such as the one between two rings, whose centres coincide.
func (s *space) acrossBorder(a, b int) line {
	fromA, fromB := s.distancesFrom(a), s.distancesFrom(b)
	along, aside := make([]float64, len(s.points)), make([]float64, len(s.points))
	for i := range s.points {
		along[i], aside[i] = fromA[i]-fromB[i], fromA[i]+fromB[i]
	}
	return s.lay(a, b, along, aside)
}

// lay sorts the points' places by cluster.
// Another point is in the way if it is no farther aside than most of the pair's.
func (s *space) lay(a, b int, along, aside []float64) (l line) {
	const most = 0.9
	var own []float64
	for _, i := range slices.Concat(s.members[a], s.members[b]) {
		own = append(own, aside[i])
	}
	reach := num.Quantile(own, most)
	for i, label := range s.labels {
		switch {
		case int(label) == a:
			l.first = append(l.first, along[i])
		case int(label) == b:
			l.second = append(l.second, along[i])
		case aside[i] <= reach || len(s.points[i]) == 1:
			l.others = append(l.others, along[i])
		}
	}
	return l
}

// distancesFrom returns each point's distance from the nearest point of a cluster, other than itself.
func (s *space) distancesFrom(cluster int) []float64 {
	if s.nearest[cluster] == nil {
		for i, point := range s.points {
			least := math.Inf(1)
			for _, member := range s.members[cluster] {
				if member != i {
					least = min(least, squaredDistance(point, s.points[member]))
				}
			}
			s.nearest[cluster] = append(s.nearest[cluster], math.Sqrt(least))
		}
	}
	return s.nearest[cluster]
}

func squaredDistance(a, b []float64) (sum float64) {
	for j, value := range a {
		sum += float64((value - b[j]) * (value - b[j]))
	}
	return sum
}
