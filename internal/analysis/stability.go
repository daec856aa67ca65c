package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"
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
		case reading.Reliable && s.oftenDissolved(cluster):
			reading.Meaning = "but at times dissolves"
			return reading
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

// rounded is 1 only for a cluster that came back whole every time.
func (s *Stability) rounded(cluster int) float64 {
	if s.Jaccard[cluster] < 1 {
		return min(math.Round(100*s.Jaccard[cluster])/100, 0.99)
	}
	return s.Jaccard[cluster]
}

// Tested counts the samples that had some of a cluster's rows.
func (s *Stability) Tested(cluster int) int {
	return len(slices.DeleteFunc(slices.Clone(s.Resampled[cluster]), math.IsNaN))
}

// oftenDissolved reports whether a cluster dissolved in a tenth of its samples, which a high mean index can hide.
func (s *Stability) oftenDissolved(cluster int) bool {
	return s.Dissolved(cluster) > 0 && 10*s.Dissolved(cluster) >= s.Tested(cluster)
}

// InDoubt reports whether some cluster was tested, and has a poor reading or often dissolved.
func (s *Stability) InDoubt() bool {
	return s.clusters(func(cluster int) bool { return s.isWeak(cluster) || s.oftenDissolved(cluster) }) != nil
}

func (s *Stability) isWeak(cluster int) bool {
	return s.Tested(cluster) > 0 && !s.Reading(cluster).Reliable
}

func (s *Stability) clusters(such func(cluster int) bool) (found []int) {
	for cluster := range s.Jaccard {
		if such(cluster) {
			found = append(found, cluster)
		}
	}
	return found
}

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

// Verdict sums up the readings in a sentence or a few. when says what was done: "when the rows are resampled".
func (s *Stability) Verdict(when string) string {
	if len(s.Jaccard) == 1 && !s.noise {
		return "One cluster holds every row, so it cannot help coming back."
	}
	weak := s.clusters(s.isWeak)
	untested := s.clusters(func(cluster int) bool { return s.Tested(cluster) == 0 })
	// Beside a weak cluster, a rare dissolution of another is not worth a sentence.
	shaken := s.clusters(func(cluster int) bool {
		return !s.isWeak(cluster) && (s.oftenDissolved(cluster) || weak == nil && s.Dissolved(cluster) > 0)
	})
	var said []string
	switch {
	case len(untested) == len(s.Jaccard):
	case len(weak) == len(s.Jaccard):
		said = append(said, fmt.Sprintf("No cluster comes back reliably %s.", when))
	case weak != nil:
		said = append(said, fmt.Sprintf("%s %s not come back reliably %s.",
			text.Capital(text.Clusters(weak)), text.Plural(len(weak), "does", "do"), when))
	case shaken != nil:
		said = append(said, fmt.Sprintf("The clusters mostly come back %s.", when))
	case untested != nil:
		said = append(said, fmt.Sprintf("The clusters that were tested come back %s.", when))
	default:
		said = append(said, fmt.Sprintf("Every cluster comes back %s.", when))
	}
	if shaken != nil {
		said = append(said, s.sayDissolved(shaken))
	}
	if untested != nil {
		said = append(said, fmt.Sprintf("%s could not be tested, since no sample had %s rows.",
			text.Capital(text.Clusters(untested)), text.Plural(len(untested), "its", "their")))
	}
	if samples := len(s.Resampled[0]); samples < engine.Resamples && len(weak) < len(s.Jaccard) {
		said = append(said, fmt.Sprintf("Data this large gets only %d samples, which can miss a rare failure.", samples))
	}
	return strings.Join(said, " ")
}

func (s *Stability) sayDissolved(clusters []int) string {
	worst := slices.MaxFunc(clusters, func(a, b int) int { return s.Dissolved(a) - s.Dissolved(b) })
	subject := text.Capital(text.Clusters(clusters))
	if len(clusters) > 1 && s.Dissolved(worst) == 1 {
		return subject + " each dissolved in one sample."
	}
	return fmt.Sprintf("%s dissolved in %s%d of %s.", subject,
		text.Plural(len(clusters), "", "up to "), s.Dissolved(worst), text.Count(s.Tested(worst), "sample"))
}
