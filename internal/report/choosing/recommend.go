package choosing

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Recommendation is one rule's choice of k.
type Recommendation struct {
	Rule string
	K    int    // 0 for none
	Why  string // at most about 58 characters, in this sweep's numbers
	// AtLimit is set if K is only the largest k tried, so that a larger one might do better. It is then no finding.
	AtLimit bool
	// Doubt, if set, is another reason why K is no finding.
	Doubt string
}

const tooFew = "needs more values of k"

// Recommendations returns the choices of the elbow, CH, Hartigan's index, the silhouette, Davies-Bouldin
// and, if asked for, the gap statistic. A tree's heights come first, and a mixture has only BIC. The sweep need not be finished.
func Recommendations(choice *engine.Choice, s settings.Settings) []Recommendation {
	if s.Traits().Probabilities {
		return []Recommendation{recommendByBIC(choice)}
	}
	rows, best := choice.Rows, choice.Best
	recommendations := []Recommendation{
		{Rule: "elbow", K: best.Elbow, Why: whyElbow(rows, best.Elbow, s.CostName())},
		{Rule: "CH", K: best.CH, Why: whyCH(rows, best.CH)},
		{Rule: "Hartigan", K: best.Hartigan, Why: whyHartigan(rows, best.Hartigan)},
		{Rule: "silhouette", K: best.Silhouette, Why: whySilhouette(rows, best.Silhouette)},
		{Rule: "DB", K: best.DB, Why: whyDB(rows, best.DB)},
	}
	if s.Read.Distances { // DB needs centres
		recommendations = recommendations[:len(recommendations)-1]
	}
	if s.Traits().Medoids { // Kaufman and Rousseeuw's own rule comes first
		at := slices.IndexFunc(recommendations, func(r Recommendation) bool { return r.Rule == "silhouette" })
		recommendations = slices.Concat(recommendations[at:at+1], recommendations[:at], recommendations[at+1:])
	}
	if s.Traits().Tree {
		recommendations = slices.Insert(recommendations, 0, recommendByHeight(choice))
	}
	if s.Gap {
		recommendations = append(recommendations, Recommendation{Rule: "gap", K: best.Gap, Why: whyGap(rows, best.Gap)})
	}
	for i, r := range recommendations {
		recommendations[i].AtLimit = atLimit(rows, r.K)
	}
	return recommendations
}

// atLimit is false for a perfect fit, which no larger k can better.
func atLimit(rows []engine.Score, k int) bool {
	return k > 0 && k == len(rows) && rows[k-1].Cost > 0
}

// TryMore is a sentence on the rules that choose the largest k tried, ending in how to try more, or "" if none does.
func TryMore(recommendations []Recommendation, how string) string {
	var rules []string
	largest := 0
	for _, r := range recommendations {
		if r.AtLimit {
			rules, largest = append(rules, r.Rule), r.K
		}
	}
	if rules == nil {
		return ""
	}
	return fmt.Sprintf("For %s, %d is only the largest k tried: try more, %s.", text.List(rules), largest, how)
}

// SilhouetteReading is what a mean width says of the structure found, by the limits of Kaufman and Rousseeuw (1990).
func SilhouetteReading(mean float64) string {
	switch {
	case mean > 0.7:
		return "strong"
	case mean > 0.5:
		return "fair"
	case mean > 0.25:
		return "weak"
	}
	return "none"
}

func whyElbow(rows []engine.Score, k int, cost string) string {
	fall := func(to int) float64 { return 100 * (1 - rows[to-1].Cost/rows[to-2].Cost) }
	switch {
	case k == 0 && len(rows) < 3:
		return tooFew
	case k < 2:
		return cost + " falls with no clear bend"
	case rows[k-1].Cost == 0:
		return cost + " reaches 0 here"
	case k == len(rows):
		return fmt.Sprintf("%s falls %.0f%% to here, and then more slowly", cost, fall(k))
	}
	return fmt.Sprintf("%s falls %.0f%% to here, then only %.0f%%", cost, fall(k), fall(k+1))
}

func whyCH(rows []engine.Score, k int) string {
	switch {
	case k == 0:
		return tooFew
	case math.IsInf(rows[k-1].CH, 1):
		return "a perfect fit: within SS is 0"
	case k == len(rows):
		return fmt.Sprintf("highest CH, %s, but no larger k was tried", text.Number(rows[k-1].CH))
	}
	return fmt.Sprintf("highest ratio of between to within SS: CH = %s", text.Number(rows[k-1].CH))
}

func whyHartigan(rows []engine.Score, k int) string {
	if k > 0 {
		if math.IsNaN(rows[k-1].Hartigan) {
			return "a perfect fit: no more clusters can help"
		}
		return fmt.Sprintf("first k where one more gains little: H = %s <= 10", text.Digits(rows[k-1].Hartigan, 3))
	}
	for _, row := range slices.Backward(rows) {
		if !math.IsNaN(row.Hartigan) {
			return fmt.Sprintf("H stays above 10 as far as k = %d", row.K)
		}
	}
	return tooFew
}

func whySilhouette(rows []engine.Score, k int) string {
	switch k {
	case 0:
		return tooFew
	case len(rows):
		return fmt.Sprintf("mean width %.3f (%s), but no larger k was tried", rows[k-1].Silhouette, SilhouetteReading(rows[k-1].Silhouette))
	}
	return fmt.Sprintf("highest mean width, %.3f; structure: %s", rows[k-1].Silhouette, SilhouetteReading(rows[k-1].Silhouette))
}

func whyDB(rows []engine.Score, k int) string {
	switch k {
	case 0:
		return tooFew
	case len(rows):
		return fmt.Sprintf("lowest Davies-Bouldin, %.3f, but no larger k was tried", rows[k-1].DB)
	}
	return fmt.Sprintf("lowest Davies-Bouldin, %.3f: spread against separation", rows[k-1].DB)
}

func whyGap(rows []engine.Score, k int) string {
	switch {
	case k > 0 && k < len(rows) && !math.IsNaN(rows[k].Gap):
		return fmt.Sprintf("first gap within one SE of the next: %.3f >= %.3f", rows[k-1].Gap, rows[k].Gap-rows[k].GapSE)
	case k > 0:
		return "first gap within one SE of the next"
	case len(rows) < 2:
		return tooFew
	case math.IsNaN(rows[0].Gap):
		return "not computed yet"
	}
	return fmt.Sprintf("the gap is still growing at k = %d", len(rows))
}

// Verdict is Consensus, unless the method has a rule of its own.
func Verdict(recommendations []Recommendation, s settings.Settings) string {
	if own := recommendations[0]; s.Traits().Medoids && own.K > 0 && !own.AtLimit {
		return fmt.Sprintf("PAM goes by the %s, which chooses k = %d.", own.Rule, own.K)
	}
	if own := recommendations[0]; own.Doubt != "" {
		return fmt.Sprintf("%s chooses k = %d, but %s.", own.Rule, own.K, own.Doubt)
	}
	return Consensus(recommendations)
}

// Consensus says in one short sentence that the rules agree, or how they disagree. A choice at the limit does not count.
func Consensus(recommendations []Recommendation) string {
	rules := map[int][]string{}
	for _, r := range recommendations {
		if r.K > 0 && !r.AtLimit {
			rules[r.K] = append(rules[r.K], r.Rule)
		}
	}
	// The k with the most rules behind it comes first.
	chosen := slices.SortedFunc(maps.Keys(rules), func(a, b int) int {
		if more := len(rules[b]) - len(rules[a]); more != 0 {
			return more
		}
		return a - b
	})
	switch {
	case len(chosen) == 0:
		return "No rule makes a clear choice."
	case len(recommendations) == 1:
		return fmt.Sprintf("%s chooses k = %d.", recommendations[0].Rule, chosen[0])
	case len(chosen) > 1:
		votes := page.Each(chosen, func(k int) string { return fmt.Sprintf("%d (%s)", k, strings.Join(rules[k], ", ")) })
		return "The rules disagree: " + strings.Join(votes, ", ") + "."
	case len(rules[chosen[0]]) == len(recommendations):
		return fmt.Sprintf("The rules agree on k = %d.", chosen[0])
	case len(rules[chosen[0]]) == 1:
		return fmt.Sprintf("Only one rule makes a choice: k = %d (%s).", chosen[0], rules[chosen[0]][0])
	}
	return fmt.Sprintf("The rules that make a choice agree on k = %d.", chosen[0])
}
