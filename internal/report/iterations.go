package report

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
)

const (
	pointDigits = 5
	// mostListedRows is about as many as anyone clusters by hand.
	mostListedRows = 40
)

// WriteIterations writes the run that gave the fit as Markdown, for an answer key: a table of the
// iterations and, on tiny data, one of each row's cluster after each of them.
func (f Fit) WriteIterations(ctx context.Context, w io.Writer, run *engine.Run) error {
	steps := &text.Table{Heading: []string{"Step", "Moved", text.Capital(f.Settings.CostName())}, Left: []int{0}}
	for _, number := range numbered(f.Problem.K(f.Settings)) {
		steps.Left = append(steps.Left, len(steps.Heading))
		steps.Heading = append(steps.Heading, "Centroid "+number)
	}
	rows := f.pointTable()
	for step, last := 0, false; !last; step++ {
		frame, err := run.Frame(ctx, step)
		if err != nil {
			return err
		}
		last = frame.End != engine.Running
		if step > 0 && !last && run.IterationOf(step+1) == frame.Iteration {
			continue // the iteration, or the set-up, is not over
		}
		steps.Add(f.iterationRow(frame, f.Problem.K(f.Settings))...)
		if rows != nil && frame.Labels != nil {
			rows.Heading = append(rows.Heading, narrate.Title(frame))
			for row, label := range frame.Labels {
				rows.Rows[row] = append(rows.Rows[row], labelCell(label))
			}
		}
	}
	_, err := io.WriteString(w, f.iterationsPage(steps, rows))
	return err
}

func (f Fit) iterationsPage(steps, rows *text.Table) string {
	units := ""
	if f.Problem.IsScaled() {
		units = ", in the data's own units; " + f.Settings.CostName() + " is of the " + fittedSpace(f.Problem) + " columns"
	}
	parts := []string{
		escapeMarkdown(fmt.Sprintf("K-means on %s: %s.", describeData(f.Problem), describeMethod(f.Settings))) + "\n" +
			fmt.Sprintf("Centroids are (%s) after each step%s.\n", escapeMarkdown(strings.Join(f.Problem.Preparation.Names(), ", ")), units),
		steps.Markdown(),
		escapeMarkdown(strings.Join(append(emptyNotes(f.Fit), f.ending()), " ")) + "\n",
	}
	if rows != nil {
		parts = append(parts, "The cluster of each row:\n", rows.Markdown())
	}
	return strings.Join(parts, "\n")
}

func (f Fit) iterationRow(frame *engine.Frame, k int) []string {
	cells := make([]string, 3+k) // dropped clusters leave blanks
	cells[0] = narrate.Title(frame)
	if frame.Step > 0 {
		cells[1] = text.Int(frame.Moved)
	}
	if frame.Labels != nil {
		cells[2] = text.Digits(frame.Cost, digits)
	}
	for cluster, center := range f.Problem.OwnUnits(frame.Centers) {
		cells[3+cluster] = pointCell(center)
	}
	return cells
}

// pointTable lists the rows of tiny data, and is nil for more.
func (f Fit) pointTable() *text.Table {
	data := f.Problem.Data
	if data.Rows() > mostListedRows {
		return nil
	}
	table := &text.Table{Heading: []string{"Row", "Point"}, Left: []int{1}}
	for row := range data.Rows() {
		table.Add(strconv.Itoa(f.Problem.InputRow(row)), pointCell(f.Problem.OwnRow(row)))
	}
	return table
}

func pointCell(point []float64) string {
	values := each(point, func(value float64) string { return strings.ReplaceAll(text.Digits(value, pointDigits), ",", "") })
	if len(values) == 1 {
		return values[0]
	}
	return "(" + strings.Join(values, ", ") + ")"
}

func escapeMarkdown(plain string) string {
	var escaped strings.Builder
	for _, r := range plain {
		if strings.ContainsRune("\\`*_[]<>|&~$", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}
