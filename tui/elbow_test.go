package tui

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

func TestTheElbowPanelPointsAtTheBendUnlessKWasChosen(t *testing.T) {
	separated, _ := analysis.FindBuiltin("separated")
	path := writeFile(t, "own.csv", string(separated.CSV()))
	open(t, "data "+path).shows("k 3").hit("e enter").shows("k 4")
	open(t, "data "+path).hit("e right enter").shows("k 5")
	open(t, "data "+path, "k 2").hit("e enter").shows("k 2")
}

func TestTheElbowPanelSaysWhenItsScaleHidesTheBend(t *testing.T) {
	open(t, "data overlapping", "panel elbow").shows("this scale hides the bend at 4").hit("l").shows("log scale look for the bend")
	d := open(t, "data ruspini", "panel elbow")
	d.resize(80, 18)
	d.shows("within SS look for the bend").set("ascii").shows("hides the bend at 4")
}

func TestAFinishedSweepOfLargeDataShowsNoEstimate(t *testing.T) {
	var csv strings.Builder
	if err := datasets.WriteBlobs(&csv, datasets.BlobOptions{Rows: 50_000, Dims: 1, Groups: 2, Spread: 20, Seed: 1}); err != nil {
		t.Fatal(err)
	}
	d := open(t, "data "+writeFile(t, "large.csv", csv.String()), "k 2", "k-max 2", "nstart 1", "panel elbow").shows("look for the bend")
	if screen := d.plain(); strings.Contains(screen, "~") || strings.Contains(screen, "provisional") {
		t.Errorf("the screen is\n%s", screen)
	}
}
