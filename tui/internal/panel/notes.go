package panel

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Notes shows everything that was decided for the user about the data.
type Notes struct {
	env    *view.Env
	scroll ui.Scroll
}

// NewNotes returns the notes panel.
func NewNotes(env *view.Env) *Notes { return &Notes{env: env} }

// Actions implements view.Panel.
func (n *Notes) Actions() []ui.Action { return n.scroll.Actions() }

// View implements view.Panel.
func (n *Notes) View(size ui.Size) ui.Block {
	problem, style := n.env.Work.Shown().Problem, n.env.Style
	width := min(size.Width, 100)
	lines := slices.Concat([]string{style.Bold.Write(problem.Source.Label())}, summarise(style, problem, width))
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words("Credit: "+builtin.Credit), width)...)
	}
	for _, note := range append([]string{"Fitted: " + text.List(problem.Matrix.Names) + "."}, problem.Matrix.Notes...) {
		lines = append(append(lines, ""), bullet(style, note, width)...)
	}
	return n.scroll.View(style, lines, size, "↑↓")
}

// Sentence implements view.Panel.
func (n *Notes) Sentence() narrate.Sentence {
	return narrate.Sentence{Lead: "Notes.", Body: "Every guess made in reading the data. Any flag named here also works after a colon, as in :scale z."}
}

func summarise(style *ui.Style, problem *analysis.Problem, width int) []string {
	rows := text.Count(problem.Table.Rows(), "row")
	if problem.Data.Rows() < problem.Table.Rows() {
		rows = text.Int(problem.Data.Rows()) + " of " + rows
	}
	lines := ui.Wrap(fmt.Sprintf("%s in %s.", rows, text.Count(problem.Data.Dims(), "column")), width)
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words(builtin.Teaches+"."), width)...)
	}
	return lines
}

func bullet(style *ui.Style, note string, width int) []string {
	lines := ui.Wrap(note, width-2)
	for i := range lines {
		mark := "  "
		if i == 0 {
			mark = style.Key.Write("• ")
		}
		lines[i] = mark + lines[i]
	}
	return lines
}

// someNotes draws the notes that fit whole, and says where the rest are. The
// later ones, on what is fitted, are preferred to the earlier, on how the file was read.
func someNotes(style *ui.Style, notes []string, size ui.Size) ui.Block {
	if size.Height < 1 {
		return ui.Blank(size.Width, 0)
	}
	var lines []string
	hidden := 0
	for i, note := range slices.Backward(notes) {
		room := size.Height - len(lines) - min(i+hidden, 1)
		if wrapped := bullet(style, note, size.Width); len(wrapped) <= room {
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
