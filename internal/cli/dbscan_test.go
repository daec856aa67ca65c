package cli

import (
	"slices"
	"testing"
)

type dbscanFit struct {
	K, Noise, Core, Border int
	Eps                    float64
	Size, Cluster          []int
	Notes                  []string
}

// The sizes are those of scikit-learn 1.2.1. On iris, 0.4 and 0.5 are exactly the distance of many pairs.
func TestDBSCANGivesScikitLearnsClusters(t *testing.T) {
	for flags, want := range map[string][]int{
		"iris --eps 0.4":                      {46, 36, 14, 22},
		"iris --eps 0.5":                      {49, 84},
		"iris --eps 0.77 --min-points 10":     {50, 94},
		"iris --eps 0.8 --distance manhattan": {49, 85},
		"ruspini --eps 10 --min-points 4":     {18, 20, 12, 14},
	} {
		if got := decode[dbscanFit](t, kstep(t, "fit --json --method dbscan "+flags).ok(t)); !slices.Equal(got.Size, want) {
			t.Errorf("%s: sizes %v, want %v", flags, got.Size, want)
		}
	}
}

func TestTheKneeFindsTheBuiltInShapes(t *testing.T) {
	for data, k := range map[string]int{"rings": 2, "moons": 2, "stretched": 3, "uneven": 3, "separated": 4, "ruspini": 4, "uniform": 1} {
		fit := decode[dbscanFit](t, kstep(t, "fit --json --method dbscan "+data).ok(t))
		chosen := decode[struct{ Best struct{ Eps float64 } }](t, kstep(t, "choose --json --method dbscan "+data).ok(t))
		if fit.K != k || fit.Noise > len(fit.Cluster)/15 || fit.Eps != chosen.Best.Eps {
			t.Errorf("%s: %d clusters and %d of noise at eps %v, want %d clusters at %v", data, fit.K, fit.Noise, fit.Eps, k, chosen.Best.Eps)
		}
	}
}

func TestDBSCANsNotes(t *testing.T) {
	for line, want := range map[string]string{
		"rings":                         "Took --eps 1.3, the knee",
		"0,5,10 --eps 1 --min-points 2": "raise --eps",
		"0,5,10 --eps 1":                "there are only 3 rows",
		"0.3,0.4 --eps 0.1 --min-points 2 --distance manhattan": "--eps 0.100000001 makes them neighbours",
	} {
		expectIn(t, kstep(t, "fit --json --method dbscan "+line).ok(t), want)
	}
}

func TestDBSCANsSteps(t *testing.T) {
	const line = "steps 0,1,2,4,10 --method dbscan --eps 2 --min-points 3"
	type wave struct{ Rows []int }
	got := decode[struct {
		Neighbors, Cluster []int
		Iterations         []wave
	}](t, kstep(t, line+" --json").ok(t))
	if !slices.Equal(got.Neighbors, []int{3, 3, 4, 2, 1}) || !slices.Equal(got.Cluster, []int{1, 1, 1, 1, 0}) ||
		len(got.Iterations) != 2 || !slices.Equal(got.Iterations[1].Rows, []int{4}) {
		t.Errorf("got %+v", got)
	}
	expectIn(t, kstep(t, line).ok(t), "3 of the 5 points have at least 3 neighbours", "Cluster 1, wave 2", "1 border point", "Cluster 1: {0, 1, 2, 4}", "Noise: {10}")
}
