package canvas

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Legend has the words for the marks whose meaning depends on the method. A mark without words is left out.
type Legend struct{ Center, Ring, Outline, Plain, Hollow string }

// entry is a mark and what it means. more is added to the words where there is room.
type entry struct {
	mark        string
	style       cellbuf.Style
	words, more string
}

// Draw explains a scene's marks in one line of exactly width cells. If they do not all fit, the plainest are left out.
func (l Legend) Draw(s *scene.Scene, width int, t *theme.Theme) string {
	entries, spare, gap := l.entries(s, t), width, 1
	for _, e := range entries {
		spare -= cellbuf.Width(e.mark + " " + e.words)
	}
	if spare >= 2*(len(entries)-1) {
		gap = 2
	}
	spare -= gap * (len(entries) - 1)
	var line cellbuf.Buffer
	line.Reset(width, 1)
	col := 0
	for _, e := range entries {
		if len(e.more) <= spare {
			e.words, spare = e.words+e.more, spare-len(e.more)
		}
		wordsAt := col + cellbuf.Width(e.mark) + 1
		if end := wordsAt + cellbuf.Width(e.words); end <= width {
			line.Text(col, 0, e.mark, e.style)
			line.Text(wordsAt, 0, e.words, t.Style(t.Roles[spec.Muted]))
			col = end + gap
		}
	}
	return strings.Join(line.Lines(), "")
}

// entries lists the marks that a scene has, those that most need explaining first.
func (l Legend) entries(s *scene.Scene, t *theme.Theme) (entries []entry) {
	add := func(shown bool, e entry) {
		if shown && e.words != "" {
			entries = append(entries, e)
		}
	}
	muted, first := t.Style(t.Roles[spec.Muted]), t.Cluster(s.Slot(0))
	if len(s.Changed) > 0 {
		if mark, ok := changedMark(s, int(s.Changed[0]), t); ok {
			if len(s.Kinds) > 0 { // it is the colour that marks them, and a hollow shape means something else
				mark = t.Shape(s.Slot(0))
			}
			count := text.Int(len(s.Changed))
			add(!s.Joined, entry{string(mark), t.Bold(t.Highlight), count + " changed", " cluster"})
			add(s.Joined, entry{string(mark), t.Bold(t.Highlight), count + " just joined", ""})
		}
	}
	if len(s.Leaving) > 0 {
		mark, style := leavingMark(s, int(s.Leaving[0]), t)
		add(true, entry{string(mark), style, text.Int(len(s.Leaving)) + " will move", " next"})
	}
	hollow := entry{string(scene.Shape(spec.HollowPoint, s.Slot(0), t)), t.Style(first.Marker), l.Hollow, ""}
	add(slices.Contains(s.Kinds, spec.HollowPoint), hollow)
	add(len(s.Shade) > 0, entry{string(t.Shades[:]), muted, "likelier", " to be picked"})
	add(len(s.Focus) > 0, entry{"( )", t.Bold(t.Roles[spec.Accent]), l.Ring, ""})
	plain := string(unlabelledMark(s.Cloud.Rows(), t))
	add(s.Labels == nil && len(s.Shade) == 0, entry{plain, muted, "point", ", in no cluster yet"})
	add(l.Plain != "" && slices.Contains(s.Labels, scene.Unassigned), entry{plain, muted, l.Plain, ""})
	badge, dots := " "+s.BadgeNumber(0)+" ", "⠔⠊"
	if !t.Colored() {
		badge = "[" + s.BadgeNumber(0) + "]"
	}
	if t.Look.ASCII {
		dots = "::"
	}
	add(len(s.Centroids) > 0, entry{badge, t.Block(first.Number, first.Marker), l.Center, ""})
	if len(s.Outlines) > 0 {
		outline := entry{dots, t.Style(s.OutlineColor(s.Outlines[0], t)), l.Outline, ""}
		if (s.Outlines[0].Cluster >= 0 || t.Look.Projector) && !t.Look.ASCII {
			outline.mark = "▄▀"
		}
		add(true, outline)
	}
	add(slices.ContainsFunc(s.Centroids, spec.Centroid.JustMoved), entry{string(t.Previous), muted, "was here", ""})
	hasTrail := slices.ContainsFunc(s.Centroids, func(c spec.Centroid) bool { return len(c.Trail) > 0 })
	add(hasTrail, entry{string(t.Trail[0]), muted, "path", ""})
	region := entry{"  ", cellbuf.Style{BG: first.Tint.Cell}, "region", ""}
	if first.Tint.Cell == 0 {
		region = entry{dots, t.Style(t.Roles[spec.Faint]), "border", ""}
	}
	add(len(s.Regions) > 1, region)
	add(s.Spokes, entry{strings.ReplaceAll(dots, ":", "."), t.Style(first.Line), "spoke", ""})
	return entries
}
