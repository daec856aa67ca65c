package engine

import (
	"math"
	"slices"
)

// Choice scores each k, and says which of them each rule prefers.
type Choice struct {
	// Rows holds k = 1, 2, ... in order.
	Rows []Score
	Best Best
	// SilhouetteSample and GapSample count the rows used if they are a sample, and are otherwise 0.
	SilhouetteSample, GapSample int
}

// Score describes the fit for one k. What is undefined, or not known yet, is NaN.
type Score struct {
	K                   int
	WithinSS, BetweenSS float64
	// CH is Calinski and Harabasz's (BSS/(k-1)) / (WSS/(n-k)), and +Inf for a perfect fit.
	CH float64
	// Hartigan is (WSS(k)/WSS(k+1) - 1) × (n-k-1), and undefined if k+1 fits perfectly or either fit dropped a cluster.
	Hartigan float64
	// Silhouette is the mean width, as [Silhouette] gives it.
	Silhouette float64
	// Gap is by how much log WSS lies below its mean on uniform data, and GapSE its standard error.
	Gap, GapSE float64
	// Start repeats the fit.
	Start Start
	// Retried says that the starts did worse than k-1, so the fit began from that one's centres and one more.
	Retried bool
	// Emptied says that the fit met an empty cluster, and Converged that it met its stop rule.
	Emptied, Converged bool

	short bool // the fit ended with fewer than K clusters
}

// Best holds the k that each rule chooses, or 0 where it has no clear answer. No rule chooses a k whose fit
// dropped a cluster, or judges another k against it.
type Best struct {
	// Elbow is the first k after which the within SS falls much more slowly, on log scales. It needs the fits up to
	// k+2, sometimes k+3, and further fits never move it.
	Elbow int
	// CH has the highest CH.
	CH int
	// Hartigan is the smallest k whose index is at most 10.
	Hartigan int
	// Silhouette has the highest mean silhouette.
	Silhouette int
	// Gap is the smallest k whose gap is at least that of k+1, less that one's standard error.
	Gap int
}

// hartiganLimit is the index above which one more cluster is worth having.
const hartiganLimit = 10

// calinskiHarabasz counts the clusters that the fit ended with.
func calinskiHarabasz(fit *Result) float64 {
	n, k := len(fit.Labels), len(fit.Centers)
	switch {
	case k == 1:
		return math.NaN()
	case fit.WithinSS == 0:
		return math.Inf(1)
	default:
		return (fit.BetweenSS / float64(k-1)) / (fit.WithinSS / float64(n-k))
	}
}

func hartiganIndex(n int, this, next Score) float64 {
	if next.WithinSS == 0 || this.short || next.short {
		return math.NaN()
	}
	return (this.WithinSS/next.WithinSS - 1) * float64(n-this.K-1)
}

// bestOf chooses among the first shown scores. Those after them serve only to compare with.
func bestOf(scores []Score, shown int) Best {
	var curve wssCurve
	for _, score := range scores {
		if score.short { // the flat step would pass for a bend
			break
		}
		curve = append(curve, score.WithinSS)
	}
	best := Best{
		Elbow:      curve.elbow(),
		CH:         highest(scores[:shown], func(s Score) float64 { return s.CH }),
		Hartigan:   1 + slices.IndexFunc(scores[:shown], func(s Score) bool { return s.Hartigan <= hartiganLimit }),
		Silhouette: highest(scores[:shown], func(s Score) float64 { return s.Silhouette }),
	}
	for i, next := range scores[1:] {
		if !scores[i].short && !next.short && scores[i].Gap >= next.Gap-next.GapSE {
			best.Gap = scores[i].K
			break
		}
	}
	return best
}

// highest returns the first k with the highest value, among the fits that kept all their clusters, or 0 if there is none.
func highest(scores []Score, value func(Score) float64) int {
	k, most := 0, math.Inf(-1)
	for _, score := range scores {
		if !score.short && value(score) > most {
			k, most = score.K, value(score)
		}
	}
	return k
}
