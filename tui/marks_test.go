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
