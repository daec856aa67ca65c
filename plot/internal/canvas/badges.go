package canvas

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
)

// badgeSize is how much room each centroid may take, so that a hundred of them do not hide the points.
type badgeSize int

const (
	fullBadge   badgeSize = iota // the number with a margin
	narrowBadge                  // the number alone
	dotBadge                     // one cell, and no number
)

func (d drawing) badgeSize() badgeSize {
	count, room := len(d.scene.Centroids), d.cols*d.rows/6
	if d.stacked {
		room = d.cols * max(d.lane, 1) * 3 / 4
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

func (d drawing) drawBadges() {
	t, size := d.theme, d.badgeSize()
	for cluster, centroid := range d.scene.Centroids {
		at := d.posOf(centroid.At)
		if math.IsNaN(at.X) || math.IsNaN(at.Y) {
			continue
		}
		at, side := d.view.Nearest(at)
		col, row := d.cellAt(at)
		colors := d.colorsOf(cluster)
		style := t.Block(colors.Number, colors.Marker)
		if centroid.Empty {
			style = t.Block(t.Roles[theme.Warning], t.Roles[theme.Selection])
		}
		text := d.badgeText(d.scene.BadgeNumber(cluster), size, side, centroid.Empty)
		if size == dotBadge {
			style = d.dotStyle(cluster)
		} else {
			col, row = d.freePlace(col-(len(text)-1)/2, row, len(text), size == narrowBadge)
		}
		for i, r := range text {
			if d.holds(col+i, row) {
				d.set(col+i, row, r, style)
				d.taken[row*d.cols+col+i] = true
			}
		}
	}
}

// dotStyle is the highlight, unless there are so many dots that it would blot out the clusters' colours.
func (d drawing) dotStyle(cluster int) cellbuf.Style {
	t := d.theme
	switch {
	case d.scene.Centroids[cluster].Empty:
		return t.Bold(t.Roles[theme.Warning])
	case len(d.scene.Centroids) > d.bins.Occupied/3:
		return t.Bold(d.colorsOf(cluster).Marker)
	}
	return t.Bold(t.Highlight)
}

func (d drawing) badgeText(text string, size badgeSize, side geom.Side, empty bool) []rune {
	t := d.theme
	if size == dotBadge {
		switch {
		case side != geom.InSight:
			return []rune{t.Arrows[side]}
		case empty:
			return []rune{'0'}
		}
		return []rune{t.Centroid}
	}
	switch side {
	case geom.InSight:
	case geom.OffLeft:
		text = string(t.Arrows[side]) + text
	default:
		text += string(t.Arrows[side])
	}
	switch {
	case empty:
		text = "(" + text + ")"
	case size == narrowBadge:
	case t.Colored():
		text = " " + text + " "
	default:
		text = "[" + text + "]"
	}
	return []rune(text)
}

// freePlace is the nearest place to the one wanted where a badge covers no other, if there is one close by.
// Bare numbers need a gap, or 1 and 2 would read as 12.
func (d drawing) freePlace(col, row, width int, gap bool) (freeCol, freeRow int) {
	const reach = 4
	col = geom.Clamp(col, 0, d.cols-width)
	if d.isFree(col, row, width, gap) {
		return col, row
	}
	freeCol, freeRow = col, row
	least := math.MaxInt
	for down := -reach; down <= reach; down++ {
		if d.stacked && row+down < d.rows-d.lane {
			continue
		}
		for across := -reach * (width + 1); across <= reach*(width+1); across++ {
			if distance := across*across + 4*down*down; distance < least && d.isFree(col+across, row+down, width, gap) {
				freeCol, freeRow, least = col+across, row+down, distance
			}
		}
	}
	return freeCol, freeRow
}

func (d drawing) isFree(col, row, width int, gap bool) bool {
	if !d.holds(col, row) || !d.holds(col+width-1, row) {
		return false
	}
	from, to := col, col+width
	if gap {
		from, to = max(from-1, 0), min(to+1, d.cols)
	}
	for _, taken := range d.taken[row*d.cols:][from:to] {
		if taken {
			return false
		}
	}
	return true
}
