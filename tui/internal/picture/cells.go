package picture

import (
	"fmt"
	"image"
	"image/color"
	"strings"

	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// screen turns colours into the cells of one kind of terminal. A cell is about twice as high as it is wide.
type screen struct {
	look  plot.Look
	known map[color.NRGBA]cell
}

// cell is a glyph with the parameters that set its colours, or "" for the terminal's own.
type cell struct{ colors, glyph string }

var blank = cell{glyph: " "}

func newScreen(look plot.Look) screen { return screen{look, map[color.NRGBA]cell{}} }

// pixelsPerCell is 2 where half blocks can each have a colour near enough to the truth.
func (s screen) pixelsPerCell() int {
	if !s.look.ASCII && (s.look.Depth == plot.TrueColor || s.look.Depth == plot.Colors256) {
		return 2
	}
	return 1
}

// draw shows pixels that are given line by line.
func (s screen) draw(pixels []color.NRGBA, size image.Point) ui.Block {
	var lines []string
	for y := 0; y < size.Y; y += s.pixelsPerCell() {
		cells := make([]cell, size.X)
		for x := range cells {
			upper := pixels[y*size.X+x]
			switch {
			case s.pixelsPerCell() == 1:
				cells[x] = s.solid(upper)
			case y+1 == size.Y:
				cells[x] = s.halves(upper, color.NRGBA{})
			default:
				cells[x] = s.halves(upper, pixels[(y+1)*size.X+x])
			}
		}
		lines = append(lines, line(cells))
	}
	return ui.Drawn(size.X, lines)
}

// line sets colours only where they change, which keeps a frame small on a slow connection.
func line(cells []cell) string {
	var out strings.Builder
	current := ""
	for _, c := range append(cells, cell{}) {
		if c.colors != current {
			current = c.colors
			out.WriteString("\x1b[" + strings.TrimSuffix("0;"+current, ";") + "m")
		}
		out.WriteString(c.glyph)
	}
	return out.String()
}

// isHidden takes a pixel for transparent if it mostly is: a terminal cannot blend.
func isHidden(c color.NRGBA) bool { return c.A < 128 }

func (s screen) halves(upper, lower color.NRGBA) cell {
	switch {
	case isHidden(upper) && isHidden(lower):
		return blank
	case isHidden(upper):
		return cell{"38;" + s.code(lower), "▄"}
	case isHidden(lower):
		return cell{"38;" + s.code(upper), "▀"}
	}
	return cell{"38;" + s.code(upper) + ";48;" + s.code(lower), "▀"}
}

// solid returns a whole cell of a colour.
func (s screen) solid(c color.NRGBA) cell {
	if isHidden(c) {
		return blank
	}
	found, ok := s.known[c]
	if ok {
		return found
	}
	switch s.look.Depth {
	case plot.TrueColor, plot.Colors256:
		found = cell{"48;" + s.code(c), " "}
	case plot.Colors16:
		found = mixed(c, s.look.ASCII)
	default:
		found = shaded(c, s.look)
	}
	s.known[c] = found
	return found
}

func (s screen) code(c color.NRGBA) string {
	if s.look.Depth == plot.Colors256 {
		return fmt.Sprint("5;", nearestOf256(c))
	}
	return fmt.Sprintf("2;%d;%d;%d", c.R, c.G, c.B)
}
