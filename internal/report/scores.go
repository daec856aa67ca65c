package report

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
)

// Score measures the scores that every method has, and the method's own.
func (f *Fit) Score(ctx context.Context) error {
	err := f.Fit.Score(ctx)
	if scorer, ok := methods.Of(f.Settings).(method.Scorer); ok && err == nil {
		f.Scores.Own, err = scorer.Scores(ctx, f.Fit)
	}
	if err == nil {
		f.profile, err = f.newProfile(ctx)
	}
	return err
}

func (f Fit) ownScores() []analysis.Score {
	if f.Scores == nil {
		return nil
	}
	return f.Scores.Own
}

func (f Fit) listOwnScores(d *doc.Document) {
	for _, score := range f.ownScores() {
		if math.IsNaN(score.Value) {
			d.Say("The %s is not defined for this fit.", score.Name)
		} else {
			d.Say("%s: %s", text.Capital(score.Name), text.Fixed(score.Value, 4))
		}
	}
}

type silhouetteJSON struct {
	Mean     jsondoc.Number   `json:"mean"`
	Clusters []jsondoc.Number `json:"clusters"`
	Points   []jsondoc.Number `json:"points,omitzero"`
}

// silhouetteJSON gives a width for each row of the table, as "cluster" does: null for noise and rows that were left out.
func (f Fit) silhouetteJSON() *silhouetteJSON {
	if f.Scores == nil || f.Scores.Widths == nil {
		return nil
	}
	document := &silhouetteJSON{Mean: jsondoc.Number(f.Scores.Silhouette), Clusters: numbers(f.Scores.ClusterSilhouettes)}
	if f.Problem.Table.Sampled() {
		return document
	}
	document.Points = slices.Repeat([]jsondoc.Number{jsondoc.Number(math.NaN())}, f.Problem.Table.Rows())
	for row, width := range f.Scores.Widths {
		document.Points[f.Problem.InputRow(row)-1] = jsondoc.Number(width)
	}
	return document
}

func (f Fit) silhouette(d *doc.Document) {
	switch {
	case f.Scores == nil || f.Scores.Widths == nil:
	case math.IsNaN(f.Scores.Silhouette):
		d.Begin("There is no silhouette, since that takes two clusters or more.")
	default:
		noise := ""
		if f.ScoresNoise() {
			noise = ", with the noise as one more cluster"
		} else if f.Noise() > 0 {
			noise = ", without the noise"
		}
		d.Begin("Mean silhouette width%s: %s", noise, text.Fixed(f.Scores.Silhouette, 4))
		if f.isListed() {
			table := method.ClusterTable(f.Settings.Names, len(f.Result.Sizes))
			table.AddTexts("silhouette", text.Each(f.Scores.ClusterSilhouettes, func(mean float64) string { return text.Fixed(mean, 4) }))
			d.Add(table)
		}
	}
}

func (f Fit) scoreNotes() []string {
	if f.Scores == nil || f.Scores.Widths != nil {
		return nil
	}
	note := fmt.Sprintf("The silhouette is left out: it measures every pair of rows, so it takes at most %s. "+
		"For that of a sample, add --sample %d.", text.Int(analysis.MostSilhouettes), analysis.MostSilhouettes/5)
	if len(f.Scores.Own) > 0 {
		note += " The same goes for any other score of every pair."
	}
	return []string{note}
}

// informationJSON is what --scores adds to the field truth.
type informationJSON struct {
	Homogeneity  float64 `json:"homogeneity"`
	Completeness float64 `json:"completeness"`
	VMeasure     float64 `json:"v_measure"`
	AMI          float64 `json:"ami"`
}

// information is nil unless the fit has been scored, and its groups were few enough for a table.
func (f Fit) information(m analysis.Matching) *informationJSON {
	if f.Scores == nil || len(m.Table) == 0 {
		return nil
	}
	return new(informationJSON(engine.Information(m.Table)))
}
