// Package ui holds the explorer's building blocks: rectangles of text that know
// what a click on them does, styles, tables, lists and key actions.
package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Size is a rectangle's extent in cells.
type Size struct{ Width, Height int }

// Less returns the size with columns and rows taken away, never below zero.
func (s Size) Less(width, height int) Size {
	return Size{max(s.Width-width, 0), max(s.Height-height, 0)}
}

// Gesture is what the mouse did.
type Gesture int

// The gestures. Drag and Release go to the block that got the Press.
const (
	Press Gesture = iota
	Drag
	Release
	WheelUp
	WheelDown
)

// Pointer is a mouse event, in cells from a block's top left.
type Pointer struct {
	Col, Row int
	Gesture  Gesture
}

// Block is lines of exactly Width cells. Because every block keeps to that, no screen can overflow.
type Block struct {
	Width   int
	Lines   []string
	zones   []Zone // the first that contains a cell gets its events
	onShown []func()
}

// Zone is a part of the screen that answers the mouse.
type Zone struct {
	col, row int
	size     Size
	handle   func(Pointer)
}

// Send passes on an event that is in screen coordinates.
func (z Zone) Send(p Pointer) { z.handle(Pointer{p.Col - z.col, p.Row - z.row, p.Gesture}) }

// Text makes a block of lines, cutting or padding each to the width.
func Text(width int, lines ...string) Block {
	block := Block{Width: max(width, 0), Lines: make([]string, len(lines))}
	for i, line := range lines {
		block.Lines[i] = Left(line, block.Width)
	}
	return block
}

// Word makes a block of one line, as wide as it is.
func Word(line string) Block { return Block{Width: Width(line), Lines: []string{line}} }

// Drawn wraps lines that are known to have the width already, as a canvas's are.
func Drawn(width int, lines []string) Block { return Block{Width: max(width, 0), Lines: lines} }

// Blank makes an empty block.
func Blank(width, height int) Block { return Block{Width: max(width, 0)}.Fit(height) }

// Height is the number of lines.
func (b Block) Height() int { return len(b.Lines) }

// Fit cuts or pads the block to a height.
func (b Block) Fit(height int) Block {
	height = max(height, 0)
	lines := slices.Clone(b.Lines[:min(height, len(b.Lines))])
	for blank := strings.Repeat(" ", b.Width); len(lines) < height; {
		lines = append(lines, blank)
	}
	return Block{b.Width, lines, b.clippedZones(Size{b.Width, height}), b.onShown}
}

// Widen cuts or pads the block to a width.
func (b Block) Widen(width int) Block {
	if width >= b.Width {
		return Beside(b, Blank(width-b.Width, 0))
	}
	narrow := Text(width, b.Lines...)
	narrow.zones, narrow.onShown = b.clippedZones(Size{width, b.Height()}), b.onShown
	return narrow
}

func (b Block) clippedZones(size Size) []Zone {
	zones := slices.Clone(b.zones)
	for i, zone := range zones {
		zones[i].size = Size{min(zone.size.Width, size.Width-zone.col), min(zone.size.Height, size.Height-zone.row)}
	}
	return zones
}

// Stack puts blocks one below another, at the width of the widest.
func Stack(blocks ...Block) Block {
	var whole Block
	for _, block := range blocks {
		whole.Width = max(whole.Width, block.Width)
	}
	for _, block := range blocks {
		whole.adopt(block, 0, whole.Height())
		padding := strings.Repeat(" ", whole.Width-block.Width)
		for _, line := range block.Lines {
			whole.Lines = append(whole.Lines, line+padding)
		}
	}
	return whole
}

// Beside puts blocks side by side, at the height of the tallest.
func Beside(blocks ...Block) Block {
	var whole Block
	height := 0
	for _, block := range blocks {
		height = max(height, block.Height())
	}
	whole.Lines = make([]string, height)
	for _, block := range blocks {
		whole.adopt(block, whole.Width, 0)
		whole.Width += block.Width
		for i, line := range block.Fit(height).Lines {
			whole.Lines[i] += line
		}
	}
	return whole
}

func (b *Block) adopt(part Block, col, row int) {
	b.onShown = append(b.onShown, part.onShown...)
	for _, zone := range part.zones {
		zone.col, zone.row = zone.col+col, zone.row+row
		b.zones = append(b.zones, zone)
	}
}

// OnPointer sends the block's mouse events, other than those its parts take, to handle.
func (b Block) OnPointer(handle func(Pointer)) Block {
	b.zones = append(slices.Clip(b.zones), Zone{size: Size{b.Width, b.Height()}, handle: handle})
	return b
}

// OnClick makes the block a button.
func (b Block) OnClick(do func()) Block {
	return b.OnPointer(func(p Pointer) {
		if p.Gesture == Press {
			do()
		}
	})
}

// OnShown registers what to store if the block goes on screen. It is how keys learn
// what only the layout knows, such as the first row in view, while drawing changes nothing.
func (b Block) OnShown(store func()) Block {
	b.onShown = append(slices.Clip(b.onShown), store)
	return b
}

// Shown calls what OnShown registered. The update loop calls it on the whole screen.
func (b Block) Shown() {
	for _, store := range b.onShown {
		store()
	}
}

// Inert returns the block without its mouse handlers.
func (b Block) Inert() Block {
	b.zones = nil
	return b
}

// ZoneAt finds what answers the mouse at a cell.
func (b Block) ZoneAt(col, row int) (Zone, bool) {
	for _, zone := range b.zones {
		if col >= zone.col && col < zone.col+zone.size.Width && row >= zone.row && row < zone.row+zone.size.Height {
			return zone, true
		}
	}
	return Zone{}, false
}

// Flow sets one-line blocks in rows of the width, a gap apart, like words in a paragraph.
func Flow(width, gap int, items ...Block) Block {
	var rows []Block
	for _, item := range items {
		if last := len(rows) - 1; last >= 0 && rows[last].Width+gap+item.Width <= width {
			rows[last] = Beside(rows[last], Blank(gap, 1), item)
		} else {
			rows = append(rows, item)
		}
	}
	return Stack(rows...).Widen(width)
}

// Width is the cells that a line takes, colour codes aside.
func Width(line string) int { return ansi.StringWidth(line) }
