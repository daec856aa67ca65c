package choosing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// Standing is how a method's own rule stands to the usual ones.
type Standing int

// The standings.
const (
	Leads   Standing = iota // it is listed first, and has one vote like the others
	Decides                 // its choice is the verdict
	Alone                   // the usual rules do not apply
)

// Jury is the rules that judge one sweep.
type Jury struct {
	// Own is the method's own rule, or nil.
	Own      *Rule
	Standing Standing
	// Method and Cost are what to call the method, and the number that its fits lower.
	Method, Cost string
	// Given says that the data is a table of distances, Gap that the gap statistic was asked for, and Log a log scale.
	Given, Gap, Log bool
	// Only, if set, is the one rule that Charts is to draw.
	Only *Rule
}

// Main is the rule to look at first.
func (j Jury) Main() *Rule { return cmp.Or(j.Own, Elbow) }

// Has reports whether a rule has a say.
func (j Jury) Has(rule *Rule) bool {
	switch {
	case rule == j.Own:
		return true
	case j.Standing == Alone || rule.NeedsPoints && j.Given:
		return false
	}
	return slices.Contains(usual, rule) || rule == Gap && j.Gap
}

// Charted lists the rules that have a say, in the order of their charts.
func (j Jury) Charted() []*Rule {
	return slices.DeleteFunc(slices.Clone(charted), func(rule *Rule) bool { return !j.Has(rule) })
}

// Chart returns the rule whose chart has this key, or else the main one. That may be the gap before it is asked for.
func (j Jury) Chart(key string) *Rule {
	j.Gap = true
	for _, rule := range j.Charted() {
		if key != "" && rule.ChartKey == key {
			return rule
		}
	}
	return j.Main()
}

// NextChart returns the key of the chart after the one with this key, or of the first after the last.
func (j Jury) NextChart(key string) string {
	j.Gap = true
	rules := j.Charted()
	return rules[(slices.Index(rules, j.Chart(key))+1)%len(rules)].ChartKey
}

// Label is what heads a rule's scores.
func (j Jury) Label(rule *Rule) string { return cmp.Or(rule.Label, j.Cost) }

// Recommendation is one rule's choice of k.
type Recommendation struct {
	*Rule
	K   int    // 0 for none
	Why string // in this sweep's numbers
	// AtLimit says that K is only the largest k tried, so that a larger one might do better.
	AtLimit bool
	// Doubt, if set, is another reason not to trust K.
	Doubt string
	// pair names the covariance along with K, if each was tried, and besidePair is the choice of the rule beside it.
	pair, besidePair string
}

// IsClear reports whether the rule has chosen a k, and not only the largest that was tried.
func (r Recommendation) IsClear() bool { return r.K > 0 && !r.AtLimit }

// Recommend returns one rule's choice. The sweep need not be finished.
func (j Jury) Recommend(rule *Rule, choice *engine.Choice) Recommendation {
	k := rule.Best(choice.Best)
	r := Recommendation{Rule: rule, K: k, Why: rule.why(choice.Rows, k, j.Cost), AtLimit: atLimit(choice.Rows, k)}
	if rule == Gap && choice.ClusGap && k > 0 {
		r.Why = "first gap within one SE of the first peak"
	}
	if rule.Beside != nil {
		r.pair, r.besidePair = bestPair(rule, choice), bestPair(rule.Beside, choice)
	}
	if rule.doubt != nil {
		r.Doubt = rule.doubt(choice.Rows, k)
	}
	return r
}

// Recommendations returns the choice of each rule that has a say, the main one first.
func (j Jury) Recommendations(choice *engine.Choice) []Recommendation {
	recommendations := []Recommendation{j.Recommend(j.Main(), choice)}
	for _, rule := range Rules {
		if rule != j.Main() && j.Has(rule) {
			recommendations = append(recommendations, j.Recommend(rule, choice))
		}
	}
	return recommendations
}

// atLimit reports whether k is the largest that was tried. A perfect fit does not count, since no larger k can better it.
func atLimit(rows []engine.Score, k int) bool {
	return k > 0 && k == len(rows) && rows[k-1].Cost > 0
}

// TryMore is a sentence on the rules that choose the largest k tried, ending in how to try more, or "" if none does.
func TryMore(recommendations []Recommendation, how string) string {
	var rules []string
	largest := 0
	for _, r := range recommendations {
		if r.AtLimit {
			rules, largest = append(rules, r.Name), r.K
		}
	}
	if rules == nil {
		return ""
	}
	return fmt.Sprintf("For %s, %d is only the largest k tried: try more, %s.", text.List(rules), largest, how)
}

// Verdict sums the recommendations up in a sentence.
func (j Jury) Verdict(recommendations []Recommendation) string {
	if own := recommendations[0]; j.Standing == Decides && own.IsClear() {
		return fmt.Sprintf("%s goes by the %s, which chooses k = %d.", text.Capital(j.Method), own.Name, own.K)
	}
	if own := recommendations[0]; own.Doubt != "" {
		return fmt.Sprintf("%s chooses %s, but %s.", own.Name, cmp.Or(own.pair, fmt.Sprintf("k = %d", own.K)), own.Doubt)
	} else if own.pair != "" && own.IsClear() {
		return fmt.Sprintf("%s chooses %s; %s, %s.", own.Name, own.pair, own.Beside.Name, own.besidePair)
	}
	return consensus(recommendations)
}

// consensus says in one short sentence that the rules agree, or how they disagree. A choice at the limit does not count.
func consensus(recommendations []Recommendation) string {
	rules := map[int][]string{}
	for _, r := range recommendations {
		if r.IsClear() {
			rules[r.K] = append(rules[r.K], r.Name)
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
		return fmt.Sprintf("%s chooses k = %d.", recommendations[0].Name, chosen[0])
	case len(chosen) > 1:
		votes := text.Each(chosen, func(k int) string { return fmt.Sprintf("%d (%s)", k, strings.Join(rules[k], ", ")) })
		return "The rules disagree: " + strings.Join(votes, ", ") + "."
	case len(rules[chosen[0]]) == len(recommendations):
		return fmt.Sprintf("The rules agree on k = %d.", chosen[0])
	case len(rules[chosen[0]]) == 1:
		return fmt.Sprintf("Only one rule makes a choice: k = %d (%s).", chosen[0], rules[chosen[0]][0])
	}
	return fmt.Sprintf("The rules that make a choice agree on k = %d.", chosen[0])
}
