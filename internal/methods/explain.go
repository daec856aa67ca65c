package methods

import (
	"cmp"
	"context"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/worked"
)

// Explain works out why the inspected row or centre is where it is. A method may have nothing to say of rows.
func Explain(ctx context.Context, m method.Moment) (doc.Document, error) {
	const mostTerms = 10 // of a sum, which fit in the inspector
	subject, inForce := m.Settings.Inspect, Of(m.Settings)
	arithmetic := worked.NewArithmetic(m.Problem, m.Settings, mostTerms)
	if subject.Centroid > 0 {
		if explainer, ok := inForce.(method.CenterExplainer); ok && subject.Centroid <= m.CenterCount() {
			return explainer.ExplainCenter(ctx, arithmetic, m.Frame, subject.Centroid-1)
		}
		center := cmp.Or(Words(m.Settings).Center, "centroid")
		return doc.Document{doc.Say("There is no %s %d in this frame.", center, subject.Centroid)}, nil
	}
	row, err := m.Problem.MatrixRow(subject.Row)
	if explainer, ok := inForce.(method.RowExplainer); ok && err == nil {
		return explainer.ExplainRow(arithmetic, m.Frame, row)
	}
	return nil, err
}
