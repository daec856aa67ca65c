package surface

import (
	"math"

	"github.com/golang/freetype/raster"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

func fixedOf(pixels float64) fixed.Int26_6 { return fixed.Int26_6(math.Floor(64*pixels + 0.5)) }

func fixedPoint(p Point) fixed.Point26_6 { return fixed.Point26_6{X: fixedOf(p.X), Y: fixedOf(p.Y)} }

// pathOf joins points, moved so that the first is at a place. It leaves out steps too short to have a direction.
func pathOf(points []Point, at Point) (path raster.Path) {
	const shortest = 0.125
	last := points[0]
	path.Start(fixedPoint(at))
	for _, p := range points[1:] {
		if math.Abs(p.X-last.X)+math.Abs(p.Y-last.Y) > shortest {
			path.Add1(fixedPoint(Point{p.X - points[0].X + at.X, p.Y - points[0].Y + at.Y}))
			last = p
		}
	}
	return path
}

// polygonPath is pathOf, closed.
func polygonPath(polygon []Point, at Point) raster.Path {
	path := pathOf(polygon, at)
	path.Add1(fixedPoint(at))
	return path
}

// dashed cuts a line into dashes, given the lengths of a dash and a gap. With no lengths it stays whole.
func dashed(line []Point, lengths []float64) (dashes [][]Point) {
	if lengths == nil {
		return [][]Point{line}
	}
	piece, turn, left := []Point{line[0]}, 0, lengths[0]
	for _, to := range line[1:] {
		from := piece[len(piece)-1]
		length, done := math.Hypot(to.X-from.X, to.Y-from.Y), 0.0
		for left > 0 && done+left < length {
			done += left
			cut := Point{from.X + (to.X-from.X)*done/length, from.Y + (to.Y-from.Y)*done/length}
			if turn == 0 {
				dashes = append(dashes, append(piece, cut))
			}
			piece, turn, left = []Point{cut}, 1-turn, lengths[1-turn]
		}
		piece, left = append(piece, to), max(left-(length-done), 1e-9)
	}
	if turn == 0 {
		dashes = append(dashes, piece)
	}
	return dashes
}

// path is the outline of a label's letters, with its baseline's place at a point.
func (l label) path(at Point) (path raster.Path) {
	text, before := l.inOwnFont()
	font, size, along := l.face().Face, fixedOf(l.Size), fixedOf(-before)
	place := func(p fixed.Point26_6) fixed.Point26_6 {
		if p.X += along; l.turned {
			p.X, p.Y = p.Y, -p.X
		}
		return p.Add(fixedPoint(at))
	}
	// The built-in font is whole, so the only error below is that a pair of letters has no kerning.
	var room sfnt.Buffer
	var previous sfnt.GlyphIndex
	for _, letter := range text {
		glyph, _ := font.GlyphIndex(&room, letter)
		kerning, _ := font.Kern(&room, previous, glyph, size, xfont.HintingNone)
		advance, _ := font.GlyphAdvance(&room, glyph, size, xfont.HintingNone)
		segments, _ := font.LoadGlyph(&room, glyph, size, nil)
		along += kerning
		for _, segment := range segments {
			switch to := segment.Args; segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Start(place(to[0]))
			case sfnt.SegmentOpLineTo:
				path.Add1(place(to[0]))
			default: // TrueType has no cubic curves
				path.Add2(place(to[0]), place(to[1]))
			}
		}
		along, previous = along+advance, glyph
	}
	return path
}
