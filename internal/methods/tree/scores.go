package tree

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// Scores implements method.Scorer.
func (Method) Scores(ctx context.Context, f analysis.Fit) ([]analysis.Score, error) {
	return ScoresOf(ctx, f.Problem, f.Settings.Distance, *f.Result.Tree)
}

// ScoresOf says how well a tree keeps the distances, and how early its rows find company. The first measures every pair
// of rows, so it is left out where the silhouette is.
func ScoresOf(ctx context.Context, p *analysis.Problem, d engine.Distance, tree engine.Tree) ([]analysis.Score, error) {
	coefficient := analysis.Score{Field: "coefficient", Name: "agglomerative coefficient", Value: tree.Coefficient()}
	if tree.TopDown() {
		coefficient.Name = "divisive coefficient"
	}
	if p.Data.Rows() > analysis.MostSilhouettes {
		return []analysis.Score{coefficient}, nil
	}
	correlation, err := d.Cophenetic(ctx, p.Data, tree)
	return []analysis.Score{{Field: "cophenetic", Name: "cophenetic correlation", Value: correlation}, coefficient}, err
}
