package view

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// DataSummary says how large the data is, and what it teaches if it is built in.
func DataSummary(style *ui.Style, problem *analysis.Problem, width int) []string {
	rows := text.Count(problem.Table.Rows(), "row")
	if problem.Data.Rows() < problem.Table.Rows() {
		rows = text.Int(problem.Data.Rows()) + " of " + rows
	}
	columns := text.Count(problem.Preparation.Count(), "column")
	if problem.Preparation.Components != nil {
		columns = text.Count(problem.Data.Dims(), "component") + " of " + columns
	}
	lines := ui.Wrap(fmt.Sprintf("%s in %s.", rows, columns), width)
	if problem.IsGiven() {
		lines = ui.Wrap("Distances between "+rows+". The run uses the table, not the drawing.", width)
	}
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words(builtin.Teaches+"."), width)...)
	}
	return lines
}

// Bullet wraps a note as an item of a list.
func Bullet(style *ui.Style, note string, width int) []string {
	return KeyedNote(style, "•", note, width)
}

// KeyedNote wraps a note beside the key that applies its remedy.
func KeyedNote(style *ui.Style, key, note string, width int) []string {
	lines := ui.Wrap(note, width-2)
	for i := range lines {
		mark := "  "
		if i == 0 {
			mark = style.Key.Write(key + " ")
		}
		lines[i] = mark + lines[i]
	}
	return lines
}

// SomeNotes draws the notes that fit whole, and says where the rest are. The
// later ones, on what is fitted, are preferred to the earlier, on how the file was read.
func SomeNotes(style *ui.Style, notes []string, size ui.Size) ui.Block {
	if size.Height < 1 {
		return ui.Blank(size.Width, 0)
	}
	var lines []string
	hidden := 0
	for i, note := range slices.Backward(notes) {
		room := size.Height - len(lines) - min(i+hidden, 1)
		if wrapped := Bullet(style, note, size.Width); len(wrapped) <= room {
			lines = append(wrapped, lines...)
		} else {
			hidden++
		}
	}
	if hidden > 0 {
		lines = append(lines, style.Key.Write("o ")+style.Muted.Write(text.Count(hidden, "more note")))
	}
	return ui.Text(size.Width, lines...)
}
