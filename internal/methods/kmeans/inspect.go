package kmeans

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// ExplainRow writes out how far a row is from each centroid.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (d doc.Document, _ error) {
	if len(frame.Centers) == 0 {
		return nil, nil
	}
	point := a.Problem.Data.Row(row)
	nearest := nearestTo(a, row, frame.Centers, frame.Labels)
	byChords := a.Settings.ShownDistance() != a.Settings.ToCenters()
	for cluster, center := range frame.Centers {
		formula, result := a.Distance(point, center)
		if byChords {
			formula = doc.Plain("%s km away; chord", text.Digits(engine.Geo.Between(point, center), 4))
			result = doc.Line{worked.Equals(false), result[len(result)-1]}
		}
		if cluster == nearest {
			result = append(result, doc.Result(" ◂ nearest"))
		} else {
			result[len(result)-1].Style = doc.StylePlain
		}
		d.Add(doc.Paragraph{Line: doc.Line{doc.Badge(cluster, ""), doc.Words(" "), formula}, Details: []doc.Line{result}})
	}
	if byChords {
		d.Add(doc.Join(doc.Muted("The chord decides: the straight line to a mean inside the Earth, whose radius is 1.")))
	}
	if frame.Labels != nil && int(frame.Labels[row]) != nearest {
		d.Say("It is still in cluster %d.", frame.Labels[row]+1)
	}
	if frame.Phase == engine.PhaseUpdate && frame.End != engine.LabelsSettled {
		d.Add(doc.Join(doc.Muted("The centroids have just moved. For the distances that assigned it, press "), doc.Key(",")))
	}
	return d, nil
}

// ExplainCenter writes out the centre of a cluster's rows, which is where an update puts its centroid.
func (Method) ExplainCenter(ctx context.Context, a worked.Arithmetic, frame *engine.Frame, cluster int) (doc.Document, error) {
	members, position := worked.Members(frame.Labels, len(frame.Centers))[cluster], a.Position(frame.Centers[cluster])
	opening := func(rest doc.Span) doc.Document {
		return doc.Document{doc.Join(doc.Bold("Centroid"), doc.Words(" "), doc.Badge(cluster, ""), rest)}
	}
	if len(members) == 0 {
		return opening(doc.Plain(" has no points, so no %s to work out. It stands at %s.", a.Settings.Update, position)), nil
	}
	var center []float64
	if a.Settings.Update != engine.UpdateMean {
		alone, err := a.Problem.CenterOf(ctx, a.Settings, members)
		if err != nil {
			return nil, err
		}
		center = alone.Centers[0]
	}
	d := opening(doc.Plain(" has %s: %s", text.Count(len(members), "row"), a.Names(members)))
	d.Add(doc.Gap{})
	d.Add(doc.Paragraphs(workCenter(a, members, center))...)
	switch frame.Phase {
	case engine.PhaseAssign:
		d.Begin("From %s, the update will move it there.", position)
	case engine.PhaseLastAssign:
		d.Begin("It stays at %s, since no update follows the last assignment.", position)
	default:
	}
	return d, nil
}
