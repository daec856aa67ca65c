package kmeans

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// distances returns how far each of the first rows is from each centre.
func (w solution) distances(centers [][]float64, rows int) [][]float64 {
	distances := make([][]float64, rows)
	for row := range distances {
		point := w.Problem.Data.Row(row)
		for _, center := range centers {
			distances[row] = append(distances[row], w.distance(point, center))
		}
	}
	return distances
}

// distance is an entry of the tables, which may have been asked for squared.
func (w solution) distance(point, center []float64) float64 {
	if !w.Settings.Squared {
		return w.Settings.ToCenters().Between(point, center)
	}
	_, squared := w.Settings.ToCenters().Nearest(point, [][]float64{center})
	return squared
}

// nearestTo returns the centre that is nearest to a row. Under --like, the other program's rounding decides a tie,
// which shows in the row's label.
func nearestTo(a worked.Arithmetic, row int, centers [][]float64, labels []int32) int {
	point, distance := a.Problem.Data.Row(row), a.Settings.ToCenters()
	nearest, least := distance.Nearest(point, centers)
	if a.Settings.Like == "" || labels == nil {
		return nearest
	}
	if _, own := distance.Nearest(point, centers[labels[row]:][:1]); engine.SameCost(own, least) {
		return int(labels[row])
	}
	return nearest
}

// pointTable lists the points. While a start is being picked, it adds each point's chance of being picked next.
func (w solution) pointTable(frame *engine.Frame) doc.Document {
	table := w.Points()
	if frame.Chances != nil && len(frame.Centers) > 0 {
		squares := make([]float64, table.Len())
		for row := range squares {
			_, squares[row] = w.Settings.ToCenters().Nearest(w.Problem.Data.Row(row), frame.Centers)
		}
		table.AddTexts("to nearest", text.Each(squares, func(square float64) string { return worked.Figure(math.Sqrt(square), 4) }))
		table.AddTexts("squared", text.Each(squares, func(square float64) string { return worked.Figure(square, 5) }))
		table.AddTexts("chance", text.Each(frame.Chances[:table.Len()], text.Percent))
	}
	return w.WithCount(table)
}

func (w solution) distanceTable(it iteration) doc.Document {
	before, labels, table := it.Before(), it.Assigned().Labels, w.Points()
	distances, nearest := w.distances(before.Centers, table.Len()), make([]int, table.Len())
	var ties doc.Document
	for row := range nearest {
		nearest[row] = nearestTo(w.Arithmetic, row, before.Centers, labels)
		if !it.isSequential() {
			ties.Add(w.tie(row, distances[row], nearest[row])...)
		}
	}
	write := worked.Alike(slices.Concat(distances...))
	for cluster := range before.Centers {
		table.AddColumn(worked.ToCluster(cluster), func(row int) doc.Line {
			return doc.MarkedIf(cluster == nearest[row], write(distances[row][cluster]))
		})
	}
	table.AddColumn(doc.Line{doc.Muted("cluster")}, func(row int) doc.Line {
		if before.Labels != nil && before.Labels[row] != labels[row] {
			return doc.Line{doc.Plain("%d → ", before.Labels[row]+1), doc.Number(int(labels[row]))}
		}
		return doc.Line{doc.Number(int(labels[row]))}
	})
	return slices.Concat(doc.Document{w.introduce(before.Centers)}, w.WithCount(table), ties)
}

func (w solution) introduce(centers [][]float64) doc.Paragraph {
	line := doc.Line{doc.Plain("Distances to centroid ")}
	if w.Settings.Squared {
		line[0] = doc.Plain("Squared distances to centroid ")
	}
	for cluster, center := range centers {
		after := ", "
		if cluster == len(centers)-1 {
			after = ":"
		}
		line = append(line, doc.Number(cluster), doc.Plain(" at %s%s", w.Position(center), after))
	}
	return doc.Paragraph{Line: line}
}

// tie says what became of a row that has several nearest centres, if it has.
func (w solution) tie(row int, distances []float64, nearest int) doc.Document {
	var tied []string
	for cluster, distance := range distances {
		if engine.SameCost(distance, distances[nearest]) {
			tied = append(tied, strconv.Itoa(cluster+1))
		}
	}
	if len(tied) < 2 {
		return nil
	}
	outcome := "The lowest number takes it."
	if tied[0] != strconv.Itoa(nearest+1) {
		outcome = "Rounding in the last digit gives it to " + strconv.Itoa(nearest+1) + "."
	}
	return doc.Document{doc.Say("A tie: %s is equally near centroids %s. %s", w.Call(row), text.List(tied), outcome)}
}

// example works out one entry of the table: the first that is not 0.
func (w solution) example(centers [][]float64) doc.Paragraph {
	row, cluster := 0, len(centers)-1
	for row < w.Problem.Data.Rows()-1 && slices.Equal(w.Problem.Data.Row(row), centers[cluster]) {
		row++
	}
	formula, result := w.Distance(w.Problem.Data.Row(row), centers[cluster])
	if w.Settings.Squared {
		square := worked.Figure(w.distance(w.Problem.Data.Row(row), centers[cluster]), 5)
		result = append(result, doc.Plain(", and squared "), doc.Result(square))
	}
	block := doc.Say("For example, from %s to centroid %d:", w.Call(row), cluster+1)
	block.Details = []doc.Line{append(doc.Line{formula, doc.Plain(" ")}, result...)}
	return block
}
