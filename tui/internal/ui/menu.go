package ui

import "strings"

// Item is one row of a menu.
type Item struct {
	Name, About string
	Open        func()
}

// Menu is a list of things to do, each with a name and a line about it.
type Menu struct {
	List
	items []Item
}

// SetItems replaces the rows.
func (m *Menu) SetItems(items []Item) {
	m.items = items
	m.SetLength(len(items))
}

func (m *Menu) open() {
	if m.At < len(m.items) {
		m.items[m.At].Open()
	}
}

// Actions are the keys that choose a row and open it. verb says what opening does.
func (m *Menu) Actions(verb string) []Action {
	return append(m.List.Actions(), Offer("enter", verb, m.open, "enter", " "))
}

// View draws as many rows as fit.
func (m *Menu) View(style *Style, size Size) Block {
	if len(m.items) > size.Height && size.Height > 1 {
		size.Height-- // for the count of the rest
	}
	from, to := m.Window(size.Height)
	var rows [][]string
	for i, item := range m.items[from:to] {
		pen := style.Bold
		if from+i == m.At {
			pen = style.Lead
		}
		rows = append(rows, []string{style.Pointer(from+i == m.At) + " " + pen.Write(Shorten(item.Name, size.Width*2/3)), style.Muted.Write(item.About)})
	}
	lines := Table(rows, 2, 2)
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	block := m.Clickable(from, Text(size.Width, lines...), m.open)
	if more := m.More(style, size.Height); more != "" {
		return Stack(block, Text(size.Width, more))
	}
	return block
}
