package mixture

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// ExplainRow works out a row's responsibilities: those of the last E step, or at the start those of the first.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error) {
	if frame.EM == nil {
		return start.ExplainRow(a, frame, row)
	}
	m, when := frame.EM.Shared, ""
	switch {
	case m == nil:
		m, when = frame.EM.Mixture, "The first E step will share it so."
	case frame.Phase == engine.PhaseMaximize:
		when = "This was the E step before; the components have moved since."
	}
	blocks := doc.Paragraphs(workShares(m, a.Problem.Data.Row(row)))
	if when != "" {
		blocks = append(blocks, doc.Say("%s", when))
	}
	return blocks, nil
}

// workShares writes out how an E step shares a point among the components of a mixture.
func workShares(m *engine.Mixture, point []float64) []doc.Line {
	likeliest, shares := m.Sharer()(point)
	if likeliest == engine.NoCluster {
		return nil
	}
	lines := []doc.Line{{doc.Muted("weight × density")}}
	for cluster, share := range shares {
		lines = append(lines, doc.Line{doc.Number(cluster), doc.Plain(" "), doc.Formula(worked.Figure(m.Weights[cluster], 3) + " × " + density(share.LogDensity)),
			doc.Plain(" ≈ %s", density(math.Log(m.Weights[cluster])+share.LogDensity))})
	}
	logSum := math.Log(m.Weights[likeliest]/shares[likeliest].Responsibility) + shares[likeliest].LogDensity
	lines = append(lines, doc.Line{doc.Muted("sum"), doc.Plain(" %s", density(logSum))}, doc.Line{doc.Muted("responsibility, its share of the sum")})
	for cluster, share := range shares {
		result := resultIf(cluster == likeliest, text.Percent(share.Responsibility))
		lines = append(lines, doc.Line{doc.Number(cluster), doc.Plain(" takes "), result, doc.Plain(", at %s SD from its mean", worked.Figure(math.Sqrt(share.Squared), 3))})
	}
	return lines
}

// ExplainCenter writes out a component, with its sums if an M step has just made it.
func (Method) ExplainCenter(ctx context.Context, a worked.Arithmetic, frame *engine.Frame, cluster int) (doc.Document, error) {
	if frame.EM == nil {
		return start.ExplainCenter(ctx, a, frame, cluster)
	}
	size := doc.Plain(" is as it was given.")
	if frame.Labels != nil {
		size = doc.Plain(" is the likeliest for %s.", text.Count(frame.Sizes[cluster], "row"))
	}
	d := doc.Document{doc.Join(doc.Bold("Component"), doc.Words(" "), doc.Badge(cluster, ""), size), doc.Gap{}}
	d.Add(doc.Paragraphs(component(a, frame, cluster))...)
	if frame.Phase == engine.PhaseExpect {
		d.Add(doc.Join(doc.Muted("For the sums that gave it, press "), doc.Key(",")))
	}
	return d, nil
}
