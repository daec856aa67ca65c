package plot

// shapeCount shares no factor with the number of colours, so that clusters of one colour differ in shape.
const shapeCount = 7

// shadeLevels is the number of steps in the ramp of chances.
const shadeLevels = 5

// glyphs are the characters of a look, each one cell wide.
type glyphs struct {
	shapes, hollow             [shapeCount]rune
	shades                     [shadeLevels]rune
	arrows                     [offBottom + 1]rune
	plain, wrong               rune
	previous, mean, centroid   rune
	across, upright, crosshair rune
	corner, xTick, yTick       rune
	guide, chosen, current     rune
	whiskerTop, whiskerBottom  rune
	ellipsis                   rune
}

var unicodeGlyphs = glyphs{
	shapes: [...]rune{'●', '▲', '▼', '◆', '■', '★', '✚'},
	hollow: [...]rune{'○', '△', '▽', '◇', '□', '☆', '✛'},
	shades: [...]rune{'·', '•', '○', '◉', '●'},
	arrows: [...]rune{' ', '←', '→', '↑', '↓'},
	plain:  '•', wrong: '✘',
	previous: '×', mean: '⊕', centroid: '◉',
	across: '─', upright: '│', crosshair: '┼',
	corner: '└', xTick: '┬', yTick: '┤',
	guide: '┊', chosen: '◆', current: '◉',
	whiskerTop: '┬', whiskerBottom: '┴',
	ellipsis: '…',
}

var asciiGlyphs = glyphs{
	shapes: [...]rune{'o', '^', 'v', '#', '=', '%', '&'},
	hollow: [...]rune{'*', '*', '*', '*', '*', '*', '*'},
	shades: [...]rune{'.', ':', 'o', 'O', '@'},
	arrows: [...]rune{' ', '<', '>', '^', 'v'},
	plain:  '+', wrong: 'X',
	previous: 'x', mean: 'M', centroid: '@',
	across: '-', upright: '|', crosshair: '+',
	corner: '+', xTick: '+', yTick: '+',
	guide: ':', chosen: '#', current: '@',
	whiskerTop: '-', whiskerBottom: '-',
	ellipsis: '~',
}

// A braille character is a cell of 2 × 4 dots. Cells are about 1:2, so the dots are square.
const (
	dotsAcross   = 2
	dotsDown     = 4
	dotsPerCell  = dotsAcross * dotsDown
	blankBraille = '\u2800'
)

// dotNumber is the bit of a braille character that holds the dot at x, y of the plot.
func dotNumber(x, y int) uint8 {
	return [dotsPerCell]uint8{0, 3, 1, 4, 2, 5, 6, 7}[(y&3)<<1|x&1]
}
