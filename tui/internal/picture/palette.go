package picture

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// palette draws a swatch for each centre, and under it as much as fits of its number, its share and its colour.
func (p *Panel) palette(screen screen, room ui.Size) ui.Block {
	const widest = 16
	colors := p.painting.Palette
	if room.Width < 1 || room.Height < 1 {
		return ui.Blank(room.Width, 0)
	}
	width := min(room.Width/len(colors), widest)
	if width < 3 {
		return p.bareSwatches(screen, room)
	}
	var swatches []ui.Block
	for cluster := range colors {
		lines := append([]string{swatch(screen, colors[cluster:cluster+1], width-1)}, p.captions(cluster, width-1)...)
		swatches = append(swatches, ui.Text(width, lines[:min(len(lines), room.Height)]...))
	}
	row := ui.Beside(swatches...)
	return centered(row, ui.Size{Width: room.Width, Height: row.Height()})
}

func (p *Panel) captions(cluster, width int) []string {
	const withShare, withColor = len("8 12%"), len("#rrggbb")
	shown, style, c := p.env.Work.Shown(), p.env.Style, p.painting.Palette[cluster]
	lines := []string{style.Bold.Write(strconv.Itoa(cluster + 1))}
	if sizes := shown.Frame.Sizes; sizes != nil && width > withShare {
		share := text.WholePercent(float64(sizes[cluster]) / float64(shown.Problem.Data.Rows()))
		lines[0] += " " + style.Muted.Write(share)
	}
	if width >= withColor {
		lines = append(lines, style.Muted.Write(fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)))
	}
	return lines
}

// bareSwatches is for more colours than have room for their numbers.
func (p *Panel) bareSwatches(screen screen, room ui.Size) ui.Block {
	colors := p.painting.Palette
	width := max(room.Width/len(colors), 1)
	var lines []string
	for row := range slices.Chunk(colors, room.Width/width) {
		lines = append(lines, swatch(screen, row, width))
	}
	if len(lines) > room.Height {
		hidden := len(colors) - (room.Height-1)*room.Width
		lines = append(lines[:room.Height-1], p.env.Style.Muted.Write("and "+text.Count(hidden, "more colour")))
	}
	return centered(ui.Text(min(len(colors)*width, room.Width), lines...), ui.Size{Width: room.Width, Height: len(lines)})
}

// swatch is a line with each colour at a width.
func swatch(screen screen, colors []color.NRGBA, width int) string {
	var cells []cell
	for _, c := range colors {
		cells = append(cells, slices.Repeat([]cell{screen.solid(c)}, width)...)
	}
	return line(cells)
}
