package analysis

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Stability is how well each cluster is found again in bootstrap samples.
type Stability struct {
	engine.Stability
	tiny  []bool // a cluster of one or two rows among large ones
	noise bool   // some rows are in no cluster
	// Caution, if set, is a sentence on why clusters may look less stable than they are.
	Caution string
}

// NewStability measures the clusters of some labels, which have these sizes. However they were
// found, each sample gets good starts, so that a poor optimum is not taken for an unstable cluster. progress may be nil.
func NewStability(ctx context.Context, problem *Problem, s settings.Settings, labels []int32, sizes []int, progress func(done, total int)) (*Stability, error) {
	const fewestStarts = 10
	config, err := problem.Config(s)
	if err != nil {
		return nil, err
	}
	config.K, config.Init, config.Starts, config.Progress = len(sizes), engine.GreedyPlusPlus, max(config.Starts, fewestStarts), progress
	stability, err := engine.Bootstrap(ctx, problem.Data, config, labels)
	if err != nil {
		return nil, err
	}
	tiny := make([]bool, len(sizes))
	for cluster, size := range sizes {
		tiny[cluster] = size <= 2 && len(labels) >= 10*len(sizes)
	}
	return &Stability{Stability: *stability, tiny: tiny, noise: Noise(labels, sizes) > 0}, nil
}

// Reading is a band of the mean Jaccard index, in words.
type Reading struct {
	From          float64
	Word, Meaning string
	Reliable      bool
}

// Readings are the bands that Hennig gives for clusterboot, from the highest.
var Readings = []Reading{
	{0.85, "very stable", "comes back nearly whole", true},
	{0.75, "stable", "mostly comes back", true},
	{0.6, "doubtful", "its members vary", false},
	{0, "unstable", "often split or merged", false},
}

func (r Reading) String() string { return r.Word + ": " + r.Meaning }

// Reading goes by the index as Index writes it, so that the two never disagree.
func (s *Stability) Reading(cluster int) Reading {
	for _, reading := range Readings {
		switch {
		case s.rounded(cluster) < reading.From || math.IsNaN(s.Jaccard[cluster]):
		case reading.Reliable && s.tiny[cluster]:
			return Reading{Word: "outlying", Meaning: "comes back, but is tiny", Reliable: true}
		default:
			return reading
		}
	}
	return Reading{Word: "untested", Meaning: "no sample had its rows"}
}

// Index writes a cluster's mean Jaccard index.
func (s *Stability) Index(cluster int) string {
	if math.IsNaN(s.Jaccard[cluster]) {
		return text.Undefined
	}
	return fmt.Sprintf("%.2f", s.rounded(cluster))
}

func (s *Stability) rounded(cluster int) float64 { return math.Round(100*s.Jaccard[cluster]) / 100 }

// Dissolved counts the samples in which a cluster's best match has an index of 0.5 or less.
func (s *Stability) Dissolved(cluster int) (samples int) {
	for _, index := range s.Resampled[cluster] {
		if index <= 0.5 {
			samples++
		}
	}
	return samples
}

// Samples says what was fitted: "50 bootstrap samples", and how large they were if they were smaller than the data.
func (s *Stability) Samples() string {
	samples := text.Count(len(s.Resampled[0]), "bootstrap sample")
	if s.Sample > 0 {
		samples += fmt.Sprintf(" of %s rows", text.Int(s.Sample))
	}
	return samples
}

// Verdict sums up the readings in a sentence.
func (s *Stability) Verdict() string {
	var weak []string
	for cluster := range s.Jaccard {
		if !s.Reading(cluster).Reliable {
			weak = append(weak, text.Int(cluster+1))
		}
	}
	switch {
	case len(s.Jaccard) == 1 && !s.noise:
		return "One cluster holds every row, so it cannot help coming back."
	case weak == nil:
		return "Every cluster comes back when the rows are resampled."
	case len(weak) == len(s.Jaccard):
		return strings.TrimSpace("No cluster comes back reliably when the rows are resampled. " + s.Caution)
	}
	return strings.TrimSpace(fmt.Sprintf("%s %s %s not come back reliably when the rows are resampled. %s",
		text.Plural(len(weak), "Cluster", "Clusters"), text.ShortList(weak), text.Plural(len(weak), "does", "do"), s.Caution))
}
