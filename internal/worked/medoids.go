package worked

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// medoidDistances has each row's distance to each medoid that has been picked.
func (w Solution) medoidDistances(frame *engine.Frame) []Block {
	rows := w.problem.Data.Rows()
	if rows > mostRows {
		rows = firstRows
	}
	table := [][]Line{{{muted("row")}}}
	var distances []float64
	for row := range rows {
		table = append(table, []Line{{plain("%s", analysis.Brief(w.problem.RowName(row)))}})
		for _, medoid := range frame.Medoids.Rows {
			if medoid >= 0 {
				distances = append(distances, w.between(row, medoid))
			}
		}
	}
	write := alike(distances)
	for cluster, medoid := range frame.Medoids.Rows {
		if medoid < 0 {
			continue
		}
		table[0] = append(table[0], Line{muted("to "), badge(cluster), plain(" ")})
		for row := range rows {
			table[row+1] = append(table[row+1], markedIf(int(frame.Labels[row]) == cluster, write(w.between(row, medoid))))
		}
	}
	return append([]Block{paragraph("Distances to the medoids:")}, w.withCount(Block{Table: table, LeftColumns: 1})...)
}

func (w Solution) medoidClusters(frame *engine.Frame) (blocks []Block) {
	for cluster, members := range Members(frame.Labels, frame.K()) {
		if medoid := frame.Medoids.Rows[cluster]; medoid >= 0 {
			blocks = append(blocks, Block{Line: Line{plain("Cluster "), badge(cluster), plain(", about "), strong(w.call(medoid)), plain(": %s", w.listed(members))}})
		}
	}
	return blocks
}

func (w Solution) medoidCost(frame *engine.Frame) Block {
	rows := make([]int, len(frame.Labels))
	for row := range rows {
		rows[row] = row
	}
	terms := w.terms(rows, " + ", func(row int) string { return Figure(w.between(row, frame.Medoids.Rows[frame.Labels[row]]), 4) })
	return Block{Line: Line{plain("cost = "), formulaOf(terms), plain(" = "), strong(Figure(frame.Cost, 5))}}
}

// MedoidCost writes out the sum of some members' distances to their medoid.
func (a Arithmetic) MedoidCost(medoid int, members []int) Line {
	terms := a.terms(members, " + ", func(row int) string { return Figure(a.between(row, medoid), 4) })
	return Line{plain("cost = "), formulaOf(terms), plain(" = "), strong(Figure(a.sumOfDistances(medoid, members), 5))}
}

// toMedoids writes out a row's distance to each medoid, and marks the one that it has joined.
func (a Arithmetic) toMedoids(frame *engine.Frame, row int) []Block {
	if frame.Labels == nil {
		return []Block{paragraph("There is no medoid yet.")}
	}
	var blocks []Block
	for cluster, medoid := range frame.Medoids.Rows {
		if medoid < 0 {
			continue
		}
		block := Block{Line: Line{plain("To "), badge(cluster), plain(", %s: ", a.problem.CallRows(medoid))}}
		result := Line{plain("%s", Figure(a.between(row, medoid), 4))}
		if !a.problem.IsGiven() {
			var formula Span
			formula, result = a.Distance(a.problem.Data.Row(row), a.problem.Data.Row(medoid))
			block.Details = []Line{{formula}}
		}
		if int(frame.Labels[row]) == cluster {
			result = append(result, strong(" ◂ nearest"))
		}
		if block.Details == nil {
			block.Line = append(block.Line, result...)
		} else {
			block.Details = append(block.Details, result)
		}
		blocks = append(blocks, block)
	}
	return blocks
}
