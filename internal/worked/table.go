package worked

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// longestPosition is how many characters of a point still fit beside its distances.
const longestPosition = 26

// Distances returns how far each of the first rows is from each centre.
func (w Solution) Distances(centers [][]float64, rows int) [][]float64 {
	distances := make([][]float64, rows)
	for row := range distances {
		point := w.problem.Data.Row(row)
		for _, center := range centers {
			distances[row] = append(distances[row], w.settings.Distance.Between(point, center))
		}
	}
	return distances
}

// points begins a table: a heading, and the rows that are shown, each with its name and its place.
func (w Solution) points() Block {
	rows, corner := w.problem.Data.Rows(), "row"
	if rows > mostRows {
		rows = firstRows
	}
	if w.problem.HasNames() {
		corner = text.Printable(w.problem.Table.RowNames().Column)
	}
	table := [][]Line{{{muted(corner)}}}
	var positions []string
	for row := range rows {
		table = append(table, []Line{{plain("%s", w.problem.RowName(row))}})
		positions = append(positions, w.Position(w.problem.Data.Row(row)))
	}
	if dims := w.problem.Data.Dims(); !w.problem.IsGiven() && !slices.ContainsFunc(positions, func(position string) bool { return len(position) > longestPosition }) {
		heading := text.Printable(strings.Join(w.problem.Matrix.Names, ", "))
		if dims > 1 {
			heading = "(" + heading + ")"
		}
		if len(heading) > 8*dims {
			heading = "at"
		}
		table[0] = append(table[0], Line{muted(heading)})
		for row, position := range positions {
			table[row+1] = append(table[row+1], Line{plain("%s", position)})
		}
	}
	return Block{Table: table, LeftColumns: len(table[0])}
}

// pointTable adds, while a start is being picked, what each point's chance of coming next rests on.
func (w Solution) pointTable(frame *engine.Frame) []Block {
	block := w.points()
	if table := block.Table; frame.Chances != nil && len(frame.Centers) > 0 {
		table[0] = append(table[0], Line{muted("to nearest")}, Line{muted("squared")}, Line{muted("chance")})
		for row := range len(table) - 1 {
			_, squared := w.settings.Distance.Nearest(w.problem.Data.Row(row), frame.Centers)
			for _, cell := range []string{Figure(math.Sqrt(squared), 4), Figure(squared, 5), text.Percent(frame.Chances[row])} {
				table[row+1] = append(table[row+1], Line{plain("%s", cell)})
			}
		}
	}
	return w.withCount(block)
}

// withCount says so if a table has only the first rows.
func (w Solution) withCount(table Block) []Block {
	if shown, rows := len(table.Table)-1, w.problem.Data.Rows(); shown < rows {
		return []Block{table, paragraph("These are the first %d of %s.", shown, text.Count(rows, "row"))}
	}
	return []Block{table}
}

func (w Solution) distanceTable(it Iteration) []Block {
	before, labels, block := it.Before(), it.Assigned().Labels, w.points()
	table := block.Table
	distances := w.Distances(before.Centers, len(table)-1)
	write := alike(slices.Concat(distances...))
	for cluster := range before.Centers {
		table[0] = append(table[0], Line{muted("to "), badge(cluster), plain(" ")})
	}
	table[0] = append(table[0], Line{muted("cluster")})
	var ties []Block
	for row, toEach := range distances {
		nearest, _ := w.settings.Distance.Nearest(w.problem.Data.Row(row), before.Centers)
		for cluster, distance := range toEach {
			cell := Line{plain("%s", write(distance)), plain(" ")} // the room of the mark
			if cluster == nearest {
				cell = Line{{Text: write(distance), Kind: Nearest}}
			}
			table[row+1] = append(table[row+1], cell)
		}
		cell := Line{badge(int(labels[row]))}
		if before.Labels != nil && before.Labels[row] != labels[row] {
			cell = append(Line{plain("%d → ", before.Labels[row]+1)}, cell...)
		}
		table[row+1] = append(table[row+1], cell)
		if !it.isSequential() {
			ties = append(ties, w.tie(row, toEach, nearest)...)
		}
	}
	return slices.Concat([]Block{w.introduce(before.Centers)}, w.withCount(block), ties)
}

func (w Solution) introduce(centers [][]float64) Block {
	line := Line{plain("Distances to centroid ")}
	for cluster, center := range centers {
		after := ", "
		if cluster == len(centers)-1 {
			after = ":"
		}
		line = append(line, badge(cluster), plain(" at %s%s", w.Position(center), after))
	}
	return Block{Line: line}
}

// tie says what became of a row that has several nearest centres, if it has.
func (w Solution) tie(row int, distances []float64, nearest int) []Block {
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
	return []Block{paragraph("A tie: %s is equally near centroids %s. %s", w.call(row), text.List(tied), outcome)}
}

// alike writes distances with the same decimals: four digits of a small one, which is the kind
// that decides, or fewer if that loses nothing.
func alike(values []float64) func(float64) string {
	values = slices.DeleteFunc(values, func(value float64) bool { return value == 0 })
	slices.Sort(values)
	small := 0.0
	if len(values) > 0 {
		small = values[len(values)/4]
	}
	write := text.Like(small, 4)
	for decimals := 2; decimals >= 0 && small < 1e6; decimals-- {
		isRounded := func(value float64) bool { return value*math.Pow10(decimals) != math.Round(value*math.Pow10(decimals)) }
		if !slices.ContainsFunc(values, isRounded) {
			write = text.Like(1, 1+decimals)
		}
	}
	return func(value float64) string { return strings.ReplaceAll(write(value), ",", "") }
}

// example works out one entry of the table: the first that is not 0.
func (w Solution) example(centers [][]float64) Block {
	row, cluster := 0, len(centers)-1
	for row < w.problem.Data.Rows()-1 && slices.Equal(w.problem.Data.Row(row), centers[cluster]) {
		row++
	}
	formula, result := w.Distance(w.problem.Data.Row(row), centers[cluster])
	block := paragraph("For example, from %s to centroid %d:", w.call(row), cluster+1)
	block.Details = []Line{append(Line{formula, plain(" ")}, result...)}
	return block
}
