package tui

import "testing"

func TestExcludedColumnsAreShownAndCanBeTickedAgain(t *testing.T) {
	d := open(t, "data iris").set("exclude Sepal.Length,2").set("panel columns").shows("2 of 5 columns", "excluded")
	d.leavesWith("kstep iris --exclude Sepal.Length,2 --panel columns")
	d = open(t, "data iris", "exclude 1:2", "panel columns").hit("space").shows("3 of 5 columns").hit("enter")
	d.leavesWith("kstep iris --columns Sepal.Length,Petal.Length,Petal.Width")
}
