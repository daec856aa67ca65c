package ui

import "fmt"

// List is the cursor and scroll position of rows that may not all fit.
type List struct {
	At     int
	top    int
	length int
}

// SetLength says how many rows there are, and keeps the cursor on one of them.
func (l *List) SetLength(length int) {
	l.length = length
	l.Move(0)
}

// Move shifts the cursor.
func (l *List) Move(by int) { l.At = max(min(l.At+by, l.length-1), 0) }

// Actions are the keys that move the cursor.
func (l *List) Actions() []Action {
	return []Action{
		Offer("↑↓", "choose", func() { l.Move(1) }, "down", "j"),
		Also(func() { l.Move(-1) }, "up", "k"),
		Also(func() { l.Move(10) }, "pgdown"),
		Also(func() { l.Move(-10) }, "pgup"),
	}
}

// Window returns the rows to draw, so that the cursor is among them.
func (l *List) Window(height int) (from, to int) {
	height = max(min(height, l.length), 0)
	top := max(min(l.top, l.At, l.length-height), l.At-height+1, 0)
	return min(top, l.length), min(top+height, l.length)
}

// More says how many rows are out of view in a window of this height, or is "" if none is.
func (l *List) More(style *Style, height int) string {
	from, to := l.Window(height)
	if to-from == l.length {
		return ""
	}
	return moreRows(style, "↑↓", l.length-(to-from))
}

func moreRows(style *Style, keys string, count int) string {
	return style.Key.Write(style.Spell(keys)) + style.Muted.Write(fmt.Sprintf(" %d more", count))
}

// Showing marks a block as the window that begins at a row, so that the next window moves no more than it has to.
func (l *List) Showing(from int, rows Block) Block { return rows.OnShown(func() { l.top = from }) }

// Clickable is Showing with the mouse: a click chooses a row, and a click on the chosen row opens it.
func (l *List) Clickable(from int, rows Block, open func()) Block {
	return l.Showing(from, rows).OnPointer(func(p Pointer) {
		switch row := from + p.Row; {
		case p.Gesture == WheelUp:
			l.Move(-1)
		case p.Gesture == WheelDown:
			l.Move(1)
		case p.Gesture == Press && row == l.At:
			open()
		case p.Gesture == Press && row < l.length:
			l.At = row
		}
	})
}

// Scroll is the position in a text that may not all fit.
type Scroll struct{ top int }

// Move scrolls by lines.
func (s *Scroll) Move(by int) { s.top = max(s.top+by, 0) }

// Actions are the keys that scroll.
func (s *Scroll) Actions() []Action {
	return []Action{Bind("↑↓", "scroll", func() { s.Move(1) }, "down"), Also(func() { s.Move(-1) }, "up")}
}

// Window returns the lines to draw, out of length. If they do not all fit, it leaves a line for Frame.
func (s *Scroll) Window(length, height int) (from, to int) {
	if length > height {
		height = max(height-1, 0)
	}
	from = max(min(s.top, length-height), 0)
	return from, min(from+height, length)
}

// Frame adds to the lines of a window the count of those out of view, and the wheel.
func (s *Scroll) Frame(style *Style, window Block, length int, keys string) Block {
	hidden := max(length-window.Height(), 0)
	if hidden > 0 {
		window = Stack(window, Text(window.Width, moreRows(style, keys, hidden)))
	}
	return window.OnShown(func() { s.top = min(s.top, hidden) }).OnPointer(func(p Pointer) {
		s.Move(map[Gesture]int{WheelUp: -1, WheelDown: 1}[p.Gesture])
	})
}

// View draws as many lines as fit.
func (s *Scroll) View(style *Style, lines []string, size Size, keys string) Block {
	from, to := s.Window(len(lines), size.Height)
	return s.Frame(style, Text(size.Width, lines[from:to]...), len(lines), keys)
}
