package tui

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/dialog"
	"github.com/kstep/kstep/tui/internal/ui"
)

// toggleMenu opens the menu: the help's keys, the keys of the panels that those open, and the settings.
func (m *model) toggleMenu() {
	if m.menu() != nil {
		m.help = nil
		return
	}
	m.help = nil
	var entries []dialog.MenuEntry
	groups := m.keyGroups()
	slices.SortStableFunc(groups, func(a, b dialog.KeyGroup) int { return menuOrder[a.Title] - menuOrder[b.Title] })
	for _, group := range groups {
		for _, action := range group.Actions {
			if isListed(action) {
				action.Essential = action.Essential || group.Essential
				entries = append(entries, m.menuEntry(group.Title, action))
			}
		}
	}
	m.help = dialog.NewMenu(m.env, slices.Concat(entries, m.innerEntries(), m.settingEntries()))
}

// menuOrder puts the groups that answer the most questions first.
var menuOrder = map[string]int{groupHere: -3, groupLesson: -2, groupPanels: -1}

// menu returns the menu if it is open, or nil.
func (m *model) menu() *dialog.Menu {
	menu, _ := m.help.(*dialog.Menu)
	return menu
}

// isListed leaves out the keys that only move a cursor, or that the menu itself needs.
func isListed(action ui.Action) bool {
	label := action.Help().Key
	return action.Question != "" || (label != "" && !slices.Contains([]string{"↑↓", "←→", "←→↑↓", "esc", "M"}, label))
}

// menuEntry closes the menu only after the action, so that a key which toggles a panel opens it.
func (m *model) menuEntry(group string, action ui.Action) dialog.MenuEntry {
	return dialog.MenuEntry{
		Group: group, Question: cmp.Or(action.Question, text.Capital(action.Help().Desc)), Answer: action.Answer,
		Keys: action.Label(), Essential: action.Essential,
		Do: func() {
			action.Do()
			if m.menu() != nil {
				m.help = nil
			}
		},
	}
}

// innerEntries are the letter keys of the panels, and any other that answers a question. Each opens its panel first.
func (m *model) innerEntries() (entries []dialog.MenuEntry) {
	for _, opener := range slices.Concat(m.panelKeys(), m.generalKeys()) {
		if opener.Inner == nil {
			continue
		}
		for _, action := range opener.Inner() {
			_, everywhere := ui.Find(m.plot().ZoomActions(), action.Keys()[0])
			label := []rune(action.Help().Key)
			isLetter := len(label) == 1 && unicode.IsLetter(label[0])
			if everywhere || (action.Question == "" && !isLetter) {
				continue
			}
			action.Do = func() {
				opener.Do()
				m.help = nil
				m.updatePanels()
				if live, ok := ui.Find(m.front().Actions(), action.Keys()[0]); ok {
					live.Do()
				}
			}
			entry := m.menuEntry(groupInner, action)
			entry.Keys = opener.Label() + " " + entry.Keys
			entries = append(entries, entry)
		}
	}
	return entries
}

func (m *model) settingEntries() (entries []dialog.MenuEntry) {
	for _, setting := range m.offeredSettings() {
		name := string(setting.Name)
		entry := m.menuEntry(groupSettings, m.afterEditing(ui.Bind(":"+name, setting.Help, func() { m.command(name + " ") }, ":"))[0])
		if !setting.IsSwitch() && len(setting.Choices) > 0 {
			entry.Question += ": " + strings.Join(setting.Choices, ", ")
		}
		entries = append(entries, entry)
	}
	return entries
}
