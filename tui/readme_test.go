package tui

import (
	"flag"
	"fmt"
	"html"
	"image/color"
	"os"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

const (
	readmePicture         = "../docs/explorer.svg"
	cellWidth, cellHeight = 10, 20
	ink, paper            = "#d7d7d7", "#121216"
)

// The README shows the real screen: go test ./tui -run Readme -update draws it again.
func TestReadmePicture(t *testing.T) {
	const width, height = 100, 30
	d := open(t, "data separated", "seed 3", "step 5")
	d.resize(width, height)
	terminal := vt.NewEmulator(width, height)
	if _, err := terminal.WriteString(strings.ReplaceAll(d.View(), "\n", "\r\n")); err != nil {
		t.Fatal(err)
	}
	picture := asSVG(terminal, width, height)
	if flag.Lookup("update").Value.String() == "true" {
		if err := os.WriteFile(readmePicture, []byte(picture), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if strings.ReplaceAll(readFile(t, readmePicture), "\r\n", "\n") != picture {
		t.Error("the README's picture is out of date: run go test ./tui -run Readme -update")
	}
}

// asSVG places every character by itself and draws blocks and braille as shapes, so that no font can upset the grid.
func asSVG(terminal *vt.Emulator, width, height int) string {
	var backs, marks strings.Builder
	for row := range height {
		for col := range width {
			cell := terminal.CellAt(col, row)
			x, y := col*cellWidth, row*cellHeight
			fore, back := hex(cell.Style.Fg, ink), hex(cell.Style.Bg, paper)
			if cell.Style.Attrs&uv.AttrReverse != 0 {
				fore, back = back, fore
			}
			if back != paper {
				fmt.Fprintf(&backs, `<path d="M%d %dh10v20h-10" fill="%s"/>`, x, y, back)
			}
			switch glyph := []rune(cell.Content + " ")[0]; {
			case glyph == ' ':
			case glyph == '▀' || glyph == '▄':
				fmt.Fprintf(&backs, `<path d="M%d %dh10v10h-10" fill="%s"/>`, x, y+map[rune]int{'▄': cellHeight / 2}[glyph], fore)
			case glyph >= 0x2800 && glyph <= 0x28ff:
				for bit, dot := range [][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
					if glyph>>bit&1 == 1 {
						fmt.Fprintf(&marks, `<circle cx="%d" cy="%d" r="1.3" fill="%s"/>`, x+2+5*dot[0], y+2+5*dot[1], fore)
					}
				}
			default:
				weight := map[bool]string{true: ` font-weight="bold"`}[cell.Style.Attrs&uv.AttrBold != 0]
				fmt.Fprintf(&marks, `<text x="%d" y="%d" fill="%s"%s>%s</text>`, x+cellWidth/2, y+16, fore, weight, html.EscapeString(cell.Content))
			}
		}
		marks.WriteByte('\n')
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -12 %[1]d %[2]d" width="%[1]d" height="%[2]d">
<rect x="-8" y="-12" width="%[1]d" height="%[2]d" rx="8" fill="%s"/>
<g shape-rendering="crispEdges">%s</g>
<g font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="17" text-anchor="middle">
%s</g></svg>
`, width*cellWidth+16, height*cellHeight+24, paper, backs.String(), marks.String())
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
