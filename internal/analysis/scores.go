package analysis

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Scores are the measures of a fit that cost time. None is from a sample.
type Scores struct {
	// Widths has each fitted row's silhouette width, and NaN for noise. With under two clusters, all is NaN.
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

// CheckScores refuses data on which the scores would take too long, as their time grows with the square of the rows.
func (p *Problem) CheckScores() error {
	const mostRows = 100_000
	if rows := p.Data.Rows(); rows > mostRows {
		return fmt.Errorf("--scores measures every pair of rows, so it takes at most %s, not %s: add --sample %d",
			text.Int(mostRows), text.Int(rows), mostRows/5)
	}
	return nil
}

// Score sets Scores.
func (f *Fit) Score(ctx context.Context) error {
	labels, sizes := f.Result.Labels, f.Result.Sizes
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
	mean := num.Sum(means) / float64(len(labels)-f.Noise())
	for cluster, size := range sizes {
		means[cluster] /= float64(size)
	}
	f.Scores = &Scores{Widths: widths, ClusterSilhouettes: means, Silhouette: mean}
	return nil
}
