package geom

// A braille character is a cell of 2 × 4 dots. Cells are about 1:2, so the dots are square.
const (
	DotsAcross   = 2
	DotsDown     = 4
	DotsPerCell  = DotsAcross * DotsDown
	BlankBraille = '\u2800'
)

// DotNumber is the bit of a braille character that holds the dot at x, y of the plot.
func DotNumber(x, y int) uint8 {
	return [DotsPerCell]uint8{0, 3, 1, 4, 2, 5, 6, 7}[(y&3)<<1|x&1]
}
