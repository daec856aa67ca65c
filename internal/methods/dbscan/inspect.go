package dbscan

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// ExplainRow counts a row's neighbours, says what that makes of it, and lists the nearest.
func (Method) ExplainRow(a worked.Arithmetic, frame *engine.Frame, row int) (doc.Document, error) {
	found := frame.Density
	around, err := neighborsOf(a, found, row)
	if err != nil {
		return nil, err
	}
	count := doc.Paragraph{Line: doc.Line{
		doc.Result(text.Count(len(around.Rows), "point")),
		doc.Plain(" %s within %s, itself included; a core point needs %s.", text.Plural(len(around.Rows), "is", "are"), WriteEps(found.Eps)+a.Settings.Unit(), text.Int(found.MinPoints)),
	}}
	return slices.Concat(doc.Document{count, doc.Join(standing(a, frame, row, around)...)}, nearestTable(a, found, row, around)), nil
}

// standing says why a row is core, border or noise, as far as the run has got.
func standing(a worked.Arithmetic, frame *engine.Frame, row int, around neighborhood) doc.Line {
	found, label := frame.Density, int(frame.Labels[row])
	isCore := len(around.Rows) >= found.MinPoints
	switch {
	case isCore && label == engine.NoCluster:
		return doc.Line{doc.Plain("So it is a "), doc.Result("core point"), doc.Plain(". No cluster has reached it yet.")}
	case label == engine.NoCluster && frame.End == engine.Running:
		return doc.Line{doc.Plain("So it is "), doc.Result("not a core point"), doc.Plain(". It will be noise unless a core point's circle holds it.")}
	case label == engine.NoCluster:
		return doc.Line{doc.Plain("No neighbour is a core point either, so it is "), doc.Result("noise"), doc.Plain(".")}
	case int(found.ReachedBy[row]) == row:
		return doc.Line{doc.Plain("So it is a "), doc.Result("core point"), doc.Plain(": the one that started cluster "), doc.Number(label), doc.Plain(".")}
	}
	by := a.Problem.CallRows(int(found.ReachedBy[row]))
	if isCore {
		return doc.Line{doc.Plain("So it is a "), doc.Result("core point"), doc.Plain(". It joined cluster "), doc.Number(label), doc.Plain(" as a neighbour of %s.", by)}
	}
	return doc.Line{doc.Plain("But its neighbour %s is a core point, so it is a ", by), doc.Result("border point"), doc.Plain(" of cluster "), doc.Number(label), doc.Plain(".")}
}

// nearestTable lists the nearest rows, up to the first that is too far.
func nearestTable(a worked.Arithmetic, found *engine.Density, row int, around neighborhood) doc.Document {
	nearest := nearestRows(around.Distances, min(len(around.Rows)+1, worked.MostRows))
	table := doc.NewTable("nearest", "distance", "").FlushLeft(0, 1, 2)
	for _, other := range nearest {
		distance, remark := around.Distances[other], ""
		_, isNear := slices.BinarySearch(around.Rows, other)
		switch {
		case other == row:
			remark = "itself"
		case !isNear && sameOnPaper(distance, found.Eps):
			remark = "too far, by rounding"
		case !isNear:
			remark = "too far"
		case found.Core != nil && found.Core[other]:
			remark = "core"
		}
		written := besideEps(distance, found.Eps, func(value float64) string { return worked.Figure(value, 4) })
		table.AddCells(append(doc.Cells(doc.Words, a.Problem.RowName(other), written), doc.Line{doc.Muted(remark)})...)
	}
	blocks := doc.Document{table}
	if more := len(around.Rows) - len(nearest); more > 0 {
		blocks = append(blocks, doc.Say("And %s.", text.Count(more, "more neighbour")))
	}
	return blocks
}

// nearestRows finds the few rows with the least distances, in one pass.
func nearestRows(distances []float64, count int) (rows []int) {
	for row, distance := range distances {
		if len(rows) == count && distance >= distances[rows[count-1]] {
			continue
		}
		rows = append(rows, row)
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
		rows = rows[:min(len(rows), count)]
	}
	return rows
}
