package cli

import (
	"flag"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/settings"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestSummaries(t *testing.T) {
	for name, line := range map[string]string{
		"fit":        "fit iris -k 3 --seed 42 --like-r",
		"fit-scaled": "fit penguins --start-rows 1,200,300 --scale z",
		"restarts":   "restarts overlapping -k 4",
		"compare":    "compare iris -k 3 --versus seed=3",
	} {
		got, golden := kstep(t, line).ok(t), "testdata/"+name+".golden"
		if *update {
			write(t, golden, got)
		}
		expect(t, got, strings.ReplaceAll(read(t, golden), "\r\n", "\n"))
	}
}

func TestChooseMarksAndExplainsEachChoice(t *testing.T) {
	got := kstep(t, "choose iris --nstart 50").ok(t)
	expectIn(t, got, "78.85144*", "561.63*", "0.6810*", "Within SS", "Calinski-Harabasz", "within SS falls 48% to here, then only 27%",
		"The rules disagree: 2 (silhouette, DB), 3 (elbow, CH)")
	expectIn(t, kstep(t, "choose ruspini --k-max 6 --gap").ok(t), "Gap statistic", "gap         4  first gap within one SE")
	expectIn(t, piped(t, "v\n2\n2\n7\n7\n20\n20\n", "choose -").err, "only 3 distinct rows", "k = 3 is a perfect fit")
	if plain := kstep(t, "choose iris --ascii").ok(t); utf8.RuneCountInString(plain) != len(plain) || strings.Contains(got, "\x1b") {
		t.Errorf("got\n%s\nand\n%s", plain, got)
	}
}

func TestReportsFitTheWindow(t *testing.T) {
	wide := kstep(t, "data blobs --rows 600 --dims 70").ok(t)
	for _, line := range []string{"fit - -k 12", "fit penguins -k 3", "choose iris --k-max 4 --gap", "compare - -k 30", "data", "--help", "fit --help", "compare --help", "plot --help"} {
		for row := range strings.Lines(piped(t, wide, line).ok(t)) {
			if utf8.RuneCountInString(row) > usualWidth+len("\n") {
				t.Errorf("%s: too wide: %s", line, row)
			}
		}
	}
}

func TestOddDataGivesNoNaN(t *testing.T) {
	inputs := []string{"v\n5\n", "v,w\n5,1\n5,1\n", "v,class\n1,a\n2,a\n", "v\n1e-100\n3e-100\n", "v\n-1e150\n1e150\n3\n"}
	for _, input := range inputs {
		for _, line := range []string{"fit - -k 1 --columns v", "fit - -k 1 --scale z --columns v", "choose - --gap --columns v", "restarts - -k 1 --columns v", "compare - -k 1 --columns v"} {
			if got := piped(t, input, line).ok(t); strings.Contains(got, "NaN") || strings.Contains(got, "Inf") {
				t.Errorf("%q into %s:\n%s", input, line, got)
			}
			decode[map[string]any](t, piped(t, input, line+" --json").ok(t))
		}
	}
}

func TestNotesGoToStandardErrorOrIntoTheJSON(t *testing.T) {
	for line, want := range map[string]string{
		"fit overlapping -k 4 --init random-partition --nstart 1":                "was empty in iteration 1: it took row",
		"fit line -k 3 --init random-partition --seed 2 --nstart 1 --empty drop": "it was dropped",
		"fit iris -k 3 --max-iter 1":                                             "did not converge in 1 iteration",
		"choose iris --k-max 3 --max-iter 1":                                     "At k = 2 and 3 the run did not converge",
		"fit iris -k 3 --sample 50":                                              "sample",
		"fit iris -k 3 --tol 0.1":                                                "--tol was not used",
		"fit iris --start-rows 1,2 --nstart 5":                                   "--nstart was not used",
		"choose overlapping --k-max 4 --init random-partition --nstart 1":        "A cluster was empty at k = ",
		"restarts overlapping -k 4 --init random-partition":                      "met an empty cluster",
		"compare overlapping -k 4 --versus init=random-partition":                "Run B: Cluster",
	} {
		expectIn(t, kstep(t, line).err, "note: ", want)
		quiet := kstep(t, line+" --json")
		expectIn(t, strings.Join(decode[struct{ Notes []string }](t, quiet.ok(t)).Notes, " "), want)
		expect(t, quiet.err, "")
	}
}

func TestTheSavedCommandGivesTheSameBytes(t *testing.T) {
	for _, line := range []string{
		"fit penguins -k 4 --scale range --seed -3 --init farthest --stop shift", "fit iris --like-r -k 3 --nstart 5 --sample 100",
		"choose iris --k-max 3 --gap", "restarts iris -k 3 --nstart 9", "compare iris -k 3 --versus k=4",
	} {
		first := kstep(t, line+" --json").ok(t)
		command := strings.TrimPrefix(decode[struct{ Command string }](t, first).Command, "kstep ")
		expect(t, kstep(t, command+" --json").ok(t), first)
	}
}

func TestASampleHasNoClusterField(t *testing.T) {
	result := decode[map[string]any](t, kstep(t, "fit iris -k 3 --sample 50 --json").ok(t))
	if _, has := result["cluster"]; has || result["n"] != 50.0 {
		t.Errorf("got %v", result)
	}
}

func TestRestartsCanBeReplayed(t *testing.T) {
	type optimum struct {
		Count    int
		WithinSS float64 `json:"tot_withinss"`
		Start    struct{ Rows []int }
	}
	starts := 0
	for _, want := range decode[struct{ Optima []optimum }](t, kstep(t, "restarts penguins -k 4 --nstart 25 --json").ok(t)).Optima {
		got := decode[optimum](t, kstep(t, "fit penguins --json --start-rows "+settings.FormatRows(want.Start.Rows)).ok(t))
		if got.WithinSS != want.WithinSS {
			t.Errorf("rows %v end at %v, not %v", want.Start.Rows, got.WithinSS, want.WithinSS)
		}
		starts += want.Count
	}
	if starts != 25 {
		t.Errorf("the optima account for %d starts", starts)
	}
	expectIn(t, kstep(t, "restarts ruspini -k 10 --nstart 1 --refine").ok(t), "Refining reached 4,446.28")
	expectIn(t, kstep(t, "restarts overlapping -k 4 --nstart 1 --init random-partition --empty stop").ok(t), "reached 0 distinct optima")
}

func TestCompareTellsLabelSwitchingFromDisagreement(t *testing.T) {
	const input = "v\n1\n2\n10\n11\n30\n"
	for versus, want := range map[string]string{
		"start-rows=1,5": "with the same numbers", "start-rows=5,1": "label switching", "k=3": "different k", "centers=1;2": "A fits better",
	} {
		expectIn(t, piped(t, input, "compare - --start-rows 2,5 --max-iter 1 --versus "+versus).ok(t), want)
	}
	got := piped(t, input, "compare - --start-rows 1,5 --versus start-rows=5,1,3 --json").ok(t)
	expectIn(t, got, "[0, 2, 2],\n    [1, 0, 0]", `"disagree": 2`, `"match": [2, `)
}

func TestTiming(t *testing.T) {
	timed := kstep(t, "fit ruspini -k 4 --json --timing")
	expect(t, timed.ok(t), kstep(t, "fit ruspini -k 4 --json").ok(t))
	if !regexp.MustCompile(`^timing: read \d+\.\d{3}s fit \d+\.\d{3}s\n$`).MatchString(timed.err) {
		t.Errorf("got %q", timed.err)
	}
}

func TestTheSummaryShowsHowCentresDifferAtALargeOffset(t *testing.T) {
	expectIn(t, piped(t, "x\n1000000000.1\n1000000000.2\n1000000000.8\n1000000000.9\n", "fit - -k 2").ok(t), "1,000,000,000.15", "1,000,000,000.85")
}
