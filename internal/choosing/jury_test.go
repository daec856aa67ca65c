package choosing_test

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/text"
)

func TestConsensus(t *testing.T) {
	for want, ks := range map[string][3]int{
		"The rules agree on k = 4.":                        {4, 4, 4},
		"The rules that make a choice agree on k = 4.":     {0, 4, 4},
		"Only one rule makes a choice: k = 2 (CH).":        {0, 2, 0},
		"No rule makes a clear choice.":                    {},
		"The rules disagree: 5 (elbow, gap), 2 (CH).":      {5, 2, 5},
		"The rules disagree: 2 (CH), 3 (gap), 12 (elbow).": {12, 2, 3},
		"The rules disagree: 2 (CH), 3 (gap).":             {0, 2, 3},
	} {
		analysistest.Expect(t, choosing.Jury{}.Verdict([]choosing.Recommendation{{Rule: choosing.Elbow, K: ks[0]}, {Rule: choosing.CH, K: ks[1]}, {Rule: choosing.Gap, K: ks[2]}}), want)
	}
}

func TestRecommendationsAreShortAtEveryStageOfASweep(t *testing.T) {
	const longest = 58
	check := func(choice engine.Choice) {
		for _, r := range (choosing.Jury{Cost: "within SS", Gap: true}).Recommendations(&choice) {
			if r.Why == "" || len(r.Why) > longest || strings.Contains(r.Why, "NaN") || strings.Contains(r.Why, "Inf") {
				t.Errorf("after %d fits: %+v", len(choice.Rows), r)
			}
		}
	}
	check(engine.Choice{})
	for _, data := range []string{
		"ruspini", analysistest.File(t, "perfect.csv", "v\n2\n2\n7\n7\n20\n20\n"), analysistest.File(t, "huge.csv", "v\n1e30\n1.000001e30\n9e30\n9.00001e30\n4e30\n"),
	} {
		problem, _ := analysistest.Prepare(t, data, "")
		for _, maxK := range []int{1, 2, 6} {
			_, err := engine.Sweep(t.Context(), problem.Data, engine.Config{Seed: 1}, engine.SweepOptions{MaxK: maxK, Gap: true, Update: check})
			analysistest.Must(t, err)
		}
	}
}

func TestAChoiceAtTheLargestKIsNoFinding(t *testing.T) {
	choice := &engine.Choice{Best: engine.Best{Elbow: 2, CH: 3, Silhouette: 3}}
	for k, within := range []float64{100, 20, 10} {
		choice.Rows = append(choice.Rows, engine.Score{K: k + 1, Cost: within})
	}
	analysistest.Expect(t, choosing.Jury{}.Verdict((choosing.Jury{Cost: "within SS", Gap: false}).Recommendations(choice)), "Only one rule makes a choice: k = 2 (elbow).")
	analysistest.Expect(t, choosing.TryMore((choosing.Jury{Cost: "within SS", Gap: false}).Recommendations(choice), "with K"), "For CH and silhouette, 3 is only the largest k tried: try more, with K.")

	choice.Rows[2].Cost = 0 // no larger k can do better
	analysistest.Expect(t, choosing.TryMore((choosing.Jury{Cost: "within SS", Gap: false}).Recommendations(choice), "with K"), "")
}

func TestAMethodsOwnRuleTakesItsStanding(t *testing.T) {
	for want, jury := range map[string]choosing.Jury{
		"elbow ch hartigan silhouette db":            {},
		"elbow ch hartigan silhouette":               {Given: true, Gap: true},
		"height elbow ch hartigan silhouette db gap": {Own: choosing.Height, Gap: true},
		"silhouette elbow ch hartigan db":            {Own: choosing.Silhouette, Standing: choosing.Decides},
		"bic":                                        {Own: choosing.BIC, Standing: choosing.Alone},
	} {
		keys := text.Each(jury.Recommendations(&engine.Choice{}), func(r choosing.Recommendation) string { return r.Key })
		analysistest.Expect(t, strings.Join(keys, " "), want)
	}
}

func TestChartsGoRoundFromTheMainOne(t *testing.T) {
	jury, keys := choosing.Jury{Own: choosing.Height}, []string{""}
	for range 8 {
		keys = append(keys, jury.NextChart(keys[len(keys)-1]))
	}
	analysistest.Expect(t, strings.Join(keys[1:], " "), "within ch silhouette hartigan db gap height within")
}
