package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Past these a sum is written with "…", as it would be by hand.
const (
	mostColumnsWritten = 12
	mostMembersWritten = 10
)

// mostLabelsWritten is how many of a row's text cells name it.
const mostLabelsWritten = 2

// calculation collects the lines of a calculation.
type calculation struct {
	*workspace.Snapshot
	style *ui.Style
	width int
	lines []string
}

// write wraps a paragraph, with later lines indented.
func (w *calculation) write(paragraph string) {
	for i, line := range ui.Wrap(paragraph, w.width-2) {
		w.lines = append(w.lines, strings.Repeat("  ", min(i, 1))+line)
	}
}

func (w *calculation) distances(inputRow int) {
	row, err := w.Problem.MatrixRow(inputRow)
	if err != nil {
		w.write(err.Error())
		return
	}
	point := w.Problem.Data.Row(row)
	w.write(w.style.Bold.Write("Values") + w.describeRow(row, point))
	if len(w.Frame.Centers) == 0 {
		return
	}
	w.lines = append(w.lines, "")
	nearest, _ := w.Settings.Distance.Nearest(point, w.Frame.Centers)
	for cluster, center := range w.Frame.Centers {
		pen, mark := ui.Pen{}, ""
		if cluster == nearest {
			pen, mark = w.style.Lead, " ◂ nearest"
		}
		formula, working := w.formula(point, center)
		w.write(w.style.Badge(cluster) + " " + formula)
		w.lines = append(w.lines, fmt.Sprintf("  %s %s%s", w.equals(point, center), working, pen.Write(figure(w.Settings.Distance.Between(point, center), 4)+mark)))
	}
	if labels := w.Frame.Labels; labels != nil && int(labels[row]) != nearest {
		w.write(fmt.Sprintf("It is still in cluster %d.", labels[row]+1))
	}
	if w.Frame.Phase == engine.PhaseUpdate && w.Frame.End != engine.LabelsSettled {
		w.write(w.style.Muted.Words("The centroids have just moved. For the distances that assigned it, press") + " " + w.style.Key.Write(","))
	}
}

// formula writes out a distance, and any working that comes before its value.
func (w *calculation) formula(point, center []float64) (formula, working string) {
	sum := func(term string) string {
		terms := make([]string, min(len(point), mostColumnsWritten))
		for i := range terms {
			terms[i] = fmt.Sprintf(term, w.number(i, point[i]), bracketed(w.number(i, center[i])))
		}
		if len(terms) < len(point) {
			terms = append(terms, "…")
		}
		return strings.Join(terms, " + ")
	}
	switch distance := w.Settings.Distance; distance.Power() {
	case 1:
		return sum("|%s−%s|"), ""
	case 2:
		root := w.glyph("√", "sqrt")
		_, squared := distance.Nearest(point, [][]float64{center})
		return root + "(" + sum("(%s−%s)"+w.glyph("²", "^2")) + ")", root + "(" + figure(squared, 5) + ") = "
	default:
		return string(distance) + " distance", ""
	}
}

// equals is "≈" if the values were rounded to be written, so that working them again gives a little else.
func (w *calculation) equals(points ...[]float64) string {
	for _, point := range points {
		for i, value := range point {
			if written, _ := strconv.ParseFloat(w.number(i, value), 64); written != value {
				return "≈"
			}
		}
	}
	return "="
}

func (w *calculation) describeRow(row int, point []float64) string {
	preparation, own := w.Problem.Preparation, w.Problem.OwnRow(row)
	fitted := map[bool]string{true: "scaled", false: "prepared"}[preparation.OnlyScales()]
	var labels, parts []string
	for i, name := range preparation.Names()[:min(len(own), mostColumnsWritten)] {
		part := w.style.Muted.Words(name) + " " + figure(own[i], 7)
		if preparation.Components == nil && own[i] != point[i] {
			part += fmt.Sprintf(" (%s %s)", fitted, w.number(i, point[i]))
		}
		parts = append(parts, part)
	}
	for _, column := range w.Problem.Table.Columns {
		if label := column.Text(w.Problem.InputRow(row) - 1); column.Kind != datasets.Number && label != "" && label != w.Problem.RowName(row) && len(labels) < mostLabelsWritten {
			labels = append(labels, ui.Cut(label, 24))
		}
	}
	return ": " + strings.Join(append(labels, parts...), ", ")
}

// centroid takes the members as one cluster, if that has been fitted.
func (w *calculation) centroid(cluster int, of profile.Members, alone *engine.Result) {
	if cluster >= len(w.Frame.Centers) {
		w.write(fmt.Sprintf("There is no centroid %d in this frame.", cluster+1))
		return
	}
	members := of.Rows
	title := w.style.Bold.Write("Centroid") + " " + w.style.Badge(cluster)
	if len(members) == 0 {
		w.write(title + " has no points, so no " + string(w.Settings.Update) + " to work out. It stands at " + w.position(cluster) + ".")
		return
	}
	rows := w.terms(members, ", ", func(row int) string { return fmt.Sprint(w.Problem.InputRow(row)) })
	w.write(fmt.Sprintf("%s has %s: %s", title, text.Count(len(members), "row"), rows))
	switch {
	case w.Settings.Update == engine.UpdateMean:
		w.mean(of)
	case alone == nil:
		return
	case alone.Medoids != nil:
		w.lines = append(w.lines, "")
		w.write(fmt.Sprintf("Of these, %s has the least sum of distances to the others: %s.",
			w.style.Lead.Words(fmt.Sprintf("row %d", w.Problem.InputRow(members[alone.Medoids[0]]))), figure(alone.Cost, 6)))
	default:
		w.byColumn(members, alone.Centers[0])
	}
	if w.Frame.Phase == engine.PhaseAssign {
		w.lines = append(w.lines, "")
		w.write("The update will move it there, from " + w.position(cluster) + ".")
	}
}

func (w *calculation) mean(of profile.Members) {
	members := of.Rows
	for i, sum := range of.Sums {
		column := w.Problem.Matrix.Columns[i]
		w.lines = append(w.lines, "")
		terms := w.terms(members, " + ", func(row int) string { return bracketed(w.number(i, column[row])) })
		w.write(fmt.Sprintf("%s = (%s) / %d", w.style.Muted.Words(w.Problem.Matrix.Names[i]), terms, len(members)))
		w.lines = append(w.lines, fmt.Sprintf("  = %s / %d = %s", figure(sum, 6), len(members), w.style.Lead.Write(w.number(i, sum/float64(len(members))))))
	}
}

// byColumn writes out a centre such as the median, with each column's values in order if they are few.
func (w *calculation) byColumn(members []int, center []float64) {
	for i, value := range center[:min(len(center), mostColumnsWritten)] {
		column, rows := w.Problem.Matrix.Columns[i], members
		if len(rows) <= mostMembersWritten {
			rows = slices.SortedFunc(slices.Values(rows), func(a, b int) int { return cmp.Compare(column[a], column[b]) })
		}
		w.lines = append(w.lines, "")
		terms := w.terms(rows, ", ", func(row int) string { return w.number(i, column[row]) })
		w.write(fmt.Sprintf("%s = %s(%s)", w.style.Muted.Words(w.Problem.Matrix.Names[i]), w.Settings.Update, terms))
		w.lines = append(w.lines, "  = "+w.style.Lead.Write(w.number(i, value)))
	}
}

func (w *calculation) position(cluster int) string {
	center := w.Frame.Centers[cluster]
	values := make([]string, min(len(center), mostColumnsWritten))
	for i := range values {
		values[i] = w.number(i, center[i])
	}
	return "(" + strings.Join(values, ", ") + ")"
}

func (w *calculation) terms(rows []int, between string, write func(row int) string) string {
	if len(rows) > mostMembersWritten {
		return w.terms(rows[:3], between, write) + between + "…" + between + write(rows[len(rows)-1])
	}
	terms := make([]string, len(rows))
	for i, row := range rows {
		terms[i] = write(row)
	}
	return strings.Join(terms, between)
}

// number writes a value of a column to five digits of the column's spread, so that a large offset does not swallow the differences.
func (w *calculation) number(column int, value float64) string {
	source := w.Problem.Table.Columns[w.Problem.Matrix.TableColumns[column]]
	digits := 5
	if spread := source.Max - source.Min; w.Problem.Preparation.Components == nil && spread > 0 && math.Abs(value) > 10*spread {
		digits += min(int(math.Log10(math.Abs(value)/spread)), 11)
	}
	return figure(value, digits)
}

// figure writes a number without separators, which would be taken for the commas of a list.
func figure(value float64, digits int) string {
	return strings.ReplaceAll(text.Digits(value, digits), ",", "")
}

func bracketed(number string) string {
	if strings.HasPrefix(number, "-") {
		return "(" + number + ")"
	}
	return number
}

func (w *calculation) glyph(usual, ascii string) string {
	if w.style.Look.ASCII {
		return ascii
	}
	return usual
}
