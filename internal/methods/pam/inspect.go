package pam

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// ExplainRow writes out a row's distance to each medoid, and marks the one that it has joined.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error) {
	if frame.Labels == nil {
		return doc.Document{doc.Say("There is no medoid yet.")}, nil
	}
	var blocks doc.Document
	for cluster, medoid := range frame.Medoids.Rows {
		if medoid < 0 {
			continue
		}
		block := doc.Paragraph{Line: doc.Line{doc.Plain("To "), doc.Number(cluster), doc.Plain(", %s: ", a.Problem.CallRows(medoid))}}
		result := doc.Line{doc.Words(worked.Figure(a.Between(row, medoid), 4))}
		if !a.Problem.IsGiven() {
			var formula doc.Span
			formula, result = a.Distance(a.Problem.Data.Row(row), a.Problem.Data.Row(medoid))
			block.Details = []doc.Line{{formula}}
		}
		if int(frame.Labels[row]) == cluster {
			result = append(result, doc.Result(" ◂ nearest"))
		}
		if block.Details == nil {
			block.Line = append(block.Line, result...)
		} else {
			block.Details = append(block.Details, result)
		}
		blocks = append(blocks, block)
	}
	return blocks, nil
}

// ExplainCenter writes out what a cluster adds to the cost.
func (Method) ExplainCenter(_ context.Context, a worked.Arithmetic, frame *engine.Frame, cluster int) (d doc.Document, _ error) {
	medoid, members := frame.Medoids.Rows[cluster], worked.Members(frame.Labels, len(frame.Medoids.Rows))[cluster]
	if len(members) == 0 {
		return doc.Document{doc.Say("There is no medoid %d in this frame.", cluster+1)}, nil
	}
	d.Add(doc.Join(doc.Bold("Medoid"), doc.Words(" "), doc.Badge(cluster, ""),
		doc.Plain(" is %s, and has %s: %s", a.Problem.CallRows(medoid), text.Count(len(members), "row"), a.Names(members))))
	d.Begin("Their distances to it:")
	d.Add(cost(a, members, frame, a.SumOfDistances(medoid, members)))
	return d, nil
}
