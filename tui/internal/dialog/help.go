package dialog

import (
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// KeyGroup is a heading of the help, with the actions under it.
type KeyGroup struct {
	Title   string
	Actions []ui.Action
	// Essential says that all its actions are, as those of the panel that is open.
	Essential bool
}

// Help lists the essential keys, and then all of them, from the same actions that they are dispatched to.
type Help struct {
	env    *view.Env
	groups []KeyGroup
	scroll ui.Scroll
	whole  bool
}

// NewHelp returns the help for these keys.
func NewHelp(env *view.Env, groups []KeyGroup) *Help { return &Help{env: env, groups: groups} }

// Actions implements view.Panel.
func (h *Help) Actions() []ui.Action {
	if h.whole {
		return h.scroll.Actions()
	}
	return append(h.scroll.Actions(), ui.Offer("?", "all keys", func() { h.whole = true }, "?"))
}

// Update implements view.Panel.
func (h *Help) Update() {}

// View implements view.Panel.
func (h *Help) View(size ui.Size) ui.Block {
	const narrowestColumn = 39
	var groups [][]string
	total := 0
	for _, group := range h.groups {
		if lines := h.lines(group); len(lines) > 1 {
			groups, total = append(groups, lines), total+len(lines)
		}
	}
	count := min(max(size.Width/narrowestColumn, 1), 3)
	spaced := (total+len(groups))/count < size.Height
	columns, placed := make([][]string, count), 0
	for _, lines := range groups {
		at := (placed + len(lines)/2) * count / total
		if spaced && columns[at] != nil {
			columns[at] = append(columns[at], "")
		}
		columns[at], placed = append(columns[at], lines...), placed+len(lines)
	}
	blocks := make([]ui.Block, count)
	for i, column := range columns {
		blocks[i] = ui.Text(size.Width/count, column...)
	}
	return h.scroll.View(h.env.Style, ui.Beside(blocks...).Lines, size, "↑↓")
}

func (h *Help) lines(group KeyGroup) []string {
	const keyWidth = 9
	style := h.env.Style
	lines := []string{style.Bold.Write(group.Title)}
	for _, action := range group.Actions {
		if help := action.Help(); help.Key != "" && (h.whole || group.Essential || action.Essential) {
			keys := style.Key.Write(style.Spell(help.Key))
			lines = append(lines, ui.Left(keys, max(keyWidth, ui.Width(keys)+1))+style.Spell(help.Desc))
		}
	}
	return lines
}

// Sentence implements view.Panel.
func (h *Help) Sentence() doc.Sentence {
	if !h.whole {
		return doc.Sentence{Lead: "These are the main keys.", Body: "Press ? again for the rest, or q to quit."}
	}
	return doc.Sentence{Lead: "Mouse.", Body: "Click a point, a centroid, a setting or the timeline."}
}
