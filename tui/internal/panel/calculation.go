package panel

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// mostMembersWritten is how many terms of a sum fit in the inspector.
const mostMembersWritten = 10

// mostLabelsWritten is how many of a row's text cells name it.
const mostLabelsWritten = 2

// calculation collects the lines of a calculation.
type calculation struct {
	*workspace.Snapshot
	worked.Arithmetic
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

// distances writes out how far a row is from each centroid, unless the method has its own explanation.
func (w *calculation) distances(inputRow int, explanation []worked.Block) {
	row, err := w.Problem.MatrixRow(inputRow)
	if err != nil {
		w.write(err.Error())
		return
	}
	point := w.Problem.Data.Row(row)
	if !w.Problem.IsGiven() {
		w.write(w.style.Bold.Write("Values") + w.describeRow(row, point))
	}
	if explanation != nil {
		w.lines = append(append(w.lines, ""), worked.Lines(explanation, w.width, formatIn(w.style))...)
		return
	}
	if len(w.Frame.Centers) == 0 {
		return
	}
	w.lines = append(w.lines, "")
	nearest, _ := w.Settings.Distance.Nearest(point, w.Frame.Centers)
	for cluster, center := range w.Frame.Centers {
		formula, result := w.Distance(point, center)
		value := result.Set(worked.Unstyled)
		if cluster == nearest {
			value = result.Set(formatIn(w.style)) + w.style.Lead.Write(" ◂ nearest")
		}
		w.write(w.style.Badge(cluster) + " " + formula.Text)
		w.lines = append(w.lines, "  "+value)
	}
	if labels := w.Frame.Labels; labels != nil && int(labels[row]) != nearest {
		w.write(fmt.Sprintf("It is still in cluster %d.", labels[row]+1))
	}
	if w.Frame.Phase == engine.PhaseUpdate && w.Frame.End != engine.LabelsSettled {
		w.write(w.style.Muted.Words("The centroids have just moved. For the distances that assigned it, press") + " " + w.style.Key.Write(","))
	}
}

func (w *calculation) describeRow(row int, point []float64) string {
	preparation, own := w.Problem.Preparation, w.Problem.OwnRow(row)
	fitted := map[bool]string{true: "scaled", false: "prepared"}[preparation.OnlyScales()]
	var labels, parts []string
	for i, name := range preparation.Names()[:min(len(own), worked.MostColumns)] {
		part := w.style.Muted.Words(name) + " " + worked.Figure(own[i], 7)
		if preparation.Components == nil && own[i] != point[i] {
			part += fmt.Sprintf(" (%s %s)", fitted, w.Number(i, point[i]))
		}
		parts = append(parts, part)
	}
	for _, column := range w.Problem.Table.Columns {
		if label := column.Text(w.Problem.InputRow(row) - 1); column.Kind != datasets.Number && label != "" && label != w.Problem.RowName(row) && len(labels) < mostLabelsWritten {
			labels = append(labels, ui.Cut(label, 24))
		}
	}
	values := ": " + strings.Join(append(labels, parts...), ", ")
	if preparation.Components != nil {
		return values + "; as components " + w.Position(point)
	}
	return values
}

// centroid takes the working of the members' centre, if that is ready.
func (w *calculation) centroid(cluster int, members []int, working []worked.Line) {
	if w.Frame.Medoids != nil {
		w.medoid(cluster, members)
		return
	}
	if cluster >= len(w.Frame.Centers) {
		w.write(fmt.Sprintf("There is no centroid %d in this frame.", cluster+1))
		return
	}
	if w.Frame.EM != nil {
		w.component(cluster)
		return
	}
	title := w.style.Bold.Write("Centroid") + " " + w.style.Badge(cluster)
	if len(members) == 0 {
		w.write(title + " has no points, so no " + string(w.Settings.Update) + " to work out. It stands at " + w.position(cluster) + ".")
		return
	}
	w.write(fmt.Sprintf("%s has %s: %s", title, text.Count(len(members), "row"), w.Names(members)))
	if working == nil {
		return
	}
	w.lines = append(w.lines, "")
	for _, line := range working {
		w.lines = append(w.lines, line.Wrapped(0, w.width, formatIn(w.style))...)
	}
	if w.Frame.Phase == engine.PhaseAssign {
		w.lines = append(w.lines, "")
		w.write("The update will move it there, from " + w.position(cluster) + ".")
	}
	if w.Frame.Phase == engine.PhaseLastAssign {
		w.lines = append(w.lines, "")
		w.write("No update follows the last assignment, so it stays at " + w.position(cluster) + ".")
	}
}

func (w *calculation) position(cluster int) string { return w.Position(w.Frame.Centers[cluster]) }
