package choose

import (
	"math"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
)

func TestHartigansRuleTakesTheFirstIndexOfAtMostTen(t *testing.T) {
	scores := candidates([]clustering.Score{{K: 1, Hartigan: 10.001}, {K: 2, Hartigan: 10}, {K: 3, Hartigan: 1}})
	if got := bestOf(scores, 3).Hartigan; got != 2 {
		t.Errorf("it chooses %d, want 2", got)
	}
}

func TestTheGapRuleAllowsOneStandardErrorOfTheNextK(t *testing.T) {
	scores := candidates([]clustering.Score{{K: 1, Gap: 1, GapSE: 9}, {K: 2, Gap: 2, GapSE: 0.875}, {K: 3, Gap: 2.25, GapSE: 0.25}, {K: 4, Gap: 2}})
	if got := bestOf(scores, 4).Gap; got != 2 {
		t.Errorf("it chooses %d, want 2", got)
	}
}

// curveOf returns the curve whose slopes, on log scales, are as given from k = 1 on.
func curveOf(slopes ...float64) wssCurve {
	curve := wssCurve{1}
	for i, slope := range slopes {
		curve = append(curve, curve[i]*math.Pow(float64(i+1)/float64(i+2), slope))
	}
	return curve
}

func TestEachThresholdOfTheElbow(t *testing.T) {
	for _, test := range []struct {
		name  string
		curve wssCurve
		k     int
		want  bool
	}{
		{"over 2.2 times as steep", curveOf(1.11, 0.5, 0.5), 2, true},
		{"under 2.2 times", curveOf(1.09, 0.5, 0.5), 2, false},
		{"against the steeper of the next two", curveOf(1.11, 0.5, 0.51), 2, false},
		{"over 1.25 times, and steep", curveOf(2.51, 2, 2), 2, true},
		{"under 1.25 times", curveOf(2.49, 2, 2), 2, false},
		{"a slope over 1.9", curveOf(1.91, 1, 1), 2, true},
		{"a slope under 1.9", curveOf(1.89, 1, 1), 2, false},
		{"the whole fall over 1.9", curveOf(2.3, 1.5, 1, 1), 3, true},
		{"a step of 5.1% of the total", curveOf(3.45, 2, 1, 1), 3, true},
		{"a step of 4.9%", curveOf(3.5, 2, 1, 1), 3, false},
	} {
		if got := test.curve.mayBend(test.k); got != test.want {
			t.Errorf("%s: a bend is %v, want %v", test.name, got, test.want)
		}
	}
}

func TestDaviesBouldinChoosesTheLowest(t *testing.T) {
	if got := bestOf(candidates([]clustering.Score{{K: 1, DB: math.NaN()}, {K: 2, DB: 0.7}, {K: 3, DB: 0.4}, {K: 4, DB: 0.5}}), 4).DB; got != 3 {
		t.Errorf("it chooses %d, want 3", got)
	}
}

func candidates(scores []clustering.Score) (list []candidate) {
	for _, score := range scores {
		list = append(list, candidate{Score: score})
	}
	return list
}
