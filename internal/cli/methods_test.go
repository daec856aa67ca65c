package cli

import (
	"slices"
	"strings"
	"testing"
)

var otherMethods = []string{"hierarchical -k 2", "gmm -k 2", "pam -k 2", "dbscan --eps 1 --min-points 2"}

// strays has two groups, and two rows that are far from all others.
const strays = "x,y,kind\n0,0.5,a\n0.5,0,a\n0.5,0.5,a\n5,5.5,b\n5.5,5,b\n5.5,5.5,b\n9.5,0,a\n0,9.5,b\n"

func TestEveryCommandTakesEveryMethodOnAwkwardData(t *testing.T) {
	for _, data := range []string{strays, "x\n1.5\n1.5\n1.5\n2\n7\n7\n", "x,y\n1.5,3\n2,3\n2.5,3\n9,3\n"} {
		for _, method := range otherMethods {
			for _, command := range []string{"fit --stability", "fit --json", "steps", "steps --json", "compare", "plot -o -", "report -o -"} {
				out := piped(t, data, command+" - --method "+method).ok(t)
				if strings.Contains(out, "NaN") || strings.Contains(out, "%!") || strings.Contains(out, "picks out .") {
					t.Errorf("%s with %s:\n%s", command, method, out)
				}
			}
		}
	}
}

func TestWhatAMethodLacksIsRefusedWithTheReason(t *testing.T) {
	for flags, want := range map[string]string{
		"fit --method dbscan -k 3":                       "finds the number of clusters itself: leave it out, or use --method kmeans, hierarchical, gmm, pam or spectral",
		"fit --method pam -k 3 --nstart 5":               "has no random start",
		"fit -k 3 --linkage single":                      "builds no tree: leave it out, or use --method hierarchical",
		"fit -k 3 --covariance tied":                     "fits no normal distributions",
		"fit --method hierarchical":                      "or a --height to cut at",
		"fit --method hierarchical -k 2 --height 3":      "two ways to cut the tree",
		"plot -k 3 --panel tree -o -":                    "the tree panel does not apply to kmeans",
		"compare --method dbscan --versus init=farthest": "versus: init does not apply to dbscan",
	} {
		kstep(t, flags+" iris").refused(t, 2, want)
	}
}

func TestNoiseIsClusterZeroAndMatchesNoGroup(t *testing.T) {
	const flags = " - --method dbscan --eps 1 --min-points 2 --truth kind"
	labelled := piped(t, strays, "fit --labels -"+flags).ok(t)
	expectIn(t, labelled, "5.5,5.5,b,2\n9.5,0,a,0\n0,9.5,b,0\n")
	fit := decode[struct {
		Noise       int
		TotWithinSS float64 `json:"tot_withinss"`
		Truth       struct{ Misassigned int }
	}](t, piped(t, strays, "fit --json"+flags).ok(t))
	if fit.Noise != 2 || fit.Truth.Misassigned != 2 || !agree(fit.TotWithinSS, 2.0/3) {
		t.Errorf("got %+v", fit)
	}
	compared := decode[struct{ Disagree int }](t, piped(t, strays, "compare --json --versus eps=2"+flags).ok(t))
	if compared.Disagree != 0 {
		t.Errorf("two runs with the same noise disagree on %d rows", compared.Disagree)
	}
}

func TestMixturesAreComparedAndReportedByBIC(t *testing.T) {
	// scikit-learn 1.2.1 gives these for iris.
	expectIn(t, kstep(t, "compare iris --method gmm -k 2 --versus k=3").ok(t), "BIC", "574.01", "580.83", "The lower BIC is the better")
	page := kstep(t, "report iris --method gmm -k 2 --k-max 3 -o -").ok(t)
	expectIn(t, page, "574.02", "580.84", "lower is better", "An ellipse outlines")
	const collapsing = " 1,2,3,4,5,6,20 --method gmm --k-max 2 --like sklearn"
	expectIn(t, strings.Join(strings.Fields(kstep(t, "choose"+collapsing).ok(t)), " "), "BIC chooses k = 2, but a component has collapsed there; without a collapse, the best is 1.")
	expectIn(t, kstep(t, "report -k 2 -o -"+collapsing).ok(t), "2, but a component has collapsed", "None has a clear answer")
}

func TestBICPassesOverACollapsedFit(t *testing.T) {
	type choice struct{ Best struct{ BIC *int } }
	const twoGroups = "choose 1,2,3,4,5,6,21,22,23,24,25,26,31 --method gmm --k-max 3 --algorithm exact"
	if best := decode[choice](t, kstep(t, twoGroups+" --json").ok(t)).Best.BIC; best == nil || *best != 2 {
		t.Errorf("BIC does not choose 2:\n%s", kstep(t, twoGroups).ok(t))
	}
	expectIn(t, kstep(t, twoGroups).ok(t), "of the fits without a collapse")
	const unopposed = "choose 1,2,3,4,5,6,20 --method gmm --k-max 2"
	if best := decode[choice](t, kstep(t, unopposed+" --json").ok(t)).Best.BIC; best != nil {
		t.Errorf("BIC chooses %d, though only k = 1 is sound", *best)
	}
	expectIn(t, kstep(t, unopposed).ok(t), "collapses at every k above 1")
}

func TestNoRuleChoosesAClusterForEachRow(t *testing.T) {
	got := decode[struct{ Best map[string]*int }](t, kstep(t, "choose 1,2,4,11,13,16 --json").ok(t))
	for rule, k := range got.Best {
		if k != nil && *k == 6 {
			t.Errorf("%s chooses k = n", rule)
		}
	}
	if got.Best["ch"] == nil || got.Best["db"] == nil {
		t.Errorf("CH or Davies-Bouldin chooses nothing: %v", got.Best)
	}
}

func TestSoundClustersAreStableAtAGivenEps(t *testing.T) {
	type fit struct{ Stability struct{ Jaccard []float64 } }
	jaccard := func(flags string) []float64 {
		return decode[fit](t, kstep(t, "fit rings --method dbscan --stability --json "+flags).ok(t)).Stability.Jaccard
	}
	if rings := jaccard("--eps 1.6"); len(rings) != 2 || slices.Min(rings) < 0.9 {
		t.Errorf("the two rings have %v", rings)
	}
	if pieces := jaccard("--eps 1.1"); slices.Min(pieces) > 0.5 {
		t.Errorf("the pieces of a broken ring have %v", pieces)
	}
}

func TestAReportDoesNotCallLongGroupsACrowd(t *testing.T) {
	for line, want := range map[string]string{"stretched -k 3 --method gmm": "of the rows are at least 90% likely", "rings -k 2 --method hierarchical --linkage single": "stand well apart"} {
		page := kstep(t, "report --k-max 3 -o - "+line).ok(t)
		if expectIn(t, page, want); strings.Contains(page, "No gap was found") {
			t.Errorf("%s has no gap", line)
		}
	}
}
