package tui

import "testing"

func TestAfterTheLastAssignmentACentroidIsNotPassedOffAsAMean(t *testing.T) {
	d := open(t, "data overlapping", "k 6", "like sklearn", "max-iter 2", "step end").shows("Last assignment", "between / total ─────── -")
	d.set("inspect c2").shows("5.2613", "(6.1881, 91.789)", "update follows the last")
}
