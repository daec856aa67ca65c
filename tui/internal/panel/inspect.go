package panel

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Past these a sum is written with "…", as it would be by hand.
const (
	mostColumnsWritten = 12
	mostMembersWritten = 10
)

// mostLabelsWritten is how many of a row's text cells name it.
const mostLabelsWritten = 2

// inspector writes out the arithmetic of one point's distances or one centroid's mean.
type inspector struct {
	env    *view.Env
	scroll ui.Scroll

	members    profile.Members     // of the inspected centroid
	membersFor *workspace.Snapshot // finding them takes a pass over the labels, too much for every message
}

func (in *inspector) update() {
	shown := in.env.Work.Shown()
	if in.membersFor == shown {
		return
	}
	in.membersFor, in.members = shown, profile.Members{}
	if centroid := shown.Settings.Inspect.Centroid; centroid > 0 {
		columns := shown.Problem.Matrix.Columns
		in.members = profile.MembersOf(columns[:min(len(columns), mostColumnsWritten)], shown.Frame.Labels, centroid-1)
	}
}

func (in *inspector) actions() []ui.Action {
	return []ui.Action{
		ui.Offer("↑↓", "previous, next", func() { in.move(1) }, "down"),
		ui.Also(func() { in.move(-1) }, "up"),
		ui.Offer("tab", "point or centroid", in.switchKind, "tab"),
		ui.Bind("j k", "scroll the arithmetic", func() { in.scroll.Move(1) }, "j"),
		ui.Also(func() { in.scroll.Move(-1) }, "k"),
	}
}

func (in *inspector) show(subject settings.Subject) {
	in.env.Work.Change(settings.Inspect, subject.String())
}

func (in *inspector) move(by int) {
	shown, subject := in.env.Work.Shown(), in.env.Work.Settings().Inspect
	if k := len(shown.Frame.Centers); subject.Centroid > 0 && k > 0 {
		in.show(settings.Subject{Centroid: (subject.Centroid-1+by+k)%k + 1})
		return
	}
	rows := shown.Problem.Data.Rows()
	row, _ := shown.Problem.MatrixRow(subject.Row) // from a row that is not there, go on from the first
	in.show(settings.Subject{Row: shown.Problem.InputRow((row + by + rows) % rows)})
}

func (in *inspector) switchKind() {
	shown, subject := in.env.Work.Shown(), in.env.Work.Settings().Inspect
	if subject.Centroid > 0 {
		in.show(settings.Subject{Row: shown.Problem.InputRow(0)})
		return
	}
	cluster := 0
	if row, err := shown.Problem.MatrixRow(subject.Row); err == nil && shown.Frame.Labels != nil {
		cluster = int(shown.Frame.Labels[row])
	}
	in.show(settings.Subject{Centroid: cluster + 1})
}

func (in *inspector) view(size ui.Size) ui.Block {
	shown, style := in.env.Work.Shown(), in.env.Style
	w := calculation{Snapshot: shown, style: style, width: size.Width}
	if subject := shown.Settings.Inspect; subject.Centroid > 0 {
		w.mean(subject.Centroid-1, in.members)
	} else {
		w.distances(subject.Row)
	}
	heading := ui.Text(size.Width, view.Heading(style, shown.Frame, size.Width))
	return ui.Stack(heading, in.scroll.View(style, w.lines, size.Less(0, 1), "j k"))
}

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
	w.write(w.style.Bold.Words(fmt.Sprintf("Row %d", inputRow)) + w.describeRow(row, point))
	if len(w.Frame.Centers) == 0 {
		return
	}
	w.lines = append(w.lines, "")
	nearest, _ := engine.Nearest(point, w.Frame.Centers)
	for cluster, center := range w.Frame.Centers {
		_, squared := engine.Nearest(point, [][]float64{center})
		terms := make([]string, min(len(point), mostColumnsWritten))
		for i := range terms {
			terms[i] = fmt.Sprintf("(%s−%s)%s", w.number(i, point[i]), bracketed(w.number(i, center[i])), w.glyph("²", "^2"))
		}
		if len(terms) < len(point) {
			terms = append(terms, "…")
		}
		root, pen, mark := w.glyph("√", "sqrt"), ui.Pen{}, ""
		if cluster == nearest {
			pen, mark = w.style.Lead, " ◂ nearest"
		}
		w.write(fmt.Sprintf("%s %s(%s)", w.style.Badge(cluster), root, strings.Join(terms, " + ")))
		w.lines = append(w.lines, fmt.Sprintf("  %s %s(%s) = %s", w.equals(point, center), root, figure(squared, 5), pen.Write(figure(math.Sqrt(squared), 4)+mark)))
	}
	if labels := w.Frame.Labels; labels != nil && int(labels[row]) != nearest {
		w.write(fmt.Sprintf("It is still in cluster %d.", labels[row]+1))
	}
	if w.Frame.Phase == engine.PhaseUpdate && w.Frame.End != engine.LabelsSettled {
		w.write(w.style.Muted.Words("The centroids have just moved. For the distances that assigned it, press") + " " + w.style.Key.Write(","))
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
	matrix := w.Problem.Matrix
	own := matrix.Scaling.Undo(point)
	var labels, parts []string
	for i, name := range matrix.Names[:min(len(own), mostColumnsWritten)] {
		part := w.style.Muted.Words(name) + " " + figure(own[i], 7)
		if own[i] != point[i] {
			part += fmt.Sprintf(" (scaled %s)", w.number(i, point[i]))
		}
		parts = append(parts, part)
	}
	for _, column := range w.Problem.Table.Columns {
		if label := column.Text(w.Problem.InputRow(row) - 1); column.Kind != datasets.Number && label != "" && len(labels) < mostLabelsWritten {
			labels = append(labels, ui.Cut(label, 24))
		}
	}
	return ": " + strings.Join(append(labels, parts...), ", ")
}

func (w *calculation) mean(cluster int, of profile.Members) {
	if cluster >= len(w.Frame.Centers) {
		w.write(fmt.Sprintf("There is no centroid %d in this frame.", cluster+1))
		return
	}
	members := of.Rows
	title := w.style.Bold.Write("Centroid") + " " + w.style.Badge(cluster)
	if len(members) == 0 {
		w.write(title + " has no points, so no mean to work out. It stands at " + w.position(cluster) + ".")
		return
	}
	rows := w.terms(members, ", ", func(row int) string { return fmt.Sprint(w.Problem.InputRow(row)) })
	w.write(fmt.Sprintf("%s has %s: %s", title, text.Count(len(members), "row"), rows))
	for i, sum := range of.Sums {
		column := w.Problem.Matrix.Columns[i]
		w.lines = append(w.lines, "")
		terms := w.terms(members, " + ", func(row int) string { return bracketed(w.number(i, column[row])) })
		w.write(fmt.Sprintf("%s = (%s) / %d", w.style.Muted.Words(w.Problem.Matrix.Names[i]), terms, len(members)))
		w.lines = append(w.lines, fmt.Sprintf("  = %s / %d = %s", figure(sum, 6), len(members), w.style.Lead.Write(w.number(i, sum/float64(len(members))))))
	}
	if w.Frame.Phase == engine.PhaseAssign {
		w.lines = append(w.lines, "")
		w.write("The update will move it there, from " + w.position(cluster) + ".")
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
	if spread := source.Max - source.Min; spread > 0 && math.Abs(value) > 10*spread {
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
