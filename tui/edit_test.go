package tui

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// drawThreeGroups sprays twenty points in each of three places, by keyboard.
func drawThreeGroups(d *driver) *driver {
	return d.hit("m B h h k enter enter l l l l enter enter h h j j enter enter")
}

func TestDrawnGroupsAreClusteredAndSaved(t *testing.T) {
	d := drawThreeGroups(open(t, "data iris", "init farthest")).shows("60 points").hit("esc enter")
	if sizes := d.frame().Sizes; !slices.Equal(sizes, []int{20, 20, 20}) {
		t.Errorf("the clusters have sizes %v", sizes)
	}
	path := filepath.Join(t.TempDir(), "mine.csv")
	d.hit("q").shows("not saved").hit("esc")
	if d.left {
		t.Fatal("it left although the question was cancelled")
	}
	d.hit("q y").write(path).hit("enter")
	if !d.left {
		t.Fatalf("it stayed after saving:\n%s", d.plain())
	}
	if again := drive(t, launch{settings: d.env.Work.Saved(d.env.Work.Settings())}); !reflect.DeepEqual(again.frame(), d.frame()) {
		t.Errorf("the saved file gives\n%s", again.plain())
	}
}

func TestADrawingOutlivesOtherData(t *testing.T) {
	d := drawThreeGroups(open(t, "data iris")).hit("esc").set("data ruspini").hit("d pgdown pgdown enter").shows("drawing", "60 of 60 rows")
	d.hit("q n")
	if !d.left {
		t.Error("it would not leave")
	}
}

func TestASignalDoesNotLoseADrawing(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	report := drawThreeGroups(open(t, "data iris")).saveDrawingsToTemp()
	found, _ := filepath.Glob(filepath.Join(os.TempDir(), "kstep-drawing-*.csv"))
	if len(found) != 1 || !strings.Contains(report, found[0]) || strings.Count(readFile(t, found[0]), "\n") != 61 {
		t.Errorf("found %v after %q", found, report)
	}
}

func TestTheMeanFollowsADraggedPointAndUndoBringsItBack(t *testing.T) {
	d := open(t, "data "+writeFile(t, "four.csv", "x,y\n0.5,0\n0,10\n10,0\n10,10\n"), "k 1", "zoom -10,-10,40,20").hit("enter m")
	before := d.frame().Centers[0]
	col, row := d.find("●")
	d.drag(col, row, col+20, row).hit("esc")
	moved := d.env.Work.Shown().Problem.Data
	if after := d.frame().Centers[0]; after[0] < before[0]+3 || !slices.Equal(after, moved.Mean()) {
		t.Errorf("the centroid went from %v to %v, and the mean is %v", before, after, moved.Mean())
	}
	d.hit("u esc")
	if data := d.env.Work.Shown().Problem.Data; !slices.Equal(data.Mean(), before) {
		t.Errorf("after undo the mean is %v, not %v", data.Mean(), before)
	}
	d.hit("m U esc")
	if !slices.Equal(d.env.Work.Shown().Problem.Data.Mean(), moved.Mean()) {
		t.Error("redo did not move the point again")
	}
}

func TestCentroidsArePlacedAndErasedByHand(t *testing.T) {
	d := open(t, "data separated").hit("enter m").shows("21,133")
	d.hit("c").click(40, 4).shows("k 5").hit("x").click(40, 4).shows("k 4", "21,133")
	d.hit("tab l enter")
	if strings.Contains(d.plain(), "21,133") {
		t.Error("the sums of squares did not follow the centroid")
	}
	d.hit("space").shows("given centres", "Iteration 1").hit("enter").shows("21,133")
	d.hit("q")
	if !d.left {
		t.Error("moving centroids left something to save")
	}
}

func TestErasingAndAddingOnOneColumn(t *testing.T) {
	d := open(t, "data line")
	col, row := d.find("●●")
	d.hit("m a enter").shows("71 points").hit("x").click(col, row).hit("esc")
	if rows := d.env.Work.Shown().Problem.Data.Rows(); rows >= 70 {
		t.Errorf("%d rows are left", rows)
	}
}

func TestAViewThatCannotBeEditedSaysWhy(t *testing.T) {
	open(t, "data iris").hit("m").shows("principal components").hit("enter m").shows("150 points")
	open(t, "data iris").hit("P m").shows("only some of the 4 fitted columns")
	open(t, "data faithful", "scale z").hit("m a enter").shows("would change the scaling")
}

func TestOpeningTheEditorLeavesAKeptEmptyClusterWhereItIs(t *testing.T) {
	d := open(t, "data shoppers", "distance manhattan", "empty keep", "centers (1,11),(9,3),(90,90)", "step end").hit("m")
	d.shows("manhattan medians", "3 empty 90.0 90.0", "sum of distances 29")
}
