package analysis

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
)

// Scores are the measures of a fit that cost time. None is from a sample.
type Scores struct {
	// Widths has each fitted row's silhouette width, and NaN for noise unless Fit.ScoresNoise.
	// With under two clusters, all is NaN.
	// It is nil for more rows than MostSilhouettes.
	Widths             []float64
	ClusterSilhouettes []float64
	Silhouette         float64
	// Own are the scores that only the fit's method has.
	Own []Score
}

// Score is a number about a fit, with its field in JSON and its name in words. It is NaN if the fit has none.
type Score struct {
	Field, Name string
	Value       float64
}

// MostSilhouettes limits the rows whose silhouettes are measured, since the time grows with their square.
const MostSilhouettes = 100_000

// ScoresNoise reports whether the noise counts as one more cluster in the silhouette, as it does in scikit-learn's.
func (f Fit) ScoresNoise() bool { return f.Settings.LikeSklearn() && f.Noise() > 0 }

// Score sets Scores.
func (f *Fit) Score(ctx context.Context) error {
	labels, sizes := f.Result.Labels, f.Result.Sizes
	if len(labels) > MostSilhouettes {
		f.Scores = &Scores{}
		return nil
	}
	k := len(sizes)
	if f.ScoresNoise() {
		labels, sizes = unlabelledAs(labels, int32(k)), append(slices.Clip(sizes), f.Noise())
	}
	widths, err := f.Settings.Distance.SilhouetteWidths(ctx, f.Problem.Data, labels, len(sizes))
	if err != nil {
		return err
	}
	means := make([]float64, len(sizes))
	for row, label := range labels {
		if label != engine.NoCluster {
			means[label] += widths[row]
		}
	}
	mean := num.Sum(means) / float64(len(labels)-Noise(labels, sizes))
	for cluster, size := range sizes {
		means[cluster] /= float64(size)
	}
	f.Scores = &Scores{Widths: widths, ClusterSilhouettes: means[:k], Silhouette: mean}
	return nil
}
