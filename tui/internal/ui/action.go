package ui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Action is a key with what it does. One list of actions drives dispatch, the help and the key line.
type Action struct {
	key.Binding
	Do    func()
	Brief string // its word in the key line; "" keeps it out of there
}

// Bind makes an action. label is how the help writes the keys; "" leaves the
// action out of the help, where a neighbour's entry covers it.
func Bind(label, help string, do func(), keys ...string) Action {
	return Action{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), Do: do}
}

// Also makes an action that a neighbour's entry in the help covers.
func Also(do func(), keys ...string) Action { return Bind("", "", do, keys...) }

// Offer makes an action that shows in the key line under the same words as in the help.
func Offer(label, help string, do func(), keys ...string) Action {
	return Bind(label, help, do, keys...).Briefly(help)
}

// Briefly puts the action in the key line.
func (a Action) Briefly(word string) Action {
	a.Brief = word
	return a
}

// Dispatch does the first action that the key matches, and reports whether there was one.
func Dispatch(pressed tea.KeyMsg, actions []Action) bool {
	for _, action := range actions {
		if key.Matches(pressed, action.Binding) {
			action.Do()
			return true
		}
	}
	return false
}

// Button draws an action as its key and its brief word, and does it when clicked.
func (s *Style) Button(action Action) Block {
	return Word(s.Key.Write(s.Spell(action.Help().Key)) + " " + s.Muted.Write(action.Brief)).OnClick(action.Do)
}

// Takes reports whether any of the actions would get another's first key before it.
func Takes(actions []Action, other Action) bool {
	return slices.ContainsFunc(actions, func(a Action) bool { return slices.Contains(a.Keys(), other.Keys()[0]) })
}
