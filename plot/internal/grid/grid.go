// Package grid is a rectangle of styled terminal cells that clips what is drawn on it.
package grid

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
	Ink, Paper Color
	Bold       bool
}

// Cell is one place on the screen.
type Cell struct {
	// Rune is covered in the second half of a wide character, and below zero stands for one of Grid.clusters.
	Rune rune
	Style
}

const covered rune = 0

// Grid is a rectangle of cells, counted from the top left.
type Grid struct {
	Width, Height int
	cells         []Cell
	clusters      []string
	line          []byte
	offGrid       Cell
}

// Reset blanks the grid at a new size, keeping its memory.
func (g *Grid) Reset(width, height int) {
	g.Width, g.Height = max(width, 0), max(height, 0)
	if n := g.Width * g.Height; n > cap(g.cells) {
		g.cells = make([]Cell, n)
	} else {
		g.cells = g.cells[:n]
	}
	for i := range g.cells {
		g.cells[i] = Cell{Rune: ' '}
	}
	g.clusters = g.clusters[:0]
}

// At is the cell at a place. Off the grid it is a spare one that is never shown.
func (g *Grid) At(col, row int) *Cell {
	if col < 0 || col >= g.Width || row < 0 || row >= g.Height {
		return &g.offGrid
	}
	return &g.cells[row*g.Width+col]
}

// Set writes a character one cell wide. A style without paper keeps the paper that is there.
func (g *Grid) Set(col, row int, r rune, style Style) {
	cell := g.At(col, row)
	if style.Paper == 0 {
		style.Paper = cell.Paper
	}
	*cell = Cell{r, style}
}

// Lines renders the grid. Colour codes are written only where the colour changes, and every line ends reset.
func (g *Grid) Lines() []string {
	lines := make([]string, g.Height)
	for row := range lines {
		line, pen := g.line[:0], Style{}
		for _, cell := range g.cells[row*g.Width : (row+1)*g.Width] {
			if cell.Rune == ' ' {
				cell.Ink, cell.Bold = pen.Ink, pen.Bold // neither shows on a blank
			}
			if cell.Style != pen {
				line, pen = appendChange(line, pen, cell.Style), cell.Style
			}
			switch {
			case cell.Rune > covered:
				line = utf8.AppendRune(line, cell.Rune)
			case cell.Rune < covered:
				line = append(line, g.clusters[^cell.Rune]...)
			}
		}
		if pen != (Style{}) {
			line = append(line, "\x1b[0m"...)
		}
		lines[row], g.line = string(line), line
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
	if to.Ink != from.Ink {
		line = appendColor(line, to.Ink, 30)
	}
	if to.Paper != from.Paper {
		line = appendColor(line, to.Paper, 40)
	}
	line[len(line)-1] = 'm'
	return line
}

// appendColor writes a colour's parameters; base is 30 for ink and 40 for paper.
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
