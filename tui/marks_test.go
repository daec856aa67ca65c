package tui

import (
	"regexp"
	"testing"
)

func TestTheCheckPanelMarksTheRowsThatItListsByTheirClusters(t *testing.T) {
	d := open(t, "data (0,0),(1,1),(2,0),(8,1),(11,0),(12,1),(13,0),(20,1)", "clusters 1,1,1,2,2,2,2,1",
		"panel check", "start-rows 1,6")
	d.shows("1 more agrees with it", "These 2 are marked.").lacks("✘")
	if boxed := regexp.MustCompile(`48;[\d;]+m([●▲])`).FindAllStringSubmatch(d.View(), -1); len(boxed) != 2 ||
		boxed[0][1] == boxed[1][1] {
		t.Errorf("want a boxed row of each cluster, but got %q in\n%s", boxed, d.View())
	}
}

func TestAPointThatHadNoClusterHasJoinedOne(t *testing.T) {
	teach(t, "dbscan").hit("n n").shows("1 just joined").lacks("changed")
}

// onSlide opens a shipped lesson at a slide, counted from 1.
func onSlide(t *testing.T, name string, slide int) *driver {
	t.Helper()
	d := teach(t, name)
	d.resize(100, 28)
	d.showSlide(slide-1, true)
	d.resize(100, 28)
	return d
}

func TestAPlotUnderASlideHasItsLegend(t *testing.T) {
	onSlide(t, "2", 5).shows("A plateau", "changed cluster")
}

func TestUnderASlideTheCursorIsOnTheRulesChoice(t *testing.T) {
	onSlide(t, "7", 11).lacks("which enter loads").hit("enter").shows("k 2")
	onSlide(t, "14", 9).hit("enter").shows("k 2")
	open(t, "data iris", "panel elbow", "chart silhouette").shows("k = 3, which enter loads", "◆ the rule's choice")
}

func TestASlideThatAsksForKDoesNotShowIt(t *testing.T) {
	onSlide(t, "14", 5).shows("k 3").hit("n").shows("How many branches").lacks("k 3")
	onSlide(t, "15", 6).shows("BIC scores").lacks("k 3")
}

func TestASlideThatDoesNotSpeakOfGapsHidesThem(t *testing.T) {
	onSlide(t, "7", 7).shows("mean silhouette").lacks("gaps")
	teach(t, writeFile(t, "own.md", "Is there a gap between them?\n```kstep\ndata separated\nstep end\npanel silhouette\n```")).
		shows("gaps")
}
