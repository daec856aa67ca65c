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
	"github.com/kstep/kstep/plot"
)

// measure is something that an answer can read from a slide's run. It has either number or place.
type measure struct {
	name   string
	takes  argumentKind
	number func(ctx context.Context, s *state, argument string) (float64, error)
	place  func(ctx context.Context, s *state, argument string) (plot.Point, error)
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
	{name: "iterations", number: ofClusters(iterations)},
	{name: "misassigned", number: ofClusters(misassigned)},
	{name: "silhouette", number: ofClusters(silhouette)},
	{name: "best-starts", number: bestStarts},
	{name: "best-k", takes: aRule, number: bestK},
	{name: "clusters", number: ofClusters(clusters)},
	{name: "noise", number: ofClusters(noise)},
}

var rules = []string{"elbow", "ch", "hartigan", "silhouette", "db", "gap", "bic", "height"}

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
	case m.takes == aRule && !slices.Contains(rules, strings.ToLower(argument)):
		return m, fmt.Errorf("%s needs a rule: one of %s", name, strings.Join(rules, ", "))
	case m.takes == "" && argument != "":
		return m, fmt.Errorf("%s cannot be followed by %q: leave that out, or compare with < or >", name, argument)
	}
	return m, nil
}

// ofClusters makes a measure of a frame in which the points have clusters.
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

func clusterIndex(frame *engine.Frame, number string) (int, error) {
	cluster, _ := strconv.Atoi(number) // findMeasure has checked it
	if cluster > len(frame.Centers) {
		return 0, fmt.Errorf("there is no centroid %d, only %d in all: name another, or change k or the step", cluster, len(frame.Centers))
	}
	return cluster - 1, nil
}

func centroid(ctx context.Context, s *state, number string) (plot.Point, error) {
	frame, err := s.frame(ctx)
	if err != nil {
		return plot.Point{}, err
	}
	cluster, err := clusterIndex(frame, number)
	if err != nil {
		return plot.Point{}, err
	}
	return s.plane.Project(frame.Centers[cluster]), nil
}

func size(_ context.Context, _ *state, frame *engine.Frame, number string) (float64, error) {
	cluster, err := clusterIndex(frame, number)
	if err != nil {
		return 0, err
	}
	return float64(frame.Sizes[cluster]), nil
}

func clusters(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return float64(frame.K()), nil
}

func noise(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	left := len(frame.Labels)
	for _, size := range frame.Sizes {
		left -= size
	}
	return float64(left), nil
}

func within(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return frame.Cost, nil
}

func changed(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	return float64(frame.Moved), nil
}

func iterations(_ context.Context, _ *state, frame *engine.Frame, _ string) (float64, error) {
	if frame.Phase == engine.PhaseLastAssign { // which n_iter_ does not count
		return float64(len(frame.Trace)), nil
	}
	return float64(frame.Iteration), nil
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
		return 0, errors.New("a silhouette needs two clusters or more: raise k")
	}
	return widths.Mean, nil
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

func bestK(ctx context.Context, s *state, rule string) (float64, error) {
	if rule == "gap" && !s.settings.Gap {
		return 0, errors.New("the gap statistic is off: add gap on to that slide")
	}
	choice, err := s.sweep(ctx)
	if err != nil {
		return 0, err
	}
	best := choice.Best
	k := []int{best.Elbow, best.CH, best.Hartigan, best.Silhouette, best.DB, best.Gap, best.BIC, best.Height}[slices.Index(rules, rule)]
	if k == 0 {
		return 0, fmt.Errorf("the rule %s chooses no k: raise k-max, or ask for a choice", rule)
	}
	return float64(k), nil
}
