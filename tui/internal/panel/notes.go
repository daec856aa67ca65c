package panel

import (
	"fmt"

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
	lines := append([]string{style.Bold.Write(problem.Source.Label())}, aboutData(style, problem, min(size.Width, 100), true)...)
	return n.scroll.View(style, lines, size, "↑↓")
}

// Sentence implements view.Panel.
func (n *Notes) Sentence() narrate.Sentence {
	return narrate.Sentence{Lead: "Notes.", Body: "Every guess made in reading the data. Any flag named here also works after a colon, as in :scale z."}
}

func aboutData(style *ui.Style, problem *analysis.Problem, width int, inFull bool) []string {
	summary := fmt.Sprintf("%s in %s", text.Count(problem.Data.Rows(), "row"), text.Count(problem.Data.Dims(), "column"))
	if inFull {
		summary += ": " + text.List(problem.Matrix.Names)
	}
	lines := ui.Wrap(summary+".", width)
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words(builtin.Teaches), width)...)
		if inFull {
			lines = append(append(lines, ""), ui.Wrap(style.Muted.Words(builtin.Credit), width)...)
		}
	}
	for _, note := range problem.Matrix.Notes {
		if inFull {
			lines = append(lines, "")
		}
		lines = append(lines, bullet(style, note, width)...)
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

// someNotes draws the lines that fit, and says where the rest are.
func someNotes(style *ui.Style, lines []string, size ui.Size) ui.Block {
	if size.Height < 1 {
		return ui.Blank(size.Width, 0)
	}
	if len(lines) > size.Height {
		lines = append(lines[:size.Height-1], style.Key.Write("o")+style.Muted.Write(" all the notes"))
	}
	return ui.Text(size.Width, lines...)
}
