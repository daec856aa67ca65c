package cli

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const eightNamed = "A(1,2),B(2,1),C(4,6),D(5,8),E(9,3),F(11,4.5),G(7,5.5),H(14,9.5)"

type checked struct {
	Verdict    string
	Iteration  int
	Differ     []int
	NotNearest []int `json:"not_nearest"`
	Reasons    []string
}

func check(t *testing.T, labels, line string) checked {
	t.Helper()
	return decode[checked](t, piped(t, labels, "check --clusters - --json "+line).ok(t))
}

func labelsOf(t *testing.T, line string) []int {
	t.Helper()
	return decode[struct{ Cluster []int }](t, kstep(t, "fit --json "+line).ok(t)).Cluster
}

func TestCheckGivesEachVerdict(t *testing.T) {
	for _, c := range []struct{ labels, flags, want, reason string }{
		{"1 1 1 1 0 0 0 0", "", "same 0 [] []", ""},
		{"-1 -1 -1 -1 1 1 1 1", "", "same 0 [] []", ""},
		{"1 2 1 1 2 2 2 2", "", "unfinished 1 [2] [2]", "stopping rule"},
		{"1 1 1 1 1 1 1 2", "", "other-optimum 0 [5 6 7] []", "No row is nearer"},
		{"2 1 1 1 2 2 2 2", "", "wrong 0 [1] [1]", "1 row is nearer"},
		{"1 1 2 2 3 3 2 3", "", "wrong 0 [3 4 7] []", "3 clusters, but the run has 2"},
	} {
		got := check(t, c.labels, eightNamed+" --start-rows A,B "+c.flags)
		expect(t, fmt.Sprint(got.Verdict, " ", got.Iteration, got.Differ, got.NotNearest), c.want)
		expectIn(t, strings.Join(got.Reasons, " "), c.reason)
	}
}

func TestCheckKnowsTiesAndWhatEachMethodAllows(t *testing.T) {
	for _, c := range []struct{ labels, line, verdict, reason string }{
		{"1 2 2", "0,2,4 --centers 1;3", "other-optimum", "row 2 is equally near two centroids"},
		{"1 1 2", "0,2,3.5 -k 2", "other-optimum", "No row is nearer"},
		{"1 1 2", "0,2,3.5 -k 2 --algorithm hartigan-wong", "wrong", "Hartigan-Wong would move row 2"},
		{"1 1 2", "0,2,3.5 --method hierarchical", "wrong", "cannot tell"},
		{"1 1 1 2 2 2 2", "0,1,2,5,6,20,21 --method pam", "wrong", "nearer to another cluster's medoid"},
		{"1 1 1 1 2 2 2 2 2", "0,1,2,3,6,9,10,11,12 --method dbscan --eps 3 --min-points 4", "other-optimum", "border"},
		{"1 1 1 0", "0,1,2,9 --method dbscan --eps 1 --min-points 2", "same", ""},
		{"0 0 0 -1", "0,1,2,9 --method dbscan --eps 1 --min-points 2", "same", ""},
		{"0 0 -1 -1", "0,1,2,9 --method dbscan --eps 1 --min-points 2", "wrong", "row 3: a core point"},
	} {
		got := check(t, c.labels, c.line)
		expect(t, c.line+" "+got.Verdict, c.line+" "+c.verdict)
		expectIn(t, strings.Join(got.Reasons, " "), c.reason)
	}
}

func TestCheckAgreesWithFitAndFindsEveryCorruptedRow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, flags := range []string{
		"", "--scale z", "--distance manhattan", "--update medoid", "--algorithm macqueen", "--like r", "--like sklearn",
		"--method pam", "--method gmm", "--method hierarchical",
	} {
		labels := labelsOf(t, "iris -k 3 "+flags)
		expect(t, check(t, fmt.Sprint(labels), "iris "+flags).Verdict, "same")
		rows := slices.Sorted(slices.Values(random.Perm(50)[:3])) // of setosa, which no method mixes with the rest
		for i, row := range rows {
			labels[row], rows[i] = labels[row]%3+1, row+1
		}
		got := check(t, fmt.Sprint(labels), "iris "+flags)
		expect(t, fmt.Sprint(flags, got.Verdict, got.Differ), fmt.Sprint(flags, "wrong", rows))
		if hasCenters := !strings.Contains(flags, "gmm") && !strings.Contains(flags, "hier"); hasCenters != (got.NotNearest != nil) {
			t.Errorf("%s: not_nearest is %v", flags, got.NotNearest)
		}
	}
}

func TestCheckNamesTheSettingsThatExplainTheLabels(t *testing.T) {
	for _, c := range []struct{ own, checked, cause string }{
		{"-k 3 --scale z", "", "--scale z"},
		{"-k 5 --distance manhattan", "", "--distance manhattan"},
		{"-k 4", "-k 3", "-k 4"},
		{"-k 3 --method hierarchical --linkage single", "--method hierarchical", "--linkage single"},
	} {
		got := check(t, fmt.Sprint(labelsOf(t, "iris "+c.own)), "iris "+c.checked)
		expectIn(t, strings.Join(got.Reasons, " "), "With "+c.cause+" the run ends at these very labels.")
	}
}

func TestCheckBlamesNoDistanceThatTheMethodRefuses(t *testing.T) {
	got := check(t, fmt.Sprint(labelsOf(t, "iris -k 3 --method pam --distance gower")), "iris -k 3")
	if reasons := strings.Join(got.Reasons, " "); got.Verdict != "wrong" || strings.Contains(reasons, "gower") {
		t.Errorf("the verdict is %s: %s", got.Verdict, reasons)
	}
}

func TestCheckWordsTheCauseOfAnOptimumAsAPossibility(t *testing.T) {
	got := check(t, fmt.Sprint(labelsOf(t, "iris --start-rows 2,51,52")), "iris --start-rows 1,50,51")
	expectIn(t, strings.Join(got.Reasons, " "), "A possible cause: ", "with --start-rows 2,51,52 the run ends", "chance")

	const line = "(5,14),(8,16),(19,5),(9,4),(13,12),(16,16),(19,19) --start-rows 1,2"
	got = check(t, fmt.Sprint(labelsOf(t, line+" --distance manhattan --update mean")), line)
	expect(t, got.Verdict, "other-optimum")
	expectIn(t, strings.Join(got.Reasons, " "), "A possible cause: with --distance manhattan --update mean")
}

func TestCheckAccountsForEveryRowThatItLists(t *testing.T) {
	// Row 8 drags the first mean to 5.75, which is then nearer to row 4 than its own, 11.
	out := kstep(t, "check 0,1,2,8,11,12,13,20 --clusters 1,1,1,2,2,2,2,1 --start-rows 1,6").ok(t)
	expectIn(t, strings.Join(strings.Fields(out), " "), "1 of 8 rows differs from the run's result. "+
		"1 more agrees with it, but is nearer to another centre.", "to nearest 8 1 2 2 ", " 4 2 2 1 ")
}

func TestCheckCountsRowsAsTheFileDoesAndEndsWithTheExplorer(t *testing.T) {
	inFolderWith(t, map[string]string{"d.csv": "x,y\n1,1\n,2\n2,1\n8,8\n9,9\n", "fitted": "0\n1\n1\n1\n", "gap": "a\nNA\nNA\nb\nb\n"})
	kstep(t, "fit d.csv -k 2 --labels own.csv").ok(t)
	expectIn(t, kstep(t, "check d.csv --clusters own.csv").ok(t), "The same.")
	out := kstep(t, "check d.csv --clusters fitted").ok(t)
	expectIn(t, out, "Wrong. 1 of 4 rows", "\n3   ")
	if want := "\nkstep d.csv --clusters fitted --init greedy++ --nstart 10 --panel check\n"; !strings.HasSuffix(out, want) {
		t.Errorf("want %q at the end of\n%s", want, out)
	}
	kstep(t, "check d.csv --clusters gap").refused(t, exitFailed, "--drop-rows 3")
	kstep(t, "check d.csv --clusters 1,2").refused(t, exitFailed, "2 labels, but the data has 5 rows, of which 4 are fitted")
	kstep(t, "check d.csv --clusters nothing").refused(t, exitFailed, "no such file, and there is no column")
	kstep(t, "check d.csv").refused(t, exitUsage, "--clusters")
	kstep(t, "check - --clusters -").refused(t, exitUsage, "both be standard input")
}

func TestARunFromLabelsSaysThatItHasMovedThem(t *testing.T) {
	line := "compare " + eightNamed + " --start-rows A,B --versus start-labels=2,1,1,1,2,2,2,2"
	expectIn(t, strings.ReplaceAll(kstep(t, line).ok(t), "\n", " "), "Run B only began at the labels", "moved 1 row", "kstep check")
}

const twoClusterings = "x,y,mine,other,kmeans\n1,2,a,0,0\n2,1,a,0,0\n4,6,b,0,1\n5,8,b,1,1\n9,3,c,1,1\n11,4.5,c,1,0\n7,5.5,b,1,0\n14,9.5,c,-1,1\n"

func TestGivenClustersAreTheResult(t *testing.T) {
	inFolderWith(t, map[string]string{"d.csv": twoClusterings})
	type fit struct {
		Cluster        []int
		Names, Columns []string
		Noise          int
	}
	got := decode[fit](t, kstep(t, "fit d.csv --clusters other --json").ok(t))
	expect(t, fmt.Sprint(got), "{[1 1 1 2 2 2 2 0] [0 1] [x y] 1}")
	expectIn(t, kstep(t, "fit d.csv --clusters mine --columns x,y").ok(t), "within 45", "3 c")
	expectIn(t, kstep(t, "fit d.csv --clusters mine").err, `"kmeans" (earlier fit)`, `"other" too, whose values may be cluster labels`)
	expectIn(t, kstep(t, "report d.csv --clusters other -o -").ok(t), "made elsewhere", "label 0")
	expectIn(t, kstep(t, "plot d.csv --clusters other -o -").ok(t), "label 1")

	compared := decode[struct {
		ARI  float64
		A, B struct {
			Columns []string
			Command string
		}
	}](t, kstep(t, "compare d.csv --clusters mine --versus clusters=other --json").ok(t))
	expect(t, fmt.Sprintf("%.7f %v", compared.ARI, compared.A), "0.1304348 {[x y] kstep fit d.csv --exclude other --clusters mine}")
	expect(t, fmt.Sprint(compared.B.Columns), "[x y]")
	expectIn(t, kstep(t, "compare d.csv --clusters other --json").ok(t), "kstep fit d.csv --exclude other -k 2")

	for _, command := range []string{"choose", "restarts", "steps", "fit --stability", "fit -k 2"} {
		kstep(t, command+" d.csv --clusters mine").refused(t, exitUsage, "nothing is fitted")
	}
	kstep(t, "fit d.csv --clusters mine --method pam").refused(t, exitUsage, "kstep check")
}
