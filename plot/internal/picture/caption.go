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

// leading is the distance between lines, in ems.
const leading = 1.3

// block is a text as it is set.
type block struct {
	font  surface.Font
	lines []string
	whole bool
}

func (b block) height() float64 { return float64(len(b.lines)) * leading * b.font.Size }

// set wraps a text in the largest size, up to that of a font, in which it fits a box.
func (s figure) set(text string, font surface.Font, width, height float64) block {
	const smallest = 14
	for ; ; font.Size -= 2 * s.unit {
		lines, whole := font.Wrap(text, width*textShare, int(height/(leading*font.Size)+1e-9))
		if b := (block{font, lines, whole}); (whole && b.height() <= height+1e-9) || font.Size < (smallest+1)*s.unit {
			return b
		}
	}
}

func (s figure) paintBlock(b block, left, top float64) {
	for i, line := range b.lines {
		s.Text(b.font, xy(left, top+(float64(i)*leading+0.5)*b.font.Size), surface.Start, line)
	}
}

// paintTitle takes the room that the longest title needs, and returns its height. A title shrinks a little to stay
// on one line, and otherwise wraps.
func (s figure) paintTitle(title, longest string, room surface.Box) float64 {
	if longest == "" {
		return 0
	}
	font := shrunk(s.boldFont(s.color(spec.Text), titleSize), longest, room.Width(), 0.8)
	kept := s.set(longest, font, room.Width(), room.Height()/4)
	s.paintBlock(s.set(title, kept.font, room.Width(), kept.height()), room.Left, room.Top)
	return kept.height() + 16*s.unit
}

// The sizes of a key, in units: from line to line, and from a mark's left to its meaning.
const keyLine, keyIndent = 32, 40

// paintCaption writes the caption and the key in the room that the envelope's need, and returns what is left.
// Beside a lone scene on a wide figure they go at the side, which equal units would leave empty anyway.
func (s figure) paintCaption(f, envelope spec.Figure, room surface.Box) surface.Box {
	const gap, sideWidth = 28, 340
	var key, longestKey []keyEntry
	if f.Key {
		key, longestKey = s.keyOf(f.Scenes...), s.keyOf(envelope.Scenes...)
	}
	font, side := s.font(spec.Text, captionSize), room
	side.Left, side.Bottom = room.Right-sideWidth*s.unit, room.Bottom-axisDepth*s.unit
	free := side.Height() - float64(len(longestKey))*keyLine*s.unit
	wide := room.Width() >= max(1.6*room.Height(), 2.7*side.Width())
	if wide && len(f.Scenes) == 1 && f.Panels() == 1 && envelope.Caption != "" {
		if kept := s.set(envelope.Caption, font, side.Width(), free); kept.whole && kept.height() <= free {
			s.paintBlock(s.set(f.Caption, font, side.Width(), free), side.Left, side.Top)
			for i, entry := range key {
				middle := side.Bottom - (float64(len(key)-i)-0.5)*keyLine*s.unit
				s.paintKeyEntry(entry, xy(side.Left, middle), side.Width())
			}
			room.Right = side.Left - gap*s.unit
			return room
		}
	}
	if envelope.Caption != "" {
		kept := s.set(envelope.Caption, s.font(spec.Text, labelSize+1), room.Width(), 0.4*room.Height())
		room.Bottom -= kept.height() + gap/4*s.unit
		s.paintBlock(s.set(f.Caption, kept.font, room.Width(), kept.height()), room.Left, room.Bottom+0.75*gap*s.unit)
	}
	_, height := s.flowKey(longestKey, room.Width())
	room.Bottom -= height
	places, _ := s.flowKey(key, room.Width())
	for i, at := range places {
		s.paintKeyEntry(key[i], xy(room.Left+at.X, room.Bottom+at.Y), room.Width()-at.X)
	}
	return room
}

// flowKey sets a key's entries one after the other, in lines of some width.
func (s figure) flowKey(key []keyEntry, width float64) (places []surface.Point, height float64) {
	x := width
	for _, entry := range key {
		length := s.font(spec.Muted, labelSize).Width(entry.meaning)/textShare + keyIndent*s.unit
		if x+length > width {
			x, height = 0, height+keyLine*s.unit
		}
		places = append(places, xy(x, height-keyLine/4*s.unit))
		x += length + 8*s.unit
	}
	return places, height
}

func (s figure) paintKeyEntry(entry keyEntry, at surface.Point, width float64) {
	font, indent := s.font(spec.Muted, labelSize), keyIndent*s.unit
	entry.paint(xy(at.X+0.4*indent, at.Y))
	s.Text(font, xy(at.X+indent, at.Y), surface.Start, font.Truncate(entry.meaning, width-indent))
}

// keyOf explains each kind of mark in some scenes once.
func (s figure) keyOf(scenes ...*spec.Scene) (key []keyEntry) {
	for _, drawn := range scenes {
		for _, entry := range (&scenePainter{figure: s, scene: (*scene.Scene)(drawn)}).key() {
			if !slices.ContainsFunc(key, func(known keyEntry) bool { return known.meaning == entry.meaning }) {
				key = append(key, entry)
			}
		}
	}
	return key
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
	changed := "changed cluster"
	if s.Joined {
		changed = "just joined"
	}
	add(len(s.Changed) > 0, changed, func(at surface.Point) { p.paintMoved(scene.Unassigned, at, radius) })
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
