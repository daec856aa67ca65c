package lesson

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// measure is something that an answer can read from a slide's run. Exactly one of number and place is set.
type measure struct {
	name   string
	takes  argumentKind
	number func(ctx context.Context, s *state, argument string) (float64, error)
	place  func(ctx context.Context, s *state, argument string) (plot.Point, error)
	// lacks, unless nil, says why a method has no such number. The question then has no answer, but its lesson opens.
	lacks func(settings.Settings) error
}

// argumentKind is what follows a measure's name, spelled as in messages.
type argumentKind string

const (
	aCluster argumentKind = "N"
	aRule    argumentKind = "RULE"
)

// measures is part of the file format: a row can be added, but never changed.
var measures = []measure{
	{name: "centroid", takes: aCluster, place: centroid},
	{name: "size", takes: aCluster, number: ofClusters(size)},
	{name: "within", number: ofClusters(within)},
	{name: "changed", number: ofClusters(changed)},
	{name: "iterations", number: ofClusters(iterations), lacks: lacksIterations},
	{name: "misassigned", number: ofClusters(misassigned)},
	{name: "silhouette", number: ofClusters(silhouette)},
	{name: "best-starts", number: bestStarts, lacks: lacksRestarts},
	{name: "best-k", takes: aRule, number: bestK},
	{name: "clusters", number: ofClusters(clusters)},
	{name: "noise", number: ofClusters(noise)},
}

func findMeasure(name, argument string) (measure, error) {
	at := slices.IndexFunc(measures, func(m measure) bool { return m.name == name })
	if at < 0 {
		var usages []string
		for _, m := range measures {
			usages = append(usages, strings.TrimSpace(m.name+" "+string(m.takes)))
		}
		return measure{}, fmt.Errorf("%q is not an answer: give a plain number, choices as in yes | *no, or one of %s", name, strings.Join(usages, ", "))
	}
	m := measures[at]
	cluster, _ := strconv.Atoi(argument) // 0 if it is no number
	switch {
	case m.takes == aCluster && cluster < 1:
		return m, fmt.Errorf("%s needs a cluster's number, as in %[1]s 2", name)
	case m.takes == aRule:
		if _, err := choosing.Find(strings.ToLower(argument)); err != nil {
			return m, fmt.Errorf("%s %w", name, err)
		}
	case m.takes == "" && argument != "":
		return m, fmt.Errorf("%s cannot be followed by %q: leave that out, or compare with < or >", name, argument)
	}
	return m, nil
}

// ofClusters gives read the slide's frame, and refuses a frame in which the points have no clusters yet.
func ofClusters(read func(context.Context, *state, *engine.Frame, string) (float64, error)) func(context.Context, *state, string) (float64, error) {
	return func(ctx context.Context, s *state, argument string) (float64, error) {
		frame, err := s.frame(ctx)
		if err != nil {
			return 0, err
		}
		if frame.Labels == nil {
			return 0, errors.New("the points have no clusters yet: give that slide a step, such as step end")
		}
		return read(ctx, s, frame, argument)
	}
}

// clusterIndex turns the number of a cluster or a centroid, of which there are count, into an index.
func clusterIndex(noun, number string, count int) (int, error) {
	cluster, _ := strconv.Atoi(number) // findMeasure has checked it
	if cluster > count {
		return 0, fmt.Errorf("there is no %s %d, only %d in all: name another, or change the step or the settings",
			noun, cluster, count)
	}
	return cluster - 1, nil
}

func centroid(ctx context.Context, s *state, number string) (plot.Point, error) {
	if !s.settings.Traits().Centers {
		return plot.Point{}, fmt.Errorf("%s has no centroids: ask for size %s, or use another method",
			methods.Words(s.settings).Name, number)
	}
	if s.plane.PlacesOnlyRows() {
		return plot.Point{}, fmt.Errorf("centroid %s has no place on these axes: draw fitted columns, or set pca", number)
	}
	frame, err := s.frame(ctx)
	if err != nil {
		return plot.Point{}, err
	}
	cluster, err := clusterIndex("centroid", number, len(frame.Centers))
	if err != nil {
		return plot.Point{}, err
	}
	return s.plane.Project(frame.Centers[cluster]), nil
}

func size(_ context.Context, _ *state, frame *engine.Frame, number string) (float64, error) {
	cluster, err := clusterIndex("cluster", number, len(frame.Sizes))
	if err != nil {
		return 0, err
	}
	return float64(frame.Sizes[cluster]), nil
}

func clusters(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	count := frame.K()
	for _, size := range frame.Sizes {
		if size == 0 && frame.Centers == nil { // a cluster with neither points nor a centre has not been made yet
			count--
		}
	}
	return float64(count), nil
}

func noise(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return float64(analysis.Noise(frame.Labels, frame.Sizes)), nil
}

func within(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return frame.Cost, nil
}

func changed(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return float64(frame.Moved), nil
}

func iterations(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	// A run may close by labelling the points once more. Neither kstep fit nor scikit-learn's n_iter_ counts that.
	if frame.Phase == engine.PhaseLastAssign || (frame.Phase == engine.PhaseExpect && frame.End != engine.Running) {
		return float64(len(frame.Trace)), nil
	}
	return float64(frame.Iteration), nil
}

func lacksIterations(s settings.Settings) error {
	if s.Traits().Start || s.Traits().Centers {
		return nil
	}
	return fmt.Errorf("%s does not go in iterations: ask for another measure, such as clusters", methods.Words(s).Name)
}

func misassigned(_ context.Context, s *state, frame *engine.Frame, _ string) (float64, error) {
	truth := s.problem.Matrix.Truth
	if truth == nil {
		return 0, errNoTruth
	}
	return float64(analysis.MatchTruth(truth, frame.Labels, frame.K()).Mismatched), nil
}

func silhouette(ctx context.Context, s *state, frame *engine.Frame, _ string) (float64, error) {
	widths, err := s.settings.Distance.Silhouette(ctx, s.problem.Data, frame.Labels, frame.K(), s.settings.Seed)
	if err != nil {
		return 0, err
	}
	if math.IsNaN(widths.Mean) {
		return 0, errors.New("a silhouette needs two clusters or more: choose a step or settings that give more")
	}
	return widths.Mean, nil
}

func lacksRestarts(s settings.Settings) error {
	if s.Traits().Start && s.RefusesPanel(settings.PanelRestarts) == nil {
		return nil
	}
	return errors.New("this run has no restarts of its own to compare: use k-means, with an algorithm that has a start")
}

func bestStarts(ctx context.Context, s *state, _ string) (float64, error) {
	restarts, err := s.restarts(ctx)
	if err != nil {
		return 0, err
	}
	found := 0
	for _, record := range restarts.Inits {
		if record.Init == s.settings.Init {
			found = record.FoundBest
		}
	}
	return float64(found), nil
}

func bestK(ctx context.Context, s *state, key string) (float64, error) {
	rule, _ := choosing.Find(key) // findMeasure has checked it
	if rule == choosing.Gap && !s.settings.Gap {
		return 0, errors.New("the gap statistic is off: add gap on to that slide")
	}
	choice, err := s.sweep(ctx)
	if err != nil {
		return 0, err
	}
	k := rule.Best(choice.Best)
	switch {
	case k == 0 && !methods.Jury(s.settings).Has(rule):
		return 0, fmt.Errorf("the rule %s does not judge this method or this data: name another", key)
	case k == 0:
		return 0, fmt.Errorf("the rule %s chooses no k: raise k-max, or ask for a choice", key)
	case methods.Jury(s.settings).Recommend(rule, choice).AtLimit:
		s.doubt = fmt.Errorf("the choice of %s is only the largest k tried: raise k-max, or name another rule", key)
	}
	return float64(k), nil
}
