package tui

import (
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/methods"
)

func TestTSNEIsOfferedWhereTheComponentsHideMuch(t *testing.T) {
	if screen := open(t, "data iris").plain(); strings.Contains(screen, "untangle") {
		t.Errorf("it is offered for iris:\n%s", screen)
	}
	d := open(t, "data digits").shows("E untangle").hit("E").shows("distances and sizes mean little", "E axes")
	plane := d.env.Work.Shown().Plane
	if d.hit("space enter +"); d.env.Work.Shown().Plane != plane || plane.Settling != nil {
		t.Error("the layout is unfinished, or was made again")
	}
	d.hit("E").shows("PC1")
}

func TestTSNEFollowsTheSeedAndTheDistance(t *testing.T) {
	d := open(t, "data iris", "tsne")
	for _, command := range []string{"seed 2", "distance manhattan", "scale z"} {
		before := d.env.Work.Shown().Plane.Row(0)
		if d.set(command).env.Work.Shown().Plane.Row(0) == before {
			t.Errorf("%s leaves the layout as it was", command)
		}
	}
	d.hit("P").shows("PC1").hit("E x").shows("Sepal.Length")
}

func TestEscapeCancelsTSNE(t *testing.T) {
	d := open(t, "data iris")
	d.held = true
	d.hit("E").finishOne(0)
	if !d.env.Work.IsLayingOut() {
		t.Fatal("nothing is being laid out")
	}
	d.held = false
	d.hit("esc").shows("Cancelled.", "PC1").leavesWith("kstep iris")
}

func TestTSNEOfTooFewRowsIsRefused(t *testing.T) {
	open(t, "data (1,2) (1,2) (3,4) (5,9)", "k 2").hit("E").shows("needs 5 different rows", "has 3")
}

func TestOnlyRowsAreDrawnWhereOnlyRowsHavePlaces(t *testing.T) {
	for _, view := range []string{"tsne", "x Species"} {
		for _, method := range []string{"kmeans", "gmm", "dbscan", "pam", "hierarchical"} {
			d := open(t, "data iris", "method "+method, view)
			for _, keys := range []string{"space", "space", "enter", "R", "esc m enter", "esc c"} {
				shown := d.hit(keys).env.Work.Shown()
				s, _ := shown.Settings.Set("overlays", "+within,+between")
				drawn := methods.Scene(shown.Plane, shown.Frame, s)
				if !shown.Plane.PlacesOnlyRows() {
					continue
				}
				if drawn.Regions != nil || drawn.Outlines != nil || drawn.GrandMean != nil || drawn.Spokes || drawn.Note != "" {
					t.Errorf("%s, %s, %s: got %+v", view, method, keys, drawn)
				}
				x, _ := drawn.Cloud.Columns()
				for _, centroid := range drawn.Centroids {
					if centroid.Trail != nil || centroid.At.Finite() && !slices.Contains(x, centroid.At.X) {
						t.Errorf("%s, %s, %s: a badge has a trail, or is on no row: %+v", view, method, keys, centroid)
					}
				}
			}
		}
	}
}

func TestAnyColumnIsAnAxis(t *testing.T) {
	path := writeFile(t, "visits.csv", "id,a,b,when,day,town,empty\n"+
		"11,1,2,2024-01-05,5/1/2024,Łódź,\n12,2,1,2024-03-01 12:00,1/3/2024,Ayr,\n13,8,9,,2/3/2024,Ayr,\n"+
		"14,9,8,2024-06-30,30/6/2024,,\n15,9,9,2024-06-01,1/7/2024,Łódź,\n")
	d := open(t, "data "+path, "k 2")
	d.set("x when").shows("2024-0", "1 gap not drawn")
	if plane := d.env.Work.Shown().Plane; plane.Row(1).X-plane.Row(0).X != 56.5 {
		t.Errorf("the first two dates are at %v and %v", plane.Row(0), plane.Row(1))
	}
	d.set("y town").shows("Ayr", "Łódź", "2 gaps not drawn")
	d.set("x day").shows("2/3/2024", "day (file order)")
	d.set("x empty").shows("has no values")
	d.set("x a")
	var visited []string
	for range 5 {
		visited = append(visited, d.hit("x").env.Work.Shown().Plane.Across)
	}
	if got := strings.Join(visited, " "); got != "b id when day a" {
		t.Errorf("x goes through %s", got)
	}
}
