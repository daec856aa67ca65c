package picture

import (
	"slices"

	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
)

// paintRowNames writes each point's name next to it, or next to the badge that is over it, where it hides
// no point and nothing that is taken. One with no room is left out.
func (p *scenePainter) paintRowNames(taken []surface.Box) {
	font, badges := p.font(spec.Text, labelSize), taken
	markers := make([]surface.Box, len(p.scene.RowNames))
	for row := range markers {
		if at, ok := p.posOfRow(int32(row)); ok {
			middle := p.onSurface(at)
			markers[row] = surface.Box{Left: middle.X, Top: middle.Y, Right: middle.X, Bottom: middle.Y}.Grown(p.radius)
		}
	}
	taken = slices.Concat(taken, markers)
	for row, marker := range markers {
		if marker.Width() == 0 {
			continue
		}
		if i := slices.IndexFunc(badges, marker.Overlaps); i >= 0 {
			over := badges[i]
			marker = surface.Box{Left: min(marker.Left, over.Left), Top: min(marker.Top, over.Top), Right: max(marker.Right, over.Right), Bottom: max(marker.Bottom, over.Bottom)}
		}
		name := font.Truncate(p.scene.RowNames[row], p.area.Width()/4)
		places := p.free(around(marker, font.Width(name), font.Size, 5*p.unit), taken)
		if len(places) > 0 {
			box := places[0]
			taken = append(taken, box)
			p.Text(font, xy((box.Left+box.Right)/2, (box.Top+box.Bottom)/2), surface.Middle, name)
		}
	}
}
