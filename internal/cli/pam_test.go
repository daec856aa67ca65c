package cli

import (
	"slices"
	"strings"
	"testing"
)

const (
	fiveDistances = "name,a,b,c,d,e\na,0,9,3,6,11\nb,9,0,7,5,10\nc,3,7,0,9,2\nd,6,5,9,0,8\ne,11,10,2,8,0\n"
	givenPAM      = " --distance given --method pam"
)

// The costs are worked by hand from the table.
func TestPAMStepsOfATable(t *testing.T) {
	type step struct {
		Step    string
		In, Out int
		Cost    float64
	}
	for flags, want := range map[string][]step{
		" -k 2":             {{"pick", 3, 0, 21}, {"pick", 4, 0, 10}},
		" --start-rows a,b": {{"swap", 3, 1, 10}},
	} {
		got := decode[struct{ Iterations []step }](t, piped(t, fiveDistances, "steps - --json"+givenPAM+flags).ok(t))
		if !slices.Equal(got.Iterations, want) {
			t.Errorf("%s: got %v, want %v", flags, got.Iterations, want)
		}
	}
	worked := strings.Join(strings.Fields(piped(t, fiveDistances, "steps - --start-rows a,b"+givenPAM).ok(t)), " ")
	expectIn(t, worked, "cost = 0 + 0 + 3 + 5 + 10 = 18", "row for a for b c 10* 15 d 21 16 e 16 17", "c replaces a as medoid 1", "That saves 8")
}

func TestAFitOfATableShowsNothingOfItsDrawing(t *testing.T) {
	for _, method := range []string{"pam -k 2", "hierarchical -k 2 --linkage single", "dbscan --eps 5 --min-points 2"} {
		flags := " - --distance given --method " + method
		expect(t, piped(t, fiveDistances, "fit"+flags+" --labels -").ok(t), "name,cluster\na,1\nb,2\nc,1\nd,2\ne,1\n")
		saved := piped(t, fiveDistances, "fit"+flags+" --json").ok(t)
		if got := decode[struct{ WithinSS []float64 }](t, saved).WithinSS; !agree([]any{got[0], got[1]}, []any{(9 + 121 + 4) / 3.0, 25 / 2.0}) || strings.Contains(saved, "centers") {
			t.Errorf("%s: got %s", method, saved)
		}
		for _, command := range []string{"fit", "fit --json", "steps", "steps --json", "compare --json", "report -o -"} {
			if out := piped(t, fiveDistances, command+flags).ok(t); strings.Contains(out, "MDS") {
				t.Errorf("%s%s names an axis of the drawing:\n%s", command, flags, out)
			}
		}
	}
}

func TestDroppedRowsLeaveATable(t *testing.T) {
	expect(t, piped(t, fiveDistances, "fit - -k 2 --drop-rows c --labels -"+givenPAM).ok(t), "name,cluster\na,1\nb,1\nc,\nd,1\ne,2\n")
}

func TestWhatNeedsPointsIsRefusedForATable(t *testing.T) {
	inFolderWith(t, map[string]string{"d.csv": fiveDistances})
	write(t, "fit.json", kstep(t, "fit d.csv -k 2 --json"+givenPAM).ok(t))
	for line, want := range map[string]string{
		"fit d.csv -k 2 --distance given":                           "does not apply to kmeans",
		"fit d.csv -k 2 --distance given --method gmm":              "does not apply to gmm",
		"fit d.csv -k 2 --scale z" + givenPAM:                       "scale needs the rows' own columns",
		"choose d.csv --gap" + givenPAM:                             "gap needs the rows' own columns",
		"compare d.csv -k 2 --versus distance=manhattan" + givenPAM: "in both or in neither",
		"predict fit.json d.csv":                                    "given distances",
	} {
		expectIn(t, kstep(t, line).err, want)
	}
}

func TestATableWithoutItsFlagGetsANote(t *testing.T) {
	for _, table := range []string{fiveDistances, "a 0\nb 9 0\nc 3 7 0\nd 6 5 9 0\n", "  1 2 3\n2 9    \n3 3 7  \n4 6 5 9\n"} {
		expectIn(t, piped(t, table, "fit - -k 2").err, "--distance given")
	}
	if notes := piped(t, "0,1,2\n1,0,3\n2,4,0\n", "fit - -k 2").err; strings.Contains(notes, "--distance given") {
		t.Errorf("points get the note: %s", notes)
	}
}

// 5 is as near to 0 as to 10. Cluster 1 is about 10, but the medoid in the first row is 0.
func TestPredictBreaksTiesAsPAMDoes(t *testing.T) {
	inFolderWith(t, map[string]string{"x.csv": "x\n11\n0\n-1\n-2\n10\n12\n5\n9\n1\n8.5\n"})
	fit := "fit x.csv --method pam --start-rows 2,5"
	expectIn(t, kstep(t, fit+" --labels labels.csv").ok(t), "They are rows 5 and 2.")
	expectIn(t, read(t, "labels.csv"), "\n5,2\n")
	expect(t, piped(t, kstep(t, fit+" --json").ok(t), "predict - x.csv").ok(t), read(t, "labels.csv"))
}

func TestPAMChoosesBySilhouette(t *testing.T) {
	expectIn(t, kstep(t, "choose ruspini --method pam --k-max 6").ok(t), "PAM goes by the silhouette, which chooses k = 4.", "0.7377*")
}
