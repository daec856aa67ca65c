package choose

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
)

// candidate is the score of one k, with what only the rules need to know of its fit.
type candidate struct {
	clustering.Score
	// short says that the fit ended with fewer than K clusters.
	short bool
	// flattered says that a collapsed component lowers its BIC, which is therefore no evidence.
	flattered bool
	// squares is what the elbow is sought in: the within SS, or the square of a cost that sums unsquared distances.
	squares float64
	// rivals has every fit that was made for this k.
	rivals []candidate
}

// hartiganLimit is the index above which one more cluster is worth having.
const hartiganLimit = 10

// bestOf chooses among the first listed scores. Those after them serve only to compare with.
func bestOf(scores []candidate, listed int) clustering.Best {
	var curve wssCurve
	for _, score := range scores {
		if score.short { // the flat step would pass for a bend
			break
		}
		curve = append(curve, score.squares)
	}
	isEnough := func(s candidate) bool { return s.Hartigan <= hartiganLimit }
	best := clustering.Best{
		Elbow:      curve.elbow(),
		CH:         highest(scores[:listed], func(s candidate) float64 { return s.CH }),
		Hartigan:   1 + slices.IndexFunc(scores[:listed], isEnough),
		Silhouette: highest(scores[:listed], func(s candidate) float64 { return s.Silhouette }),
		DB:         highest(scores[:listed], func(s candidate) float64 { return -s.DB }),
		BIC:        lowest(scores[:listed], func(s candidate) float64 { return s.BIC }).K,
		Height:     widestCut(scores[:listed]),
		Eigengap:   eigengap(scores),
	}
	var pairs []candidate
	for _, score := range scores[:listed] {
		pairs = append(pairs, score.rivals...)
	}
	byAIC := lowest(pairs, func(s candidate) float64 { return s.AIC })
	best.AIC, best.AICCovariance = byAIC.K, byAIC.Covariance
	for i, next := range scores[1:] {
		if !scores[i].short && !next.short && scores[i].Gap >= next.Gap-next.GapSE {
			best.Gap = scores[i].K
			break
		}
	}
	return best
}

// highest returns the first k with the highest value, among the fits that kept all their clusters, or 0 if there is
// none.
func highest(scores []candidate, value func(candidate) float64) int {
	k, most := 0, math.Inf(-1)
	for _, score := range scores {
		if !score.short && value(score) > most {
			k, most = score.K, value(score)
		}
	}
	return k
}

// lowest chooses by BIC or AIC. It also considers a fit with a component that is no row's likeliest, since those have
// charged for it.
func lowest(scores []candidate, value func(candidate) float64) (best candidate) {
	// If even one component collapses, the cause is in the columns, and flatters every k alike.
	if slices.ContainsFunc(scores, func(s candidate) bool { return s.K == 1 && !s.flattered }) {
		largest := scores[len(scores)-1].K
		scores = slices.DeleteFunc(slices.Clone(scores), func(s candidate) bool { return s.flattered })
		if largest > 1 && scores[len(scores)-1].K == 1 { // k = 1 would win unopposed
			return best
		}
	}
	for _, score := range scores {
		if best.K == 0 && value(score) < math.Inf(1) || isLower(value(score), value(best)) {
			best = score
		}
	}
	return best
}

// isLower is false for a difference that is only rounding, as between kinds of covariance that come to the same.
func isLower(a, b float64) bool { return b-a > 1e-9*math.Abs(b) }

// widestCut returns the k that the widest range of heights cuts a tree into.
func widestCut(scores []candidate) int {
	k, widest := 0, 0.0
	for i := 1; i < len(scores); i++ {
		if width := scores[i-1].Height - scores[i].Height; width > widest {
			k, widest = scores[i].K, width
		}
	}
	return k
}

// eigengap compares the eigenvalues by their ratio. Along a ring or a chain they grow as k², so the widest difference
// would always be the last, but the ratio is at most 4. Of several clear jumps the last counts, since the earlier ones
// only join some of the groups.
func eigengap(scores []candidate) int {
	const leastJump, clearJump = 3.0, 5.0
	k, largest := 0, leastJump
	for i := 2; i < len(scores); i++ {
		if ratio := scores[i].Eigenvalue / scores[i-1].Eigenvalue; ratio > min(largest, clearJump) {
			k, largest = scores[i-1].K, ratio
		}
	}
	return k
}
