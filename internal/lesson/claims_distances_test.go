package lesson

import (
	"slices"

	"github.com/kstep/kstep/engine"
)

func distancesClaims(at func(int) *probe) {
	has := func(slide int, labels ...int32) bool { return slices.Equal(at(slide).frame.Labels, labels) }
	at(1).answers("the small buyers")
	at(2).answers("the coffee lovers")
	at(2).holds("the small buyers are together", has(2, 0, 0, 0, 0, 1, 1, 1, 1))
	at(3).holds("the coffee lovers are together", has(3, 0, 0, 1, 1, 0, 0, 1, 1))
	at(3).holds("A is on top of B", at(3).problem.Between(engine.Cosine, 0, 1) == 0)
	at(4).holds("the small shops pair up", has(4, 0, 1, 0, 1))
	for row, name := range []string{"P", "Q", "R", "S"} {
		sales := at(4).problem.Data.Row(row)
		at(4).says("%s(%g,%g,%g,%g)", name, sales[0], sales[1], sales[2], sales[3])
	}
	at(4).answers("Q")
	at(6).says("%g and −%g", at(6).problem.Data.Row(2)[0], -at(6).problem.Data.Row(3)[0])
	at(8).answers("no")
	at(5).holds("Q joins P", has(5, 0, 0, 1, 1))
	at(6).holds("C and D are apart", has(6, 0, 0, 0, 1, 1, 1))
	at(6).answers("2")
	at(7).says("only %.0f km apart", at(7).problem.Between(engine.Geo, 2, 3))
	at(9).says("%d penguins were misassigned, and now %d are", at(8).truth().Mismatched, at(9).truth().Mismatched)
	at(9).holds("the match is worse", at(9).truth().Mismatched > at(8).truth().Mismatched)
}
