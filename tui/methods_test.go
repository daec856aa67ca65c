package tui

import (
	"os"
	"strings"
	"testing"
)

func writeData(t *testing.T, name, content string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestOneKeyGoesRoundTheMethodsAndKeepsTheirSettings(t *testing.T) {
	d := open(t, "data ruspini", "k 5", "seed 7").hit("enter")
	for _, want := range []string{"hierarchical K", "gmm K", "dbscan K", "pam K", "spectral K", "seed 7"} {
		if d.hit("K").shows(want); !d.env.Work.Shown().Ended() {
			t.Errorf("with %s, the run is not finished", want)
		}
	}
	d.leavesWith("kstep ruspini -k 5 --seed 7 --step end")
}

func TestTheCutMovesInOneTree(t *testing.T) {
	d := open(t, "data "+eightPoints, "method hierarchical", "linkage complete", "height 3.3").hit("enter").shows("leaves 4 clusters")
	d.hit("-").shows("k 3", "between heights 3.606 and 7.28").hit("+ +").shows("k 5", "between heights 2 and 3.162")
	d.hit("left").shows("Merge 7 of 7").hit("home").shows("Start.")
}

func TestKeysThatAMethodLacksSayWhy(t *testing.T) {
	d := open(t, "data rings", "method dbscan")
	for key, want := range map[string]string{"s": "has no random start", "r": "has no restarts", "T": "builds no tree", "H": "has no score"} {
		d.hit(key).shows(want)
	}
	if help := d.hit("? ?").shows("the working").plain(); strings.Contains(help, "half") || strings.Contains(help, "history") {
		t.Errorf("the help offers what DBSCAN lacks:\n%s", help)
	}
	d.hit("esc e l").leavesWith("kstep rings --method dbscan --log-scale --panel elbow")
}

func TestAComparisonDropsWhatTheMethodDoesNotTake(t *testing.T) {
	d := open(t, "data rings", "versus init=farthest").hit("K K K").set("versus nstart=3").shows("nstart does not apply to dbscan")
	d.leavesWith("kstep rings --method dbscan")
}

func TestBorderlineRowsAreThoseOfTheMethod(t *testing.T) {
	open(t, "data iris", "method gmm", "nstart 10").hit("enter R tab 2").shows("probability", "least sure")
	open(t, ninePoints, "method dbscan", "eps 2", "min-points 3").hit("enter R 2").shows("▸E", "border", "any border points first")
}

func TestTheProfileCountsNoNoise(t *testing.T) {
	screen := open(t, ninePoints, "method dbscan", "eps 2", "min-points 3").hit("f").plain()
	if !strings.Contains(strings.Join(strings.Fields(screen), " "), "rows 8 5 3") {
		t.Errorf("want 8 rows, in clusters of 5 and 3:\n%s", screen)
	}
}

func TestATreeLeavesRoomForTheNotesOnAFile(t *testing.T) {
	writeData(t, "own.csv", "age,income\n21,20000\n35,90000\n,40000\n50,31000\n64,55000\n")
	open(t, "data own.csv", "method hierarchical").shows("4 of 5 rows", "F Scale")
}

func TestATableOfDistancesTakesOneCommand(t *testing.T) {
	writeData(t, "d.csv", "name,a,b,c,d,e\na,0,,,,\nb,9,0,,,\nc,3,7,0,,\nd,6,5,9,0,\ne,11,10,2,8,0\n")
	d := open(t, "data d.csv", "k 1")
	if notes := d.env.Work.Shown().Advice; notes != nil {
		t.Errorf("the other half is taken for gaps: %v", notes)
	}
	d.set("distance given").shows("hierarchical", "given")
}

func TestAPictureIsPaintedInTheMeansOfATree(t *testing.T) {
	writeData(t, "flag.png", smallPNG(t, 6, 4))
	open(t, "data flag.png", "method hierarchical", "k 2", "step 0").shows("no colours to paint with yet").hit("enter").shows("2 colours")
}

func TestTheEditorRefitsUnderAnotherMethod(t *testing.T) {
	open(t, ninePoints, "method dbscan", "eps 2", "min-points 3").hit("m").shows("method dbscan", "clusters", "noise")
}

func TestTheTimelineOfTwoMethodsNeverRunsBack(t *testing.T) {
	d := open(t, "data "+eightPoints, "versus method=hierarchical", "panel compare")
	for before := 0; !d.env.Work.Shown().Ended(); {
		step := d.hit("space").env.Work.Shown().Step()
		if step <= before {
			t.Fatalf("from step %d to %d:\n%s", before, step, d.plain())
		}
		before = step
	}
}
