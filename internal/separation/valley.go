package separation

import (
	"slices"

	"github.com/kstep/kstep/internal/num"
)

// valley is how far the density of the rows falls between two clusters.
type valley int

const (
	noValley valley = iota
	thinning
	gap
)

const (
	// A thinning and a gap have at most these shares of the density of the lower peak. An empty stretch is a gap.
	thinDensity, gapDensity = 0.6, 0.1
	// leastEvidence is the log of the likelihood ratio from which a valley is not put down to chance. It was set by
	// clustering data without groups, as the tests do.
	leastEvidence = 2.5
)

// stretch is a part of a line, with the number of steps from one point to the next that it spans.
type stretch struct{ steps, width float64 }

// valley looks between the two clusters' medians for the emptiest stretch of one step, then of two, four and so on.
// In one crowd the density has a single peak, so no such stretch is thinner than both clusters, but by chance.
func (l line) valley() valley {
	if l.first == nil {
		return noValley
	}
	all := slices.Concat(l.first, l.second, l.others)
	slices.Sort(all)
	first, from := peak(all, l.first)
	second, to := peak(all, l.second)
	// A gap that runs through one of the clusters is not between them.
	const strays = 0.1
	low, high := num.Quantile(l.first, 1-strays), num.Quantile(l.second, strays)
	found, strongest := noValley, leastEvidence
	for steps := 1; steps <= to-from; steps *= 2 {
		emptiest := stretch{steps: float64(steps)}
		for i := from; i+steps <= to; i++ {
			if middle := (all[i] + all[i+steps]) / 2; low <= middle && middle <= high {
				emptiest.width = max(emptiest.width, all[i+steps]-all[i])
			}
		}
		if emptiest.width == 0 {
			continue
		}
		// The more stretches there are to choose from, the emptier is the emptiest, by chance alone.
		strength := min(evidence(emptiest, first), evidence(emptiest, second)) - num.Log(float64(to-from)/emptiest.steps)
		density := max(emptiest.densityOver(first), emptiest.densityOver(second))
		if density <= thinDensity && strength > strongest {
			found, strongest = thinning, strength
			if density <= gapDensity || steps == 1 {
				found = gap
			}
		}
	}
	return found
}

// peak returns the stretch that holds the middle of a cluster's places, and the index of their median among all places.
func peak(all, own []float64) (middle stretch, median int) {
	const tail = 0.15
	slices.Sort(own)
	index := func(i int) int {
		at, _ := slices.BinarySearch(all, own[i])
		return at
	}
	low := int(tail * float64(len(own)))
	high := len(own) - 1 - low
	return stretch{float64(max(index(high)-index(low), high-low)), own[high] - own[low]}, index(len(own) / 2)
}

func (s stretch) densityOver(other stretch) float64 {
	return s.steps * other.width / (s.width * other.steps)
}

// evidence is the log of the likelihood ratio of two densities against one, for points that fall at random:
// Σ n·ln(n / e) over both stretches, where n is the steps in one, and e its share of all their steps, by width.
func evidence(a, b stretch) float64 {
	density := (a.steps + b.steps) / (a.width + b.width)
	return float64(a.steps*num.Log(a.steps/(density*a.width))) + float64(b.steps*num.Log(b.steps/(density*b.width)))
}
