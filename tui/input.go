package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/typed"
	"github.com/kstep/kstep/tui/internal/ui"
)

// keys takes apart what the terminal delivered in one piece: fast typing comes
// as several runes, and escape just before a key comes as alt with that key.
func (m *model) keys(pressed tea.KeyMsg) {
	switch {
	case pressed.Paste:
		m.paste(pressed)
	case pressed.Alt && m.prompt == nil:
		pressed.Alt = false
		m.key(tea.KeyMsg{Type: tea.KeyEsc})
		m.keys(pressed)
	case pressed.Type == tea.KeyRunes && len(pressed.Runes) > 1:
		for _, r := range pressed.Runes {
			m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	default:
		m.key(pressed)
	}
}

// paste types into whatever takes text, and otherwise opens pasted points. No pasted text is taken for keys.
func (m *model) paste(pasted tea.KeyMsg) {
	content := string(pasted.Runes)
	isPoints := typed.Resembles(content)
	switch {
	case m.practice != nil:
		m.practice.Type(pasted.Runes)
	case m.prompt != nil:
		if isPoints {
			pasted.Runes = []rune(typed.OneLine(content))
		}
		m.prompt.edit(pasted)
	case isPoints && m.question == nil && m.env.Work.Shown() != nil && !m.editing():
		m.notice = nil
		m.closeDialog()
		m.env.Work.Change(settings.Data, strings.TrimSpace(content))
	case m.menu() != nil:
		m.menu().Type(pasted.Runes)
	}
}

func (m *model) key(pressed tea.KeyMsg) {
	m.notice, m.clickedKey = nil, keyPlace{}
	m.env.Work.SkipHalfway()
	switch {
	case pressed.Type == tea.KeyCtrlZ:
		m.suspend()
	case m.practice != nil:
		if !ui.Dispatch(pressed, m.practice.Actions()) {
			m.practice.Type(pressed.Runes)
		}
	case m.question != nil:
		m.answer(pressed)
	case m.prompt != nil:
		m.typeIn(pressed)
	case m.env.Work.Shown() == nil:
		m.keyWhileLoading(pressed)
	default:
		m.act(pressed)
		m.updatePanels() // the next key may come in the same message
	}
}

// keyWhileLoading quits, or keeps the key for later. After a colon, q may be part of a command.
func (m *model) keyWhileLoading(pressed tea.KeyMsg) {
	quitKeys := []string{"esc", "ctrl+c"}
	if !slices.ContainsFunc(m.early, func(key tea.KeyMsg) bool { return key.String() == ":" }) {
		quitKeys = append(quitKeys, "q")
	}
	if slices.Contains(quitKeys, pressed.String()) {
		m.quit()
		return
	}
	m.early = append(m.early, pressed)
}

func (m *model) act(pressed tea.KeyMsg) {
	if menu := m.menu(); menu != nil {
		if pressed.Type == tea.KeyRunes || pressed.Type == tea.KeySpace {
			menu.Type(pressed.Runes)
			return
		}
		ui.Dispatch(pressed, slices.Concat(menu.Actions(), m.generalKeys()))
		return
	}
	if m.help != nil {
		handled := ui.Dispatch(pressed, slices.Concat(m.help.Actions(), m.generalKeys()))
		if handled {
			return
		}
		m.help = nil // any other key is tried out at once
	}
	if ui.Dispatch(pressed, m.actions()) {
		return
	}
	if err := refusal(m.env.Work.Adjustable(), pressed.String()); err != nil {
		m.Fail(err)
	}
}

// actions are all the keys that work now. Where two share a key, the first wins.
func (m *model) actions() []ui.Action {
	return slices.Concat(m.lessonKeys(), m.front().Actions(), m.generalKeys(), m.stepKeys(), m.settingKeys(), m.pictureKeys(), m.panelKeys())
}

func (m *model) replayEarlyKeys() {
	if m.env.Work.Shown() == nil || m.early == nil {
		return
	}
	m.refresh()
	early := m.early
	m.early = nil
	for _, pressed := range early {
		m.key(pressed)
		m.refresh()
	}
}

func (m *model) mouse(event tea.MouseMsg) {
	pointer := ui.Pointer{Col: event.X, Row: event.Y}
	switch {
	case event.Action == tea.MouseActionRelease || event.Action == tea.MouseActionMotion:
		zone := m.dragged
		pointer.Gesture = ui.Drag
		if event.Action == tea.MouseActionRelease {
			pointer.Gesture, m.dragged = ui.Release, nil
		}
		if zone != nil && m.question == nil && m.prompt == nil {
			zone.Send(pointer)
		}
		return
	case event.Button == tea.MouseButtonWheelUp:
		pointer.Gesture = ui.WheelUp
	case event.Button == tea.MouseButtonWheelDown:
		pointer.Gesture = ui.WheelDown
	case event.Button != tea.MouseButtonLeft:
		return
	}
	zone, ok := m.screen.ZoneAt(event.X, event.Y)
	if !ok {
		return
	}
	if pointer.Gesture == ui.Press {
		m.notice, m.dragged = nil, &zone
	}
	m.env.Work.SkipHalfway()
	zone.Send(pointer)
}

// press does what one of the explorer's own keys does, whatever the panel in front makes of that key.
func (m *model) press(key string) {
	m.help = nil
	ui.Dispatch(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(key)}, slices.Concat(m.settingKeys(), m.panelKeys()))
}
