package dialog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Notes shows what may spoil the clusters, what was done to the data, and all that was decided for the user.
type Notes struct {
	env    *view.Env
	scroll ui.Scroll
}

// NewNotes returns the notes panel.
func NewNotes(env *view.Env) *Notes { return &Notes{env: env} }

// Actions implements view.Panel.
func (n *Notes) Actions() []ui.Action {
	actions := n.scroll.Actions()
	for i, note := range n.env.Work.Shown().Advice {
		key := strconv.Itoa(i + 1)
		actions = append(actions, ui.Offer(key, note.Action, func() { n.env.Mend(note) }, key))
	}
	return actions
}

// Update implements view.Panel.
func (n *Notes) Update() {}

// View implements view.Panel.
func (n *Notes) View(size ui.Size) ui.Block {
	shown, style := n.env.Work.Shown(), n.env.Style
	problem, width := shown.Problem, min(size.Width, 100)
	lines := slices.Concat([]string{style.Bold.Write(problem.Source.Label())}, view.DataSummary(style, problem, width))
	if builtin := problem.Source.Builtin(); builtin != nil {
		lines = append(lines, ui.Wrap(style.Muted.Words("Credit: "+builtin.Credit), width)...)
	}
	for i, note := range shown.Advice {
		lines = append(append(lines, ""), view.KeyedNote(style, strconv.Itoa(i+1), note.Text, width)...)
	}
	fitted := append([]string{"Fitted: " + text.List(problem.Preparation.Names()) + "."}, problem.Preparation.Describe()...)
	if problem.IsGiven() {
		fitted[0] = "Fitted: the given distances. The points are a drawing by classical scaling, which keeps " + problem.Kept() + " of them: one less the sum of its errors over their sum."
	}
	for _, note := range append([]string{strings.Join(fitted, " ")}, advice.Others(problem, shown.Advice)...) {
		lines = append(append(lines, ""), view.Bullet(style, note, width)...)
	}
	return n.scroll.View(style, lines, size, "↑↓")
}

// Sentence implements view.Panel.
func (n *Notes) Sentence() doc.Sentence {
	if len(n.env.Work.Shown().Advice) > 0 {
		return doc.Sentence{Lead: "Notes.", Body: "A note's number applies its remedy, and u undoes that. Any flag named here also works after a colon, as in :scale z."}
	}
	return doc.Sentence{Lead: "Notes.", Body: "Every guess made in reading the data. Any flag named here also works after a colon, as in :scale z."}
}
