package cli

import (
	"strings"
	"testing"
)

func TestTheFigureOfRestartsSaysWhoseBestItShows(t *testing.T) {
	svg := kstep(t, "plot overlapping --panel restarts --size 1600x1000 -o -").ok(t)
	expectIn(t, svg, "Best by random-points: 27,668", "27,667, the lowest by any initialiser", ">64%<")
	if strings.Contains(svg, "exactly") {
		t.Error("a bar has two shares")
	}
}

func TestAFigureSaysThatAPointWithoutAClusterHasJoinedOne(t *testing.T) {
	expectIn(t, kstep(t, "plot moons --method dbscan --step 4 -o -").ok(t), "just joined")
}
