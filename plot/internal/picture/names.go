package picture

import (
	"slices"

	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
)

// paintNames writes each cluster's name beside its badge, where it hides the fewest points. A name with no room is
// left out. badges has a box for each cluster, which is empty if the centroid is only a dot. It returns all the boxes
// that are now taken: those of the badges and of the names.
func (p *scenePainter) paintNames(badges []surface.Box) []surface.Box {
	const spare = 1.25 // a viewer of an SVG may have only a wider font
	font, taken := p.boldFont(p.color(spec.Text), labelSize*p.badgeScale()), slices.Clone(badges)
	for cluster, badge := range badges {
		name := font.Truncate(p.scene.Centroids[cluster].Name, p.area.Width()/3)
		if name == "" || badge.Width() == 0 {
			continue
		}
		places := p.free(around(badge, spare*font.Width(name)+font.Size/2, font.Size*1.4, 4*p.unit), taken)
		if len(places) == 0 {
			continue
		}
		box := slices.MinFunc(places, func(a, b surface.Box) int { return p.pointsUnder(p.inPlot(a)) - p.pointsUnder(p.inPlot(b)) })
		taken = append(taken, box)
		outline := box.Outline(font.Size / 4)
		p.Fill(p.theme.Background.Exact, outline)
		p.Loop(p.pen(p.colorsOf(cluster).Marker.Exact, 1.5), outline)
		p.Text(font, xy((box.Left+box.Right)/2, (box.Top+box.Bottom)/2), surface.Middle, name)
	}
	return taken
}

// free keeps the places that lie within the plot, clear of what is taken.
func (p *scenePainter) free(places, taken []surface.Box) []surface.Box {
	return slices.DeleteFunc(places, func(box surface.Box) bool {
		outside := box.Left < p.area.Left || box.Right > p.area.Right || box.Top < p.area.Top || box.Bottom > p.area.Bottom
		return outside || slices.ContainsFunc(taken, box.Overlaps)
	})
}

// around returns boxes of one size to the right of a box, to its left, above and below it.
func around(box surface.Box, width, height, gap float64) []surface.Box {
	at := func(left, top float64) surface.Box {
		return surface.Box{Left: left, Top: top, Right: left + width, Bottom: top + height}
	}
	left, top := (box.Left+box.Right-width)/2, (box.Top+box.Bottom-height)/2
	return []surface.Box{at(box.Right+gap, top), at(box.Left-gap-width, top), at(left, box.Top-gap-height), at(left, box.Bottom+gap)}
}

// inPlot measures a box of the surface from the plot's top left.
func (p *scenePainter) inPlot(box surface.Box) surface.Box {
	return surface.Box{Left: box.Left - p.area.Left, Top: box.Top - p.area.Top, Right: box.Right - p.area.Left, Bottom: box.Bottom - p.area.Top}
}
