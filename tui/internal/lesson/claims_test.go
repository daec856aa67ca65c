package lesson

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// claims holds, for each shipped lesson, a function that works out what its slides say.
var claims = map[string]func(at func(slide int) *probe){
	"centroid": func(at func(int) *probe) {
		at(1).says("%d points", at(1).rows())
		at(2).holds("the centroid is the mean", slices.Equal(at(2).frame.Centers[0], at(2).problem.Data.Mean()))
		at(3).says("add them up: %s", at(3).within())
		total := at(4).problem.Data.TotalSS()
		at(4).says("within SS is %s", at(4).within())
		at(4).holds("less than a tenth is left", at(4).frame.WithinSS < total/10)
		at(5).says("between SS is %s", text.Number(total-at(5).frame.WithinSS))
	},
	"steps": func(at func(int) *probe) {
		at(1).says("%d values", at(1).rows())
		sizes := at(2).frame.Sizes
		at(2).says("Centroid %d, with %d points", slices.Index(sizes, slices.Min(sizes))+1, slices.Min(sizes))
		before, after := at(2).frame.Centers, at(3).frame.Centers
		at(3).says("Centroid 1, from 0 to %.2f", after[0][0])
		at(3).holds("centroid 1 moves farthest", math.Abs(after[0][0]-before[0][0]) > max(math.Abs(after[1][0]-before[1][0]), math.Abs(after[2][0]-before[2][0])))
		at(4).says("%d points change cluster", at(4).frame.Moved)
		trace := at(5).frame.Trace
		for i := 2; i < 4; i++ {
			at(5).says("fell by only %.0f%% each", 100*(1-trace[i].WithinSS/trace[i-1].WithinSS))
		}
		at(6).says("from %s to %s", at(5).within(), at(6).within())
		at(6).says("in iteration %d", at(6).frame.Iteration)
		at(7).says("stops in iteration %d", at(7).frame.Iteration)
		at(7).holds("that is too soon", at(7).frame.End == engine.ShiftSmall && at(7).frame.WithinSS > 2*at(6).frame.WithinSS)
	},
	"optima": func(at func(int) *probe) {
		sizes := at(2).frame.Sizes
		at(2).says("split into %d and %d, and two are merged into %d. Within SS is %s", sizes[2], sizes[3], sizes[1], at(2).within())
		at(3).holds("the run has converged", at(3).frame.End == engine.LabelsSettled)
		at(4).says("falls to %s", at(4).within())
		at(4).holds("it finds the four groups", at(4).truth().ARI > 0.9)
		at(5).holds("B is the good start", slices.Equal(at(5).settings.Rival().StartRows, at(4).settings.StartRows))
	},
	"empty": func(at func(int) *probe) {
		at(2).says("cluster %d gets no points", slices.Index(at(2).frame.Sizes, 0)+1)
		at(2).holds("the run stops", at(2).frame.End == engine.ClusterEmpty)
		at(3).says("got %d, with a within SS of %s", len(at(3).frame.Centers), at(3).within())
		at(3).holds("the bottom two share", at(3).frame.Sizes[0] == 100 && at(3).frame.Centers[0][1] < 20)
		at(4).says("row %d,", at(4).frame.Empties[0].Row+1)
		at(5).says("a cluster of %d and one of %d, at %s", slices.Min(at(5).frame.Sizes), slices.Max(at(5).frame.Sizes), at(5).within())
		for _, record := range at(6).restarts().Inits {
			at(6).holds("only the random partition empties a cluster", (record.Emptied > 0) == (record.Init == engine.RandomPartition))
		}
	},
	"plusplus": func(at func(int) *probe) {
		chances := at(2).frame.Chances
		likeliest := slices.Index(chances, slices.Max(chances))
		at(2).says("row %d,", likeliest+1)
		at(3).says("only %s", text.Percent(chances[likeliest]))
		at(3).holds("another row is picked", at(3).frame.StartRows[1] != likeliest)
		bottom := 0.0
		for _, chance := range at(4).frame.Chances[:50] { // the first group is the one at (50, 10)
			bottom += chance
		}
		at(4).says("holds %.0f%% of the chance", 100*bottom)
		at(5).says("Just %d:", at(5).frame.Iteration)
		at(5).says("this seed needs %d", at(5).with(settings.Init, "random-points").frame.Iteration)
		found := map[engine.Init]int{}
		for _, record := range at(6).restarts().Inits {
			found[record.Init] = record.FoundBest
		}
		at(6).says("%d starts in 100, against %d from", found[engine.KMeansPlusPlus], found[engine.RandomPoints])
	},
	"restarts": func(at func(int) *probe) {
		census := at(2).restarts().Census
		at(1).says("within SS of %s. Predict: out of %d random starts", at(1).within(), census.Starts)
		at(2).says("%d do. The others end in %d worse optima", census.Optima[0].Count, len(census.Optima)-1)
		a, b := at(3), at(3).with(settings.Seed, "3")
		const inTopGroup = 60
		at(3).says("ends at %s, and calls the top group cluster %d", b.within(), a.frame.Labels[inTopGroup]+1)
		at(4).says("it is cluster %d there", b.frame.Labels[inTopGroup]+1)
		at(4).holds("they disagree on none", engine.Agree(a.frame.Labels, b.frame.Labels, 4, 4).Mismatched == 0)
		at(5).says("within SS is %s", at(5).within())
		move := at(6).frame.Transfer
		at(6).says("row %d, ringed", move.Row+1)
		at(6).holds("one point moves", at(6).frame.Moved == 1)
		at(6).says("Within SS is %s", at(6).within())
		at(6).holds("it moves to a farther centroid", move.ToDistance > move.FromDistance && at(6).frame.WithinSS < at(5).frame.WithinSS)
		at(6).holds("that point is all that differs", engine.Agree(at(5).frame.Labels, at(6).frame.Labels, 4, 4).Mismatched == 1)
	},
	"choosing": func(at func(int) *probe) {
		at(1).says("within SS is %s", at(1).within())
		best := at(2).choice().Best
		at(2).says("Lower, %s", text.Number(at(2).choice().Rows[4].WithinSS))
		at(2).says("turn small: %d. CH weighs between against within SS, and peaks at %d", best.Elbow, best.CH)
		at(2).holds("Hartigan never stops", best.Hartigan == 0)
		at(3).says("The mean is %.3f", at(3).silhouettes().Mean)
		at(4).says("falls to %.3f", at(4).silhouettes().Mean)
		for _, widths := range at(4).silhouettes().Widths {
			at(4).holds("the halves have the shortest bars", (len(widths) < 45) == (widths[len(widths)/2] < 0.55))
		}
		at(5).says("of the next: %d", at(5).choice().Best.Gap)
		at(6).says("%d flowers of %d species", at(6).rows(), len(at(6).problem.Matrix.Truth.Names))
		best = at(7).choice().Best
		at(7).says("elbow and CH say %d, the silhouette %d, and Hartigan %d", best.CH, best.Silhouette, best.Hartigan)
		at(7).holds("the elbow agrees with CH", best.Elbow == best.CH)
		at(8).says("%d flowers are misassigned", at(8).truth().Mismatched)
		at(8).holds("setosa is found exactly", slices.Max(at(8).truth().Table[0]) == 50 && slices.Contains(at(8).frame.Sizes, 50))
	},
	"scaling": func(at func(int) *probe) {
		at(2).says("of the %d are", at(2).rows())
		byMass := at(2).with(settings.Columns, "body_mass_g").with(settings.Centers, fmt.Sprint(at(2).frame.Centers[0][1], ";", at(2).frame.Centers[1][1], ";", at(2).frame.Centers[2][1]))
		at(2).holds("only mass counts", slices.Equal(at(2).frame.Labels, byMass.frame.Labels))
		at(3).says("%d are. With", at(3).truth().Mismatched)
		at(4).says("only %d are misassigned", at(4).truth().Mismatched)
		at(5).says("%d are misassigned", at(5).truth().Mismatched)
	},
	"failures": func(at func(int) *probe) {
		at(2).says("%d of %d points are wrong", at(2).truth().Mismatched, at(2).rows())
		for _, crescent := range at(4).truth().Table {
			at(4).holds("each crescent loses points", slices.Min(crescent) > 10)
		}
		at(6).holds("the clusters cut across the groups, at a lower within SS", at(6).truth().ARI < 0.3 && at(6).frame.WithinSS < at(6).trueWithinSS())
		at(8).holds("the large group is split, at a lower within SS", at(8).truth().Mismatched > 100 && at(8).frame.WithinSS < at(8).trueWithinSS())
		at(9).says("%s of the total SS", text.Percent(1-at(9).frame.WithinSS/at(9).problem.Data.TotalSS()))
		best := at(10).choice().Best
		at(10).says("it says k = %d", best.Gap)
		at(10).holds("the elbow is not clear", best.Elbow == 0 && best.CH > 1 && best.Silhouette > 1)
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
			if err := lesson.check(t.Context()); err != nil {
				t.Fatal(err)
			}
			probes := make([]*probe, len(lesson.Slides))
			for i, slide := range lesson.Slides {
				probes[i] = newProbe(t, slide.Settings)
				probes[i].slide, probes[i].text = i+1, strings.Join(strings.Fields(strings.ReplaceAll(strings.Join(slide.Text, " "), "*", "")), " ")
			}
			claims[lesson.Name](func(slide int) *probe { return probes[slide-1] })
			for _, p := range probes {
				for _, number := range figure.FindAllString(p.text, -1) {
					if !slices.Contains(figure.FindAllString(p.checked, -1), number) {
						t.Errorf("slide %d: nothing checks the figure %s", p.slide, number)
					}
				}
			}
			if !strings.Contains(probes[0].text, "Predict:") {
				t.Error("the first slide asks for no prediction")
			}
		})
	}
}

func (p *probe) restarts() analysis.Restarts {
	s := must(p.settings.For(settings.Restarts).Set(settings.K, fmt.Sprint(p.problem.K(p.settings))))(p.t)
	return must(analysis.NewRestarts(p.t.Context(), p.problem, s, nil, nil))(p.t)
}

func (p *probe) choice() *engine.Choice {
	return must(analysis.NewSweep(p.t.Context(), p.problem, p.settings.For(settings.Choose), nil, nil))(p.t).Choice
}
