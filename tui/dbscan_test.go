package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
)

const ninePoints = "data A(1,1), B(2,1), C(2,2), D(3,2), E(5,2), F(7,5), G(7,6), H(8,5), I(2,6)"

func TestEpsAndMinPointsChangeLive(t *testing.T) {
	d := open(t, "data rings", "method dbscan").hit("enter").shows("eps 1.3", "With 2 clusters")
	d.hit("- -").shows("eps 1 ", "With 17 clusters")
	d.hit("+ + +").shows("eps 1.6", "With 2 clusters")
	d.hit("} } {").shows("min-points 6", "eps 1.6", "done")
	d.hit("home +").shows("eps 1.8", "Start.")
	d.set("data ruspini").shows("eps 20", "min-points 5")
}

func TestTheKneeCanBeLoaded(t *testing.T) {
	open(t, "data rings", "method dbscan", "eps 0.5").hit("e").shows("eps 0.5", "knee 1.3").hit("enter").shows("eps 1.3", "With 2 clusters")
}

func TestTheInspectorSaysWhatKindAPointIs(t *testing.T) {
	d := open(t, ninePoints, "method dbscan", "eps 2", "min-points 3")
	d.set("inspect E").shows("2 points are within 2", "not a core point")
	d.hit("enter").shows("its neighbour D", "border")
	d.set("inspect D").shows("4 points are within 2", "neighbour of B")
	d.set("inspect I").shows("1 point is within 2", "it is noise")
}

func TestEveryPanelTakesNoClustersAndOverAThousand(t *testing.T) {
	t.Chdir(t.TempDir())
	grid := "x,y,kind\n"
	for i := range engine.MaxK + 50 {
		grid += fmt.Sprintf("%d.5,%d.5,%c\n", i%35, i/35, 'a'+i%3)
	}
	if err := os.WriteFile("grid.csv", []byte(grid), 0o600); err != nil {
		t.Fatal(err)
	}
	for minPoints, sentence := range map[string]string{"1": "With 1,050 clusters", "2": "All noise."} {
		d := open(t, "data grid.csv", "method dbscan", "eps 0.5", "min-points "+minPoints).hit("enter")
		for _, key := range strings.Fields("e h t f R W H c I") {
			d.hit(key + " esc").shows(sentence)
		}
	}
}
