package lesson

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// claims holds, for each shipped lesson, a function that works out what its slides say.
var claims = map[string]func(at func(slide int) *probe){
	"colours":      coloursClaims,
	"dbscan":       dbscanClaims,
	"distances":    distancesClaims,
	"segments":     segmentsClaims,
	"mixtures":     mixturesClaims,
	"hierarchical": hierarchicalClaims,
	"centroid": func(at func(int) *probe) {
		at(1).holds("there are ten customers", at(1).rows() == 10)
		at(2).answers("(7, 7)")
		at(3).says("%.0f visits over %d customers is %.0f", floats.Sum(at(3).problem.Matrix.Columns[0]), at(3).rows(), at(3).frame.Centers[0][0])
		at(4).says("within SS is %s", at(4).within())
		at(4).answers("70")
		between := at(4).frame.WithinSS - at(5).frame.WithinSS
		at(5).says("It was %s.", at(4).within())
		at(6).says("The other %.0f is", between)
		for cluster, center := range at(6).frame.Centers {
			spoke := floats.Distance(center, at(6).problem.Data.Mean(), 2)
			at(6).says("squares to %.0f, and counts for %d points: the between SS is %.0f", spoke*spoke, at(6).frame.Sizes[cluster], between)
		}
		at(7).says("below %s", at(7).within())
	},
	"steps": func(at func(int) *probe) {
		at(1).says("%d values", at(1).rows())
		at(1).answers("8")
		at(2).answers("-9.96")
		at(3).answers("8")
		trace := at(5).frame.Trace
		for i := 2; i < 4; i++ {
			at(5).says("fell by only %.0f%% each", 100*(1-trace[i].WithinSS/trace[i-1].WithinSS))
		}
		at(5).says("above %s", text.Number(10_000*math.Floor(at(5).frame.WithinSS/10_000)))
		at(5).answers("no")
		at(6).says("from %s to %s", at(5).within(), at(6).within())
		at(6).says("in iteration %d", at(6).frame.Iteration)
		at(7).holds("B runs to the end", at(7).settings.Rival().Stop == at(6).settings.Stop)
		at(7).says("stops in iteration %d", at(7).frame.Iteration)
		at(7).holds("that is too soon", at(7).frame.End == engine.ShiftSmall && at(7).frame.WithinSS > 2*at(6).frame.WithinSS)
	},
	"exam": func(at func(int) *probe) {
		distance := func(slide, row, cluster int) float64 {
			return floats.Distance(at(slide).problem.Data.Row(row), at(slide).frame.Centers[cluster], 2)
		}
		at(1).holds("there are eight points", at(1).rows() == 8)
		at(1).answers(text.Number(distance(1, 1, 0)))
		at(2).answers(text.Number(at(3).frame.Centers[1][0]))
		at(3).answers(at(4).problem.CallRows(int(at(4).frame.Changed[0])))
		at(4).holds("only one changes", at(4).frame.Moved == 1)
		at(4).says("%.3f from centroid 1 and %.3f from centroid 2", distance(3, 7, 0), distance(3, 7, 1))
		at(5).says("closer to %s,", at(5).problem.CallRows(int(at(5).frame.Changed[0])))
		at(5).answers("0")
		at(6).holds("the run has converged", at(6).frame.End == engine.LabelsSettled)
	},
	"median": func(at func(int) *probe) {
		apart := []int32{0, 0, 0, 0, 1, 1, 1, 1, 1}
		at(1).holds("centroid 2 has its group and Z", slices.Equal(at(1).frame.Labels, apart))
		at(1).answers("(21, 17)")
		at(2).says("an x of %.0f or less, but the mean is %.0f", slices.Max(at(2).problem.Matrix.Columns[0][4:8]), at(2).frame.Centers[1][0])
		at(2).answers("1")
		at(3).holds("Z is alone", slices.Index(at(3).frame.Labels, 1) == 8)
		at(4).answers(text.Number(at(5).frame.Centers[1][0]))
		at(5).answers("yes")
		at(6).holds("medians keep the groups", slices.Equal(at(6).frame.Labels, apart))
		at(6).holds("the other run takes means", at(6).settings.Rival().Update == engine.UpdateMean)
		at(7).holds("the medoid stays in its group", at(7).frame.Centers[1][0] <= 15)
	},
	"optima": func(at func(int) *probe) {
		at(2).answers("no")
		sizes := at(3).frame.Sizes
		at(3).says("split into %d and %d, and two are merged into %d. Within SS is %s", sizes[3], sizes[0], sizes[1], at(3).within())
		at(4).holds("the run has converged", at(4).frame.End == engine.LabelsSettled)
		at(4).answers("yes")
		at(5).says("falls to %s", at(5).within())
		at(6).holds("B is the good start", slices.Equal(at(6).settings.Rival().StartRows, at(5).settings.StartRows))
	},
	"empty": func(at func(int) *probe) {
		at(1).answers("no")
		at(2).says("Cluster %d gets no points", slices.Index(at(2).frame.Sizes, 0)+1)
		at(2).holds("the run stops", at(2).frame.End == engine.ClusterEmpty)
		at(3).says("got %d: the two lower groups share one. Within SS is %s", len(at(3).frame.Centers), at(3).within())
		at(3).holds("the bottom two share", at(3).frame.Sizes[0] == 100 && at(3).frame.Centers[0][1] < 20)
		at(4).says("empty cluster %d", slices.Index(at(4).frame.Sizes, 0)+1)
		at(4).answers("(97.6, 86.3)")
		at(5).holds("centroid 1 stands on the relocated row", at(5).frame.Sizes[0] == 1 && at(5).frame.Labels[at(5).frame.Empties[0].Row] == 0)
		at(5).answers("no")
		at(6).says("a cluster of %d and one of %d", slices.Min(at(6).frame.Sizes), slices.Max(at(6).frame.Sizes))
		for _, record := range at(7).restarts().Inits {
			if record.Emptied > 0 {
				at(7).holds("only the random partition empties a cluster", record.Init == engine.RandomPartition)
				at(7).says("%d%% of its starts", 100*record.Emptied/record.Starts)
			}
		}
	},
	"plusplus": func(at func(int) *probe) {
		chances := at(2).frame.Chances
		likeliest := slices.Index(chances, slices.Max(chances))
		at(2).answers("(54.5, 17.4)")
		at(3).says("The likeliest had only %s", text.Percent(chances[likeliest]))
		at(3).holds("another row is picked", at(3).frame.StartRows[1] != likeliest)
		at(3).holds("that row is far too", chances[at(3).frame.StartRows[1]] > chances[likeliest]/2)
		for first := 0; first < 200; first += 50 { // each group is 50 rows in a run
			if !slices.ContainsFunc(at(4).frame.StartRows, func(row int) bool { return row >= first && row < first+50 }) {
				at(4).says("holds %.0f%% of the chance", 100*floats.Sum(at(4).frame.Chances[first:first+50]))
			}
		}
		at(4).says("Random points need %d", at(4).with(settings.Init, "random-points").frame.Iteration)
		at(4).answers("2")
		restarts := at(6).restarts()
		at(5).says("of %d such starts", restarts.Census.Starts)
		at(5).holds("this start ends best", at(5).within() == text.Number(restarts.Best))
		at(5).answers("90")
		for _, record := range restarts.Inits {
			if record.Init == engine.RandomPoints {
				at(6).says("only %d do", record.FoundBest)
			}
			at(6).holds("greedy++ does better still", record.Init != engine.GreedyPlusPlus || record.FoundBest > restarts.Census.Optima[0].Count)
		}
	},
	"restarts": func(at func(int) *probe) {
		census := at(2).restarts().Census
		at(1).says("within SS of %s. Of %d random starts", at(1).within(), census.Starts)
		at(1).answers("66")
		at(2).says("in %d worse optima", len(census.Optima)-1)
		a, b := at(3), at(3).with(settings.Seed, "3")
		const inTopGroup = 60
		at(3).says("ends at %s, and calls the top group cluster %d", b.within(), a.frame.Labels[inTopGroup]+1)
		at(3).answers("no")
		at(4).says("It is cluster %d there", b.frame.Labels[inTopGroup]+1)
		at(4).holds("they disagree on none", engine.Agree(a.frame.Labels, b.frame.Labels, 4, 4).Mismatched == 0)
		at(5).says("Within SS is %s", at(5).within())
		at(5).holds("Lloyd has converged", at(5).frame.End == engine.LabelsSettled)
		at(5).answers("yes")
		move := at(6).frame.Transfer
		at(6).says("row %d, ringed", move.Row+1)
		at(6).says("Within SS is %s", at(6).within())
		at(6).holds("it moves to a centroid that is plainly farther", move.ToDistance > 1.2*move.FromDistance)
		at(6).holds("the gain is plain too", at(6).frame.WithinSS < 0.9*at(5).frame.WithinSS)
		at(6).holds("that point is all that differs", engine.Agree(at(5).frame.Labels, at(6).frame.Labels, 3, 3).Mismatched == 1)
	},
	"choosing": func(at func(int) *probe) {
		at(1).says("%d points. With k = 4 the within SS is %s", at(1).rows(), at(1).within())
		at(1).answers("yes")
		at(3).says("turn small: here %d", at(3).choice().Best.Elbow)
		at(4).says("its peak: %d", at(4).choice().Best.CH)
		choice := at(5).choice()
		at(5).says("10 or less: %d", 1+slices.IndexFunc(choice.Rows, func(row engine.Score) bool { return row.Hartigan <= 10 }))
		at(5).says("or less: %d", choice.Best.Hartigan)
		at(7).says("The mean is %.3f", at(7).silhouettes().Mean)
		at(7).answers("0.636")
		at(8).holds("the halves have the shortest bars", at(8).halvesAreNarrowest(at(7)))
		at(9).says("of the next: %d", at(9).choice().Best.Gap)
		at(10).says("%d flowers of %d species", at(10).rows(), len(at(10).problem.Matrix.Truth.Names))
		at(10).answers("2")
		best := at(11).choice().Best
		at(11).says("elbow and CH say %d, and Hartigan %d", best.CH, best.Hartigan)
		at(11).holds("the elbow agrees with CH", best.Elbow == best.CH)
		at(12).says("%d flowers are misassigned", at(12).truth().Mismatched)
		at(12).holds("setosa is found exactly", slices.Max(at(12).truth().Table[0]) == 50 && slices.Contains(at(12).frame.Sizes, 50))
	},
	"scaling": func(at func(int) *probe) {
		at(1).answers("body mass")
		centers := at(2).frame.Centers
		byMass := at(2).with(settings.Columns, "body_mass_g").with(settings.Centers, fmt.Sprint(centers[0][1], ";", centers[1][1], ";", centers[2][1]))
		at(2).holds("only mass counts", slices.Equal(at(2).frame.Labels, byMass.frame.Labels))
		at(2).says("of the %d are", at(2).rows())
		at(2).answers("143")
		at(3).answers("34")
		at(5).says("%d are misassigned", at(5).truth().Mismatched)
	},
	"failures": func(at func(int) *probe) {
		at(1).answers("no")
		at(2).says("%d of %d points are in the wrong", at(2).truth().Mismatched, at(2).rows())
		at(3).says("of the %d points", at(3).rows())
		at(3).answers("74")
		at(5).answers("no")
		at(7).answers("two")
		at(8).holds("one centroid serves both small groups", at(8).frame.Centers[0][0] < 5 && at(8).frame.Centers[1][0] < 5 && at(8).frame.Centers[2][0] > 10)
		for _, crescent := range at(4).truth().Table {
			at(4).holds("each crescent loses points", slices.Min(crescent) > 10)
		}
		at(6).holds("the clusters cut across the groups, at a lower within SS", at(6).truth().ARI < 0.3 && at(6).frame.WithinSS < at(6).trueWithinSS())
		at(8).holds("the large group is split, at a lower within SS", at(8).truth().Mismatched > 100 && at(8).frame.WithinSS < at(8).trueWithinSS())
		at(9).says("%s of the total SS", text.Percent(1-at(9).frame.WithinSS/at(9).problem.Data.TotalSS()))
		at(9).answers("1")
		best := at(10).choice().Best
		at(10).holds("CH and the silhouette name a k above 1", best.CH > 1 && best.Silhouette > 1)
		for slide, lesson := range map[int]string{11: "dbscan", 12: "hierarchical", 13: "mixtures"} {
			at(slide).holds("every point is with its group", at(slide).truth().Mismatched == 0)
			at(slide).says("(lesson %d)", 1+slices.IndexFunc(Shipped(), func(l *Lesson) bool { return l.Name == lesson }))
		}
		at(15).holds("no link joins the rings", slices.Equal(at(15).frame.Embedded.Pieces, []int{200, 100}))
		at(16).holds("each ring shrinks to a spot", at(16).frame.Embedded.Data.Distinct(3) == 2)
		at(14).says("calls %d outlying points noise", at(14).truth().Mismatched)
		at(14).holds("the others are with their groups", at(14).frame.K() == 3 && sum(at(14).frame.Sizes) == at(14).rows()-at(14).truth().Mismatched)
	},
}

// figure matches what can only be a result: a number of two digits or more.
var figure = regexp.MustCompile(`\d[\d,.]*\d`)

func TestShippedLessonsSayWhatTheEngineComputes(t *testing.T) {
	if len(Shipped()) != len(claims) {
		t.Fatalf("%d lessons, but claims for %d", len(Shipped()), len(claims))
	}
	for _, lesson := range Shipped() {
		t.Run(lesson.Name, func(t *testing.T) {
			if err := lesson.check(t.Context()); err != nil || lesson.Warning != nil {
				t.Fatal(err, lesson.Warning)
			}
			probes := make([]*probe, len(lesson.Slides))
			for i := range probes {
				probes[i] = probeSlide(t, lesson, i)
			}
			if !slices.ContainsFunc(probes, func(p *probe) bool { return p.answer != "" }) {
				t.Error("the lesson asks nothing")
			}
			claims[lesson.Name](func(slide int) *probe { return probes[slide-1] })
			for _, p := range probes {
				for _, number := range figure.FindAllString(p.text, -1) {
					if !slices.Contains(figure.FindAllString(p.checked, -1), number) {
						t.Errorf("slide %d: nothing checks the figure %s", p.slide, number)
					}
				}
				if p.answer != "" {
					t.Errorf("slide %d: nothing checks the answer %q", p.slide, p.answer)
				}
			}
		})
	}
}
