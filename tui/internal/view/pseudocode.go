package view

import (
	"strings"

	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

var formulaInASCII = strings.NewReplacer("Σ", "sum", "²", "^2")

// Pseudocode draws the method's steps with the present one lit, and its objective. It is empty if the method has none.
func Pseudocode(style *ui.Style, run workspace.RunState, width int) ui.Block {
	coder, ok := methods.Of(run.Settings).(method.Pseudocoder)
	if !ok {
		return ui.Blank(width, 0)
	}
	code := coder.Pseudocode(run.Moment())
	var lines []string
	for i, line := range code.Lines {
		mark := " "
		if i+1 == code.Present {
			mark, line = "▸", style.Lead.Words(line)
		}
		lines = append(lines, KeyedNote(style, mark, line, width)...)
	}
	if style.Look.ASCII {
		code.Objective = formulaInASCII.Replace(code.Objective)
	}
	return ui.Text(width, append(lines, ui.Wrap(style.Muted.Words(code.Objective), width)...)...)
}
