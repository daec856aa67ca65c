package lesson

import (
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

func dbscanClaims(at func(int) *probe) {
	const a, b, d, e, f, i = 0, 1, 3, 4, 5, 8
	at(1).answers("E and I")
	found := at(2).frame.Density
	at(2).holds("only E and I are not core", slices.Equal(found.Core, []bool{true, true, true, true, false, true, true, true, false}))
	at(2).answers("yes")
	at(3).holds("A brings in B and C, B brings in D, and D brings in E", slices.Equal(found.ReachedBy[:f], []int32{a, a, a, b, d}))
	at(3).holds("E has just joined", slices.Equal(at(3).frame.Density.Wave.Rows, []int32{e}))
	at(3).answers("8")
	at(4).holds("eight points are in clusters", sum(at(4).frame.Sizes) == 8)
	at(4).holds("F starts the second, and I is noise", slices.Equal(found.Seeds, []int32{a, f}) && at(4).frame.Labels[i] == engine.NoCluster)
	at(5).answers("2")
	at(6).holds("the crescents are whole but for one point", slices.Equal(at(6).frame.Sizes, []int{149, 150}))
	at(6).says("in place of %g", at(6).frame.Density.Eps)
	at(6).answers("more")
	at(7).says("into %d pieces", at(7).frame.K())
	at(7).holds("at 3 they join", at(7).with(settings.Eps, "3").frame.K() == 1 && at(7).with(settings.Eps, "2.5").frame.K() == 2)
	at(8).holds("the knee finds the crescents", at(8).frame.Density.AtKnee && at(8).frame.K() == 2)
	at(9).answers("2")
	at(10).says("one cluster of %d", at(10).frame.Sizes[1])
}
