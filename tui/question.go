package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/tui/internal/ui"
)

type question struct {
	text    string
	answers []ui.Action
}

// Ask implements view.Host.
func (m *model) Ask(text string, answers ...ui.Action) {
	m.question = &question{text, append(answers, ui.Offer("esc", "cancel", func() {}, "esc", "ctrl+c"))}
}

// answerKeys close the question before they act, since an answer may ask another.
func (m *model) answerKeys() []ui.Action {
	keys := make([]ui.Action, len(m.question.answers))
	for i, answer := range m.question.answers {
		keys[i] = answer
		keys[i].Do = func() { m.question = nil; answer.Do() }
	}
	return keys
}

func (m *model) answer(pressed tea.KeyMsg) { ui.Dispatch(pressed, m.answerKeys()) }
