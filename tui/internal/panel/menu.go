package panel

import (
	"github.com/kstep/kstep/tui/internal/ui"
)

// entry is one row of a menu.
type entry struct {
	name, about string
	open        func()
}

// menu is a list of things to do, each with a name and a line about it.
type menu struct {
	ui.List
	entries []entry
}

func (m *menu) open() {
	if m.At < len(m.entries) {
		m.entries[m.At].open()
	}
}

func (m *menu) actions(verb string) []ui.Action {
	return append(m.Actions(), ui.Offer("enter", verb, m.open, "enter", " "))
}

func (m *menu) view(style *ui.Style, size ui.Size) ui.Block {
	from, to := m.Window(len(m.entries), size.Height)
	var rows [][]string
	for i, e := range m.entries[from:to] {
		pen := style.Bold
		if from+i == m.At {
			pen = style.Lead
		}
		rows = append(rows, []string{style.Pointer(from+i == m.At) + " " + pen.Write(ui.Shorten(e.name, size.Width*2/3)), style.Muted.Write(e.about)})
	}
	lines := ui.Table(rows, 2, 2)
	for i := range lines {
		lines[i] = trimRight(lines[i])
	}
	return m.Clickable(ui.Text(size.Width, lines...), m.open)
}
