package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Action is a key with what it does. One list of actions drives dispatch, the help, the menu and the key line.
type Action struct {
	key.Binding
	Do    func()
	Brief string // its word in the key line; "" keeps it out of there
	// Question and Answer are its row in the menu. Without them, the menu uses the help.
	Question, Answer string
	// Essential marks the dozen actions with which the help and the menu open.
	Essential bool
	// Pinned keeps it in a key line that is too long, at the cost of those before it.
	Pinned bool
	// Inner returns the keys of the panel that the action opens. It may be nil.
	Inner func() []Action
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

// BrieflyIf puts the action in the key line while it is of use.
func (a Action) BrieflyIf(useful bool, word string) Action {
	if useful {
		a.Brief = word
	}
	return a
}

// Answers gives the question by which the menu lists the action, and what the action shows or does about it.
func (a Action) Answers(question, answer string) Action {
	a.Question, a.Answer = question, answer
	return a
}

// First marks the action as essential.
func (a Action) First() Action {
	a.Essential = true
	return a
}

// Pin keeps the action in the key line.
func (a Action) Pin() Action {
	a.Pinned = true
	return a
}

// Label names the action's own key, where its label in the help may cover its neighbours' too.
func (a Action) Label() string {
	if label := a.Help().Key; label != "" && (a.Question == "" || !strings.Contains(label, " ")) {
		return label
	}
	return a.Keys()[0]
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
	return Word(s.Key.Write(s.Spell(cmp.Or(action.Help().Key, action.Label()))) + " " + s.Muted.Write(action.Brief)).OnClick(action.Do)
}

// Find returns the first of the actions that has a key.
func Find(actions []Action, key string) (Action, bool) {
	for _, action := range actions {
		if slices.Contains(action.Keys(), key) {
			return action, true
		}
	}
	return Action{}, false
}
