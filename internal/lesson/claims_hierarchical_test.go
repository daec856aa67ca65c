package lesson

import (
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

func hierarchicalClaims(at func(int) *probe) {
	const a, b, c, d, e, ab = 0, 1, 2, 3, 4, 6
	single, complete := at(2).frame.Merging.Tree, at(5).frame.Merging.Tree
	fromC := func(row int) float64 { return at(1).problem.Between(engine.Euclidean, c, row) }
	at(1).answers("A and B")
	at(2).holds("A and B merge at 1, then D and E at 2", single.Merge(0) == engine.Merge{Left: a, Right: b, Height: 1} && single.Merge(1) == engine.Merge{Left: d, Right: e, Height: 2})
	at(3).says("C is %.3f from A, and %.3f from B", fromC(a), fromC(b))
	at(3).answers("2.236")
	at(4).holds("C joins at its distance from B", single.Merge(2) == engine.Merge{Left: c, Right: ab, Height: fromC(b)})
	at(4).answers("3.162")
	at(5).holds("C joins at its distance from A", complete.Merge(2).Height == fromC(a))
	at(6).answers("3")
	at(8).answers("2")
	rows := at(9).choice().Rows
	drop := func(k int) float64 { return rows[k-2].Height - rows[k-1].Height }
	for k := 3; k <= len(rows); k++ {
		at(9).holds("the next longest drop is to 4", drop(k) <= drop(4))
	}
	at(10).answers("no")
	at(11).says("one cluster of %d", slices.Max(at(11).frame.Sizes))
	at(11).holds("a stray point is a cluster", slices.Min(at(11).frame.Sizes) == 1)
	at(12).holds("Ward's misplaces 6", at(12).truth().Mismatched == 6)
	kMeans := at(12).with(settings.Method, "kmeans").with(settings.Starts, "10")
	at(12).holds("k-means ends lower", kMeans.frame.WithinSS < at(12).frame.WithinSS)
}
