// Package cellbuf is a rectangle of styled terminal cells that clips what is drawn on it.
package cellbuf

import (
	"strconv"
	"unicode/utf8"
)

// Color is a terminal colour. The zero value is the terminal's own.
type Color uint32

const (
	kindRGB     Color = 1 << 24
	kindIndexed Color = 2 << 24
)

// RGB is the true colour 0xrrggbb.
func RGB(hex uint32) Color { return kindRGB | Color(hex&0xffffff) }

// Indexed is one of the terminal's 256 numbered colours.
func Indexed(n uint8) Color { return kindIndexed | Color(n) }

// String is "#rrggbb", the colour's number, or "" for the terminal's own.
func (c Color) String() string {
	switch {
	case c&kindRGB != 0:
		return "#" + strconv.FormatUint(uint64(c), 16)[1:]
	case c&kindIndexed != 0:
		return strconv.Itoa(int(c & 0xff))
	}
	return ""
}

// Style is how a cell is coloured.
type Style struct {
	FG, BG Color
	Bold   bool
}

// Cell is one place on the screen.
type Cell struct {
	// Rune is covered in the second half of a wide character, and below zero stands for one of Buffer.clusters.
	Rune rune
	Style
}

const covered rune = 0

// Buffer is a rectangle of cells, counted from the top left.
type Buffer struct {
	Width, Height int
	cells         []Cell
	clusters      []string
	line          []byte
	outside       Cell
}

// Limit cuts a size down to what a terminal can report, and to what is safe to hold in memory.
func Limit(width, height int) (cols, rows int) {
	const longestSide, mostCells = 1<<16 - 1, 4_000_000
	cols = min(max(width, 0), longestSide)
	return cols, min(max(height, 0), longestSide, mostCells/max(cols, 1))
}

// Reset blanks the buffer at a new size, keeping its memory.
func (b *Buffer) Reset(width, height int) {
	b.Width, b.Height = Limit(width, height)
	if n := b.Width * b.Height; n > cap(b.cells) {
		b.cells = make([]Cell, n)
	} else {
		b.cells = b.cells[:n]
	}
	for i := range b.cells {
		b.cells[i] = Cell{Rune: ' '}
	}
	b.clusters = b.clusters[:0]
}

// At is the cell at a place. Off the buffer it is a spare one that is never shown.
func (b *Buffer) At(col, row int) *Cell {
	if col < 0 || col >= b.Width || row < 0 || row >= b.Height {
		return &b.outside
	}
	return &b.cells[row*b.Width+col]
}

// Set writes a character one cell wide. A style without background keeps the background that is there.
func (b *Buffer) Set(col, row int, r rune, style Style) {
	cell := b.At(col, row)
	if style.BG == 0 {
		style.BG = cell.BG
	}
	*cell = Cell{r, style}
}

// Lines renders the buffer. Colour codes are written only where the colour changes, and every line ends reset.
func (b *Buffer) Lines() []string {
	lines := make([]string, b.Height)
	for row := range lines {
		line, current := b.line[:0], Style{}
		for _, cell := range b.cells[row*b.Width : (row+1)*b.Width] {
			if cell.Rune == ' ' {
				cell.FG, cell.Bold = current.FG, current.Bold // neither shows on a blank
			}
			if cell.Style != current {
				line, current = appendChange(line, current, cell.Style), cell.Style
			}
			switch {
			case cell.Rune > covered:
				line = utf8.AppendRune(line, cell.Rune)
			case cell.Rune < covered:
				line = append(line, b.clusters[^cell.Rune]...)
			}
		}
		if current != (Style{}) {
			line = append(line, "\x1b[0m"...)
		}
		lines[row], b.line = string(line), line
	}
	return lines
}

func appendChange(line []byte, from, to Style) []byte {
	line = append(line, "\x1b["...)
	switch {
	case to.Bold && !from.Bold:
		line = append(line, "1;"...)
	case from.Bold && !to.Bold:
		line = append(line, "22;"...)
	}
	if to.FG != from.FG {
		line = appendColor(line, to.FG, 30)
	}
	if to.BG != from.BG {
		line = appendColor(line, to.BG, 40)
	}
	line[len(line)-1] = 'm'
	return line
}

// appendColor writes a colour's parameters; base is 30 for foreground and 40 for background.
func appendColor(line []byte, c Color, base Color) []byte {
	low := c & 0xff
	switch {
	case c == 0:
		return appendParameters(line, base+9)
	case c&kindRGB != 0:
		return appendParameters(line, base+8, 2, c>>16&0xff, c>>8&0xff, low)
	case low < 8:
		return appendParameters(line, base+low)
	case low < 16:
		return appendParameters(line, base+60+low-8)
	}
	return appendParameters(line, base+8, 5, low)
}

func appendParameters(line []byte, parameters ...Color) []byte {
	for _, p := range parameters {
		if p >= 100 {
			line = append(line, byte('0'+p/100))
		}
		if p >= 10 {
			line = append(line, byte('0'+p/10%10))
		}
		line = append(line, byte('0'+p%10), ';')
	}
	return line
}
