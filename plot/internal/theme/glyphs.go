package theme

import "github.com/kstep/kstep/plot/internal/geom"

// ShapeCount shares no factor with the number of colours, so that clusters of one colour differ in shape.
const ShapeCount = 7

// ShadeLevels is the number of steps in the ramp of chances.
const ShadeLevels = 5

// glyphs are the characters of a look, each one cell wide.
type glyphs struct {
	Shapes, Hollow             [ShapeCount]rune
	Shades                     [ShadeLevels]rune
	Trail                      [4]rune // across, upright, rising, falling
	Arrows, Beyond             [geom.OffBottom + 1]rune
	Noise, Core                rune
	Plain, Wrong, Times        rune
	Previous, Mean, Centroid   rune
	Across, Upright, Crosshair rune
	Corner, XTick, YTick       rune
	Guide, Chosen, Current     rune
	WhiskerTop, WhiskerBottom  rune
	ellipsis                   rune
}

var unicodeGlyphs = glyphs{
	Shapes: [...]rune{'●', '▲', '▼', '◆', '■', '★', '✚'},
	Hollow: [...]rune{'○', '△', '▽', '◇', '□', '☆', '✛'},
	Shades: [...]rune{'·', '•', '○', '◉', '●'},
	Trail:  [...]rune{'─', '│', '╱', '╲'},
	Beyond: [...]rune{' ', '←', '→', '↑', '↓'},
	Arrows: [...]rune{' ', '←', '→', '↑', '↓'},
	Plain:  '•', Wrong: '✘', Times: '×',
	Noise: '╳', Core: '◉',
	Previous: '×', Mean: '⊕', Centroid: '◉',
	Across: '─', Upright: '│', Crosshair: '┼',
	Corner: '└', XTick: '┬', YTick: '┤',
	Guide: '┊', Chosen: '◆', Current: '◉',
	WhiskerTop: '┬', WhiskerBottom: '┴',
	ellipsis: '…',
}

var asciiGlyphs = glyphs{
	Shapes: [...]rune{'o', '^', 'v', '#', '=', '%', '&'},
	Hollow: [...]rune{'*', '*', '*', '*', '*', '*', '*'},
	Shades: [...]rune{'.', ':', 'o', 'O', '@'},
	Trail:  [...]rune{'-', '|', '/', '\\'},
	Beyond: [...]rune{' ', '<', '>', '!', '!'}, // ^ and v are clusters' shapes
	Arrows: [...]rune{' ', '<', '>', '^', 'v'},
	Plain:  '+', Wrong: 'X', Times: 'x',
	Noise: 'x', Core: '@',
	Previous: 'x', Mean: 'M', Centroid: '@',
	Across: '-', Upright: '|', Crosshair: '+',
	Corner: '+', XTick: '+', YTick: '+',
	Guide: ':', Chosen: '#', Current: '@',
	WhiskerTop: '-', WhiskerBottom: '-',
	ellipsis: '~',
}
