package lesson

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// drawn returns the numbers, and so the colours, of the points in each plot of a slide.
func drawn(t *testing.T, s settings.Settings) [][]int32 {
	a := newProbe(t, s)
	if a.plane.ShowsTruth(s) {
		return [][]int32{a.problem.Matrix.Truth.Labels}
	}
	if s.Panel != settings.PanelCompare {
		return [][]int32{a.frame.Labels}
	}
	b := newProbe(t, must(s.Rival().Change(settings.StepName, s.Value(settings.StepName)))(t))
	labels := slices.Clone(b.frame.Labels)
	if !s.RawLabels {
		of := func(p *probe) analysis.Clustering {
			return analysis.Clustering{Problem: p.problem, Settings: p.settings, Labels: p.frame.Labels, K: p.frame.K()}
		}
		match := analysis.MatchRuns(of(a), of(b)).Match
		for row, label := range labels {
			labels[row] = int32(match[label])
		}
	}
	return [][]int32{a.frame.Labels, labels}
}

// recoloured reports whether a cluster has another number in the second labels, though it has nearly the same points.
func recoloured(before, after []int32) bool {
	sizes, shared := [2]map[int32]int{{}, {}}, map[[2]int32]int{}
	for row := range min(len(before), len(after)) {
		sizes[0][before[row]]++
		sizes[1][after[row]]++
		shared[[2]int32{before[row], after[row]}]++
	}
	for pair, both := range shared {
		if pair[0] != pair[1] && min(pair[0], pair[1]) >= 0 && float64(both) > 0.7*float64(sizes[0][pair[0]]+sizes[1][pair[1]]-both) {
			return true
		}
	}
	return false
}

func TestAClusterKeepsItsColourFromSlideToSlide(t *testing.T) {
	meant := map[string]string{
		"restarts 3": "it teaches label switching",
		"restarts 4": "so does this one",
		"empty 3":    "dropping cluster 1 renumbers the others",
		"empty 4":    "the dropped cluster is back",
	}
	for _, lesson := range Shipped() {
		var before [][]int32
		for i, slide := range lesson.Slides {
			plots, name := drawn(t, slide.Settings), fmt.Sprint(lesson.Name, " ", i+1)
			if i > 0 && meant[name] == "" && slide.Settings.Same(lesson.Slides[i-1].Settings, settings.StageTable) &&
				slices.ContainsFunc(plots, func(after []int32) bool { return recoloured(before[0], after) }) {
				t.Errorf("%s recolours a cluster of the slide before", name)
			}
			before = plots
		}
	}
}

func TestARunKeepsItsColoursWhenItIsCompared(t *testing.T) {
	const alone, compared = "```kstep\nseed 3\nstep end\n```\n---\n", "```kstep\nseed 1\nversus seed=3\npanel compare\nstep end\n"
	slides := must(Open(t.Context(), written(t, alone+compared+"```")))(t).Slides
	if !slices.Equal(drawn(t, slides[0].Settings)[0], drawn(t, slides[1].Settings)[1]) {
		t.Error("seed 3 has other colours beside seed 1")
	}
	for _, source := range []string{compared + "```", alone + compared + "```\n---\n```kstep\nraw-labels on\n```"} {
		for _, slide := range must(Open(t.Context(), written(t, source)))(t).Slides {
			if slide.Settings.RawLabels && len(slide.commands) > 1 {
				t.Errorf("the colours of a new run, or those that the lesson sets itself, are not matched in:\n%s", source)
			}
		}
	}
}
