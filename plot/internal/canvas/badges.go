package canvas

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/kstep/kstep/plot/internal/badge"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

// badgeSize is how much room a centroid takes.
type badgeSize int

const (
	dotBadge    badgeSize = iota // one cell, and no number
	tightBadge                   // a single digit, which may touch the next
	narrowBadge                  // the number alone
	fullBadge                    // the number with a margin
)

// badgeReach is how many columns a badge may be moved from its centroid. On screen that is as long as a row and a
// half.
const badgeReach = 3

// largestBadge is smaller the more centroids there are, so that a hundred of them do not hide the points.
func (d drawing) largestBadge() badgeSize {
	count, room := len(d.scene.Centroids), d.cols*d.rows/6
	if d.stacked {
		room = d.cols * 3 / 4
	}
	digits, roomForFull := len(strconv.Itoa(count)), room
	if count > 20 {
		roomForFull /= 3 // with so many, the points matter more than the margins
	}
	switch {
	case count*(digits+2) <= roomForFull, count <= min(room, 9):
		return fullBadge
	case count*digits <= room:
		return narrowBadge
	}
	return dotBadge
}

// marginsHideData reports whether the two blank cells beside a badge's number would hide a large share of a typical
// cluster's cells or points.
func (d drawing) marginsHideData(col, row int) bool {
	cells, points := 0, 0
	for _, margin := range []int{col - 1, col + 1} {
		if d.holds(margin, row) && len(d.bins.RowsIn(row*d.cols+margin)) > 0 {
			cells, points = cells+1, points+len(d.bins.RowsIn(row*d.cols+margin))
		}
	}
	k := len(d.scene.Centroids)
	return 7*k*cells > d.bins.Occupied || 3*k*points > d.bins.InSight() || cells > 0 && d.bins.InSight() <= 20
}

// placeBadges decides each badge's place and size. Afterwards len(Sizes) is the badge's badgeSize.
func (d drawing) placeBadges() []badge.Badge {
	var badges []badge.Badge
	largest := d.largestBadge()
	for cluster, centroid := range d.scene.Centroids {
		at := d.posOf(centroid.At)
		if math.IsNaN(at.X) || math.IsNaN(at.Y) {
			continue
		}
		inSight, _ := d.view.Nearest(at)
		b := badge.Badge{Cluster: cluster, X: centroid.At.X}
		b.Col, b.Row = d.cellAt(inSight)
		size := largest
		if size == fullBadge && d.marginsHideData(b.Col, b.Row) {
			size = narrowBadge
		}
		b.Sizes = make([]badge.Size, 0, size)
		for ; size > dotBadge; size-- {
			width := utf8.RuneCountInString(d.badgeText(cluster, size))
			left := (width - 1) / 2
			// Bare numbers need a gap, or 1 and 2 would read as 12. Where there is no 12, they can do without.
			if size == narrowBadge || size == tightBadge && len(d.scene.Centroids) > 9 {
				width++
			}
			b.Sizes = append(b.Sizes, badge.Size{Left: left, Right: width - left, Height: 1, Precise: size == fullBadge})
		}
		badges = append(badges, b)
	}
	badge.Place(badges, d.cols, badgeReach)
	return badges
}

func (d drawing) drawBadges() {
	t, badges := d.theme, d.placeBadges()
	slices.SortStableFunc(badges, func(a, b badge.Badge) int { return len(a.Sizes) - len(b.Sizes) }) // numbers go over dots
	for _, b := range badges {
		size, colors := badgeSize(len(b.Sizes)), d.colorsOf(b.Cluster)
		style := t.Block(colors.Number, colors.Marker)
		switch {
		case size == dotBadge:
			style = d.dotStyle(b.Cluster)
		case d.scene.Centroids[b.Cluster].Empty:
			style = t.Block(t.Roles[spec.Warning], t.Roles[spec.Selection])
		}
		col := b.Col - b.Size().Left
		for _, r := range d.badgeText(b.Cluster, size) {
			if d.holds(col, b.Row) {
				d.set(col, b.Row, r, style)
				d.taken[b.Row*d.cols+col], d.badges[b.Row*d.cols+col] = true, int32(b.Cluster+1)
			}
			col++
		}
	}
	d.drawNames(badges)
}

// dotStyle is the highlight, unless there are so many dots that it would blot out the clusters' colours.
func (d drawing) dotStyle(cluster int) cellbuf.Style {
	t := d.theme
	switch {
	case d.scene.Centroids[cluster].Empty:
		return t.Bold(t.Roles[spec.Warning])
	case len(d.scene.Centroids) > d.bins.Occupied/3:
		return t.Bold(d.colorsOf(cluster).Marker)
	}
	return t.Bold(t.Highlight)
}

func (d drawing) badgeText(cluster int, size badgeSize) string {
	t, centroid := d.theme, d.scene.Centroids[cluster]
	_, side := d.view.Nearest(d.posOf(centroid.At))
	text, arrow := d.scene.BadgeNumber(cluster), string(t.Arrows[side])
	switch {
	case size == dotBadge && side != geom.InSight:
		return arrow
	case size == dotBadge && centroid.Empty:
		return "0"
	case size == dotBadge:
		return string(t.Centroid)
	case side == geom.OffLeft:
		text = arrow + text
	case side != geom.InSight:
		text += arrow
	}
	switch {
	case centroid.Empty:
		return "(" + text + ")"
	case size < fullBadge:
		return text
	case t.Colored():
		return " " + text + " "
	}
	return "[" + text + "]"
}

// BadgeAt is the cluster whose badge the last Draw put on a cell.
func (c *Canvas) BadgeAt(cell spec.Cell) (cluster int, ok bool) {
	col, row := cell.Col-c.origin.Col, cell.Row-c.origin.Row
	if !c.holds(col, row) || c.badges[row*c.cols+col] == 0 {
		return 0, false
	}
	return int(c.badges[row*c.cols+col]) - 1, true
}
