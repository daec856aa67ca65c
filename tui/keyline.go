package tui

import (
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
)

// keyLine offers the keys that are of use now, as many as fit. The last few always stay.
func (m *model) keyLine(width int) ui.Block {
	const gap = 2
	offered, kept := m.offeredKeys()
	offered = slices.DeleteFunc(slices.Clone(offered), func(a ui.Action) bool { return a.Brief == "" })
	last := m.buttons(kept, keyPlace{})
	room := width + gap
	for _, block := range slices.Concat(m.buttons(offered, keyPlace{}), last) {
		room -= block.Width + gap
	}
	for room < 0 && len(offered) > 0 {
		at := m.leastNeeded(offered)
		room += m.env.Style.Button(offered[at]).Width + gap
		offered = slices.Delete(offered, at, at+1)
	}
	first := m.buttons(offered, m.clickedKey)
	spread := gap
	if len(first) > 0 && room >= len(first)+len(last) {
		spread++
	}
	return ui.Flow(width, spread, slices.Concat(first, last)...).Fit(1)
}

// leastNeeded returns the index of the action to drop from a key line that is too long: the last one that is not
// pinned, or just clicked.
func (m *model) leastNeeded(actions []ui.Action) int {
	for at, action := range slices.Backward(actions) {
		if !action.Pinned && action.Keys()[0] != m.clickedKey.key {
			return at
		}
	}
	return len(actions) - 1
}

// keyPlace is a key and its place in the key line.
type keyPlace struct {
	key   string
	index int
}

// buttons draws the actions that have a brief word. The one last clicked keeps its place, so that a second click does the same.
func (m *model) buttons(actions []ui.Action, clicked keyPlace) (blocks []ui.Block) {
	actions = slices.DeleteFunc(slices.Clone(actions), func(a ui.Action) bool { return a.Brief == "" })
	if at := slices.IndexFunc(actions, func(a ui.Action) bool { return a.Keys()[0] == clicked.key }); at >= 0 {
		action := actions[at]
		actions = slices.Insert(slices.Delete(actions, at, at+1), min(clicked.index, len(actions)-1), action)
	}
	for i, action := range actions {
		button := action
		button.Do = func() {
			m.clickedKey = keyPlace{action.Keys()[0], i}
			action.Do()
		}
		blocks = append(blocks, m.env.Style.Button(button))
	}
	return blocks
}

func (m *model) offeredKeys() (offered, kept []ui.Action) {
	switch {
	case m.prompt != nil:
		return m.promptKeys(), nil
	case m.question != nil:
		return m.answerKeys(), nil
	case m.env.Work.Shown() == nil:
	case m.help != nil || m.editing():
		offered = m.front().Actions()
	case m.onScript():
		offered = m.scriptKeys()
	case (m.onPlot() || m.onPicture()) && !m.player.Playing():
		offered = reachable(slices.Concat(m.lessonKeys(), m.pictureKeys(), m.front().Actions(), m.stepKeys(),
			m.afterEditing(m.tsneKey()), m.panelKeys()))
	case m.showing(settings.PanelTree):
		offered = slices.Concat(m.lessonKeys(), m.stepKeys(), m.sizeKeys())
	case m.showing(settings.PanelNone) || m.onPicture() || m.showing(settings.PanelHistory) || m.showing(settings.PanelSteps) || (m.showsResult() && m.env.Work.Shown().Ended()):
		offered = reachable(slices.Concat(m.lessonKeys(), m.front().Actions(), m.stepKeys()))
	case m.showsResult(): // the way to finish the run comes first
		offered = slices.Concat(m.lessonKeys(), m.stepKeys(), m.front().Actions())
	default:
		offered = slices.Concat(m.lessonKeys(), m.front().Actions())
	}
	return offered, m.generalKeys()
}

// reachable drops the actions whose key an earlier one takes.
func reachable(actions []ui.Action) (kept []ui.Action) {
	for i, action := range actions {
		if _, taken := ui.Find(actions[:i], action.Keys()[0]); !taken {
			kept = append(kept, action)
		}
	}
	return kept
}
