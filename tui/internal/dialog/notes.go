package dialog

import (
	"slices"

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

// Update implements view.Panel.
func (n *Notes) Update() {}

// View implements view.Panel.
func (n *Notes) View(size ui.Size) ui.Block {
	problem, style := n.env.Work.Shown().Problem, n.env.Style
	width := min(size.Width, 100)
	lines := slices.Concat([]string{style.Bold.Write(problem.Source.Label())}, view.DataSummary(style, problem, width))
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words("Credit: "+builtin.Credit), width)...)
	}
	for _, note := range append([]string{"Fitted: " + text.List(problem.Matrix.Names) + "."}, problem.Matrix.Notes...) {
		lines = append(append(lines, ""), view.Bullet(style, note, width)...)
	}
	return n.scroll.View(style, lines, size, "↑↓")
}

// Sentence implements view.Panel.
func (n *Notes) Sentence() narrate.Sentence {
	return narrate.Sentence{Lead: "Notes.", Body: "Every guess made in reading the data. Any flag named here also works after a colon, as in :scale z."}
}
