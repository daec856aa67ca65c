package picture

import (
	"slices"

	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// keyEntry explains one kind of mark.
type keyEntry struct {
	meaning string
	paint   func(at surface.Point)
}

// paintCaption writes the caption and a key to the overlays, and returns the room left for the plot.
// On a wide figure they go at the side, which equal units would leave empty anyway.
func (p *scenePainter) paintCaption(room surface.Box) surface.Box {
	const gap, keyLine = 28, 32
	box := room
	if room.Width() < 1.6*room.Height() {
		box.Top = room.Bottom - 100*p.unit
		room.Bottom = box.Top - gap/2*p.unit
		p.paintWrapped(box)
		return room
	}
	box.Left = room.Right - 340*p.unit
	room.Right = box.Left - gap*p.unit
	box.Bottom -= axisDepth * p.unit
	for _, entry := range slices.Backward(p.key()) {
		middle := box.Bottom - keyLine/2*p.unit
		entry.paint(xy(box.Left+14*p.unit, middle))
		font, left := p.font(spec.Muted, labelSize), box.Left+40*p.unit
		p.Text(font, xy(left, middle), surface.Start, font.Truncate(entry.meaning, box.Right-left))
		box.Bottom -= keyLine * p.unit
	}
	p.paintWrapped(box)
	return room
}

// paintWrapped sets the caption in the largest font in which it fits.
func (p *scenePainter) paintWrapped(box surface.Box) {
	const leading, smallest = 1.35, 16
	for size := float64(captionSize); size >= smallest; size -= 2 {
		font := p.font(spec.Text, size)
		lines, whole := font.Wrap(p.scene.Caption, box.Width()*textShare, int(box.Height()/(leading*font.Size)))
		if !whole && size > smallest {
			continue
		}
		for i, line := range lines {
			p.Text(font, xy(box.Left, box.Top+(float64(i)*leading+0.5)*font.Size), surface.Start, line)
		}
		return
	}
}

func (p *scenePainter) key() []keyEntry {
	s, radius := p.scene, 7*p.unit
	var key []keyEntry
	add := func(shown bool, meaning string, paint func(surface.Point)) {
		if shown {
			key = append(key, keyEntry{meaning, paint})
		}
	}
	add(len(s.Shade) > 0, "likely to be picked next", func(at surface.Point) { p.paintShade(theme.ShadeLevels-1, at, radius) })
	add(len(s.Shade) > 0, "unlikely to be picked next", func(at surface.Point) { p.paintShade(0, at, radius) })
	grey := p.color(spec.Muted)
	hollow := "not a core point"
	if s.Probabilities != nil {
		hollow = "unsure of its cluster"
	}
	add(slices.Contains(s.Kinds, spec.CorePoint), "core point", func(at surface.Point) { p.Disc(grey, at, radius) })
	add(slices.Contains(s.Kinds, spec.HollowPoint), hollow, func(at surface.Point) {
		p.Disc(grey, at, radius)
		p.Disc(p.theme.Background.Exact, at, 0.6*radius)
	})
	add(slices.Contains(s.Kinds, spec.NoisePoint), "noise",
		func(at surface.Point) { p.paintCross(grey, at, 0.75*radius) })
	add(len(s.Changed) > 0, "changed cluster", func(at surface.Point) { p.paintMoved(scene.Unassigned, at, radius) })
	add(len(s.Marked) > 0, "does not match", func(at surface.Point) { p.paintCross(p.color(spec.Warning), at, radius) })
	add(p.numbered() && slices.ContainsFunc(s.Centroids, spec.Centroid.JustMoved),
		"centroid's previous place", func(at surface.Point) { p.paintCross(grey, at, radius) })
	add(s.GrandMean != nil, "mean of all points", p.paintMean)
	const mostNamed = 10
	shape := func(slot int) func(surface.Point) {
		return func(at surface.Point) { p.paintShape(slot, p.theme.Cluster(slot).Marker.Exact, at, 8*p.unit) }
	}
	for slot, name := range s.Legend[:min(len(s.Legend), mostNamed)] {
		add(true, name, shape(slot))
	}
	for cluster, centroid := range s.Centroids[:min(len(s.Centroids), mostNamed)] {
		add(centroid.Name != "", s.BadgeNumber(cluster)+" "+centroid.Name, shape(s.Slot(cluster)))
	}
	return key
}
