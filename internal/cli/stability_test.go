package cli

import (
	"math"
	"slices"
	"strings"
	"testing"
)

type stabilityDocument struct {
	Stability *struct {
		Jaccard   []float64
		Dissolved []int
		Reading   []string
	}
}

func TestStabilityTellsClearGroupsFromASplitOne(t *testing.T) {
	// One random start is no reason to call the groups unstable.
	for _, start := range []string{"", " --init random-points --nstart 1 --seed 1"} {
		got := decode[stabilityDocument](t, kstep(t, "fit separated -k 4 --stability --json"+start).ok(t)).Stability
		if slices.Min(got.Jaccard) < 0.99 || slices.Max(got.Dissolved) > 0 || got.Reading[0] != "very stable" {
			t.Errorf("%q: %+v", start, got)
		}
	}
	got := decode[stabilityDocument](t, kstep(t, "fit separated -k 5 --stability --json").ok(t)).Stability
	if slices.Min(got.Jaccard) > 0.75 || slices.Max(got.Dissolved) == 0 {
		t.Errorf("a split group: %+v", got)
	}
	expectIn(t, kstep(t, "fit separated -k 4 --stability").ok(t), "1.00          0  very stable", "Every cluster comes back")
	if decode[stabilityDocument](t, kstep(t, "fit separated -k 4 --json").ok(t)).Stability != nil {
		t.Error("stability was not asked for")
	}
	expectIn(t, kstep(t, "fit faithful --centers 2,50;4,80;99,999 --empty keep --stability").ok(t), "untested")
	inFolderWith(t, map[string]string{"far.csv": "x\n" + strings.Repeat("1\n2\n3\n", 10) + "999\n"})
	expectIn(t, kstep(t, "fit far.csv -k 2 --stability").ok(t), "outlying: comes back, but is tiny")
}

func TestRestartsSayHowFarTheOptimaDiffer(t *testing.T) {
	// The corners of a wide rectangle split into left and right, or into top and bottom, which moves half of them.
	inFolderWith(t, map[string]string{"corners.csv": "x,y\n0,0\n0,1\n4,0\n4,1\n"})
	optima := decode[struct{ Optima []struct{ Differing float64 } }](t, kstep(t, "restarts corners.csv -k 2 --json").ok(t)).Optima
	if len(optima) != 2 || optima[0].Differing != 0 || math.Abs(optima[1].Differing-0.5) > 1e-12 {
		t.Errorf("got %+v", optima)
	}
	oneLine := func(line string) string { return strings.Join(strings.Fields(kstep(t, line).ok(t)), " ") }
	expectIn(t, oneLine("restarts corners.csv -k 2"), "other clusters: up to 50.0% of the rows differ")
	// Its two optima have sizes 50, 62, 38 and 50, 61, 39: one flower of 150.
	expectIn(t, oneLine("restarts iris -k 3 --init greedy++ --nstart 20"), "nearly the same clusters: at most 0.7% of the rows")
}
