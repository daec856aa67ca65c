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

// ScoresOf says how well a tree keeps the distances, and how early its rows find company.
func ScoresOf(ctx context.Context, p *analysis.Problem, d engine.Distance, tree engine.Tree) ([]analysis.Score, error) {
	correlation, err := d.Cophenetic(ctx, p.Data, tree)
	coefficient := "agglomerative coefficient"
	if tree.TopDown() {
		coefficient = "divisive coefficient"
	}
	return []analysis.Score{
		{Field: "cophenetic", Name: "cophenetic correlation", Value: correlation},
		{Field: "coefficient", Name: coefficient, Value: tree.Coefficient()},
	}, err
}
