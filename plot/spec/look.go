package spec

// Background is what a plot is drawn on.
type Background int

// The backgrounds.
const (
	Dark Background = iota
	Light
)

// Depth is how many colours a terminal has.
type Depth int

// The depths. NoColor writes no escape codes at all, so it suits a file or a pipe too.
const (
	TrueColor Depth = iota
	Colors256
	Colors16
	NoColor
)

// Look describes the terminal and the room. The zero value is a dark terminal with true colour.
type Look struct {
	Background Background
	Projector  bool // high contrast
	Depth      Depth
	ASCII      bool // for fonts without braille or shapes
}

// Role is what a colour is for.
type Role int

// The roles.
const (
	Text Role = iota
	Muted
	Accent
	Warning
	Good
	Faint     // rules and empty bars
	Selection // a background
)

// Picture is the size and look of a file.
type Picture struct {
	// Width and Height are in pixels, from 100 to 8,192. One that is 0 follows from the other at 16:9.
	// If both are, the size is 1920 × 1080, or 1280 × 720 for a GIF.
	Width, Height int
	Look          Look // its Depth and ASCII do not apply
}
