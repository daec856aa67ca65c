package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/plot"
)

func watch(t *testing.T, commands ...string) *driver {
	d := open(t, commands...)
	d.watching = true
	return d
}

func TestSpaceShowsTheAssignmentAndThenTheUpdate(t *testing.T) {
	d := watch(t, "data separated").hit("space").shows("Assign. Each of the 200 points joined")
	if half := open(t, "data separated", "step 0.5"); !strings.Contains(half.plain(), strings.Split(d.plain(), "\n")[8]) {
		t.Errorf("the pause shows\n%s\nbut the half step is\n%s", d.plain(), half.plain())
	}
	d.tick()
	d.shows("Iteration 1", "Update.").equalsAFreshStart()
	d.hit("space").shows("Iteration 2", "Assign. 28 points", "28 changed cluster")
}

func TestNoKeyWaitsForThePause(t *testing.T) {
	for _, keys := range []string{"space", "space space space", "left", ".", ",", "enter", "I", "m", "+", "h", "q"} {
		d, want := watch(t, "data separated", "step 1").hit("space "+keys), open(t, "data separated", "step 2").hit(keys)
		if d.frame().Step != want.frame().Step || d.exitMessage() != want.exitMessage() {
			t.Errorf("%s leads to step %d, want %d:\n%s", keys, d.frame().Step, want.frame().Step, d.plain())
		}
		before := d.plain()
		if d.tick(); d.plain() != before {
			t.Errorf("after %s the screen still changes, from\n%s\nto\n%s", keys, before, d.plain())
		}
	}
}

func TestTheMarkedPointsAreThoseThatMoveNext(t *testing.T) {
	for _, run := range []string{
		"data separated", "data iris|seed 3", "data overlapping|distance manhattan", "data overlapping|update medoid",
		"data overlapping|algorithm macqueen|k 6", "data uniform|algorithm hartigan-wong|k 9", "data iris|like sklearn|k 6|max-iter 2",
		"data 0, 1, 2, 3, 4, 7|centers 0;1", "data astronaut|panel none|max-iter 4",
	} {
		d, marked := open(t, strings.Split(run, "|")...).hit(". ."), 0
		for ; d.frame().End == engine.Running; d.hit("space") {
			shown := d.env.Work.Shown()
			after, err := shown.Run.Frame(t.Context(), shown.Run.StepOf(shown.Frame.Iteration+1))
			if err != nil {
				t.Fatal(err)
			}
			var movers []int32
			for row, label := range shown.Frame.Labels {
				if after.Labels[row] != label {
					movers = append(movers, int32(row))
				}
			}
			if !slices.Equal(shown.Next.Changed, movers) {
				t.Fatalf("%s, step %d: rows %v are marked, but %v move", run, shown.Frame.Step, shown.Next.Changed, movers)
			}
			if marked += len(movers); len(movers) > 0 {
				d.shows(fmt.Sprintf("%d will move", len(movers)%1000))
			}
		}
		if d.lacks("will move"); marked == 0 {
			t.Errorf("%s marks nothing", run)
		}
	}
}

func TestEveryMarkHasItsLegendInASmallWindow(t *testing.T) {
	d := drive(t, launch{settings: state(t, "data separated", "step 2"), look: plot.Look{Depth: plot.NoColor}})
	d.shows("28 changed", "? 30 will move", "[1] centroid", "× was here", "─ path", "border", "Now 30 points are")
	if marks := strings.Count(d.plain(), "?"); marks < 10 {
		t.Errorf("the plot has only %d marks:\n%s", marks, d.plain())
	}
	d.set("ascii").shows("* 28 changed", "? 30 will move", "x was here", ":: border")
	d.set("overlays -changed").lacks("28 changed").lacks("? 30")
	open(t, "data iris", "method pam", "step end").shows("1 medoid")
	open(t, "data iris", "method hierarchical", "step 2").shows("still alone")
	open(t, "data separated", "init kmeans++", "step pick-1").shows("likelier to be picked", "( ) see below")
}

func TestPseudocodeFollowsTheRun(t *testing.T) {
	open(t, "data separated").shows("▸ place 4 centroids", "minimise Σ |point − centroid|²", "k-means will seek 4 clusters").lacks("rows 68").lacks("--truth")
	open(t, "data separated", "ascii").shows("minimise sum |point -")
	for commands, want := range map[string][]string{
		"step 0.5":                                   {"▸ assign points"},
		"step 1":                                     {"▸ set centroids to the means", "within SS by iteration"},
		"step end":                                   {"▸ repeat until no point moves"},
		"step end|max-iter 1":                        {"▸ set centroids"},
		"step end|stop shift":                        {"▸ repeat until shift < tol"},
		"step 1|distance manhattan":                  {"▸ set centroids to the medians", "minimise Σ manhattan distances"},
		"step 1|update median":                       {"cost, which can rise"},
		"step 1|algorithm macqueen":                  {"▸ point by point"},
		"step 0.5|algorithm hartigan-wong":           {"▸ move a point if SS falls"},
		"data line|algorithm exact":                  {"▸ keep the best cuts"},
		"method gmm|step 0.5":                        {"▸ E:", "maximise the log-likelihood"},
		"method pam|step 1":                          {"▸ pick 4 medoids", "minimise Σ euclidean distances"},
		"method dbscan|step 1":                       {"▸ find cores"},
		"method dbscan|step 2":                       {"▸ a free core starts"},
		"method dbscan|step 3":                       {"▸ its cores add"},
		"method hierarchical|step 2|linkage single":  {"▸ keep merging", "single: two clusters"},
		"method hierarchical|step end|height 90":     {"▸ cut at height 90"},
		"method hierarchical|distance manhattan|k 2": {"cut into 2 clusters", "Ward's"},
	} {
		d := open(t, strings.Split("data separated|"+commands, "|")...)
		d.resize(100, 28)
		d.shows(want...)
	}
}

func TestBuiltInDataHasOnlyTheNotesThatMatter(t *testing.T) {
	open(t, "data penguins").hit("o").shows("Left out 2 of 344 rows", "body_mass_g").lacks("--truth").lacks("Not fitted")
}
