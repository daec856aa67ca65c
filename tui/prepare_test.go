package tui

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// openShops opens a table with codes, gaps, and a skewed column that drowns the others.
func openShops(t *testing.T, commands ...string) *driver {
	t.Helper()
	t.Chdir(t.TempDir())
	table := "region,sales,staff,owner\n"
	for i := range 100 {
		staff := fmt.Sprint(3 + i*7%11)
		if i%20 == 0 {
			staff = ""
		}
		table += fmt.Sprintf("%d,%.1f,%s,%c\n", 1+i%3, math.Exp(float64(i*37%100)/10), staff, 'p'+i%2)
	}
	if err := os.WriteFile("shops.csv", []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	return open(t, append([]string{"data shops.csv"}, commands...)...)
}

func TestEachRemedyTakesOneKeyAndIsUndone(t *testing.T) {
	d := openShops(t).shows(`F Column "region" looks like`)
	d.leavesWith("kstep shops.csv")
	d.hit("F").shows("exclude region", "Press u to undo")
	d.hit("F F F").shows("missing median", "log sales", "z-score").hit("F").shows("Nothing to fix")
	d.leavesWith("kstep shops.csv --exclude region --missing median --log sales --scale z")
	d.hit("+ u u").leavesWith("kstep shops.csv --exclude region --missing median -k 4")
	d.hit("u u").leavesWith("kstep shops.csv -k 4")
	d.hit("u").shows("Nothing to undo")
	d.hit("o").shows("4 take logs").hit("4 esc").leavesWith("kstep shops.csv --log sales --scale z -k 4")
}

func TestUndoBringsBackTheStartAndPassesOverWhatWasRefused(t *testing.T) {
	d := open(t, "data faithful", "centers 2,50;4,80").set("exclude waiting").set("log nosuch").shows("Not done")
	d.hit("u").leavesWith("kstep faithful --centers '2,50;4,80'")
	d.set("clip 5").set("data iris").hit("u").shows("Nothing to undo")
}

func TestATinyClusterIsOfferedOnceTheRunHasEnded(t *testing.T) {
	points := writeFile(t, "points.csv", "x\n"+strings.Repeat("1\n2\n3\n21\n22\n23\n", 6)+"40\n")
	d := open(t, "data "+points, "start-rows 1,4,37").hit("F").shows("Nothing to fix")
	d.hit("enter").shows("Drop 1 row: cluster 3 has").set("k 2").hit("F").shows("Nothing to fix")
	d = open(t, "data "+points, "centers 2;22;40").hit("enter F").shows("drop-rows 1 row", "row 37 is left out")
	if rows := d.env.Work.Shown().Problem.Data.Rows(); rows != 36 {
		t.Errorf("%d rows are fitted", rows)
	}
}

func TestTheColumnViewTakesEveryStep(t *testing.T) {
	d := openShops(t, "panel columns").hit("E down l down down E g C z P").write("2").hit("enter")
	d.shows("3 indicators", "2 indicators", "4 of 4 columns", "components 2 (")
	d.leavesWith("kstep shops.csv --encode region,owner --missing median --clip 1 --log sales --scale z --components 2 --panel columns")
	d.hit("space up up l").leavesWith("kstep shops.csv --columns region,sales,staff --encode region --missing median --clip 1 --scale z --panel columns")
	d.hit("up l").shows("No log")
}

func TestAxesAndTablesAreTrueUnderLogs(t *testing.T) {
	// The mean of log 10 and log 1000 is log 100.
	d := open(t, "data "+writeFile(t, "two.csv", "x,y\n9,1\n999,3\n"), "log x", "k 1", "step end").shows("log(1 + x)", "99.0")
	d.hit("m").click(20, 10).hit("esc")
	if drawing := d.env.Work.Drawing(d.env.Work.Settings().Data); drawing != nil {
		t.Errorf("logs were taken for the data's own values: %s", drawing.CSV)
	}
}

// The scores are those of prcomp(USArrests, scale. = TRUE) in R.
func TestTheInspectorGivesARowsComponents(t *testing.T) {
	open(t, "data usarrests", "scale z", "components 2", "inspect Alabama").shows("236", "0.97566", "-1.122", "PC1 (62.0%)")
}

func TestOneKeyGivesTheResultOfFit(t *testing.T) {
	for _, commands := range [][]string{{"k 5"}, {"k 4", "scale z", "seed 9"}, {"k 3", "like-r"}, {"start-rows 2,3"}} {
		d := openShops(t, commands...)
		shown := d.env.Work.Shown()
		fit, err := analysis.NewFit(t.Context(), shown.Problem, shown.Settings.For(settings.Fit), nil)
		if err != nil {
			t.Fatal(err)
		}
		if d.hit("B"); !slices.Equal(d.frame().Labels, fit.Result.Labels) {
			t.Errorf("%q: got %v, but fit gives %v", commands, d.frame().Labels, fit.Result.Labels)
		}
	}
	openShops(t).shows("B best", "Press B")
}
