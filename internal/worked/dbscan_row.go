package worked

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// neighborsOf counts a row's neighbours, says what that makes of it, and lists the nearest.
func (a Arithmetic) neighborsOf(frame *engine.Frame, row int) ([]Block, error) {
	found := frame.Density
	around, err := a.problem.Neighborhood(a.settings, found, row)
	if err != nil {
		return nil, err
	}
	count := Block{Line: Line{
		strong(text.Count(len(around.Rows), "point")),
		plain(" %s within %s, itself included; a core point needs %s.", text.Plural(len(around.Rows), "is", "are"), text.Exact(found.Eps), text.Int(found.MinPoints)),
	}}
	return slices.Concat([]Block{count, {Line: a.standing(frame, row, around)}}, a.nearestTable(found, row, around)), nil
}

// standing says why a row is core, border or noise, as far as the run has got.
func (a Arithmetic) standing(frame *engine.Frame, row int, around analysis.Neighborhood) Line {
	found, label := frame.Density, int(frame.Labels[row])
	isCore := len(around.Rows) >= found.MinPoints
	switch {
	case isCore && label == engine.NoCluster:
		return Line{plain("So it is a "), strong("core point"), plain(". No cluster has reached it yet.")}
	case label == engine.NoCluster && frame.End == engine.Running:
		return Line{plain("So it is "), strong("not a core point"), plain(". It will be noise unless a core point's circle holds it.")}
	case label == engine.NoCluster:
		return Line{plain("No neighbour is a core point either, so it is "), strong("noise"), plain(".")}
	case int(found.ReachedBy[row]) == row:
		return Line{plain("So it is a "), strong("core point"), plain(": the one that started cluster "), badge(label), plain(".")}
	}
	by := a.problem.CallRows(int(found.ReachedBy[row]))
	if isCore {
		return Line{plain("So it is a "), strong("core point"), plain(". It joined cluster "), badge(label), plain(" as a neighbour of %s.", by)}
	}
	return Line{plain("But its neighbour %s is a core point, so it is a ", by), strong("border point"), plain(" of cluster "), badge(label), plain(".")}
}

// nearestTable lists the nearest rows, up to the first that is too far.
func (a Arithmetic) nearestTable(found *engine.Density, row int, around analysis.Neighborhood) []Block {
	nearest := nearestRows(around.Distances, min(len(around.Rows)+1, mostRows))
	table := [][]Line{{{muted("nearest")}, {muted("distance")}, {muted("")}}}
	for _, other := range nearest {
		distance, remark := around.Distances[other], ""
		_, isNear := slices.BinarySearch(around.Rows, other)
		switch {
		case other == row:
			remark = "itself"
		case !isNear && Figure(distance, 10) == Figure(found.Eps, 10):
			remark = "too far, by rounding"
		case !isNear:
			remark = "too far"
		case found.Core != nil && found.Core[other]:
			remark = "core"
		}
		table = append(table, []Line{{plain("%s", a.problem.RowName(other))}, {plain("%s", Figure(distance, 4))}, {muted(remark)}})
	}
	blocks := []Block{{Table: table, LeftColumns: len(table[0])}}
	if more := len(around.Rows) - len(nearest); more > 0 {
		blocks = append(blocks, paragraph("And %s.", text.Count(more, "more neighbour")))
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
