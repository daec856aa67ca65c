package tui

import "testing"

func TestASeriesIsDrawnWithItsTableOneKeyAway(t *testing.T) {
	csv := "t1,t2,t3,t4\n1,2,3,4\n2,3,4,5\n1,3,50,90\n2,2,52,91\n"
	d := open(t, "data "+writeFile(t, "series.csv", csv), "start-rows 1,3").hit("f")
	d.shows("1 (2 rows)", "line: mean; band: middle half", "4 table").hit("4").shows("▸t1 0%", "4 drawing")
	d.hit("4 A").shows("line: median")
}

func TestTheHeatMapOfDistancesHasThemInTheTreesOrder(t *testing.T) {
	d := open(t, "method hierarchical", "data testdata/distances.txt", "distance given", "k 2").hit("#")
	d.shows("11 the given distance", "the order of the tree")
}
