package plot

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/plot/internal/grid"
)

// badgeSize is how much room each centroid may take, so that a hundred of them do not hide the points.
type badgeSize int

const (
	fullBadge   badgeSize = iota // the number with a margin
	narrowBadge                  // the number alone
	pinBadge                     // one cell, and no number
)

func (f frame) badgeSize() badgeSize {
	count, room := len(f.scene.Centroids), f.cols*f.rows/6
	if f.stacked {
		room = f.cols * max(f.lane, 1) * 3 / 4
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
	return pinBadge
}

func (f frame) drawBadges() {
	t, size := f.theme, f.badgeSize()
	for cluster, centroid := range f.scene.Centroids {
		at := f.spotOf(centroid.At)
		if math.IsNaN(at.x) || math.IsNaN(at.y) {
			continue
		}
		at, way := f.view.pin(at)
		col, row := f.cellAt(at)
		colors := f.colorsOf(cluster)
		style := t.block(colors.number, colors.ink)
		if centroid.Empty {
			style = t.block(t.roles[Warning], t.roles[Selection])
		}
		text := t.badgeText(f.scene.badgeNumber(cluster), size, way, centroid.Empty)
		if size == pinBadge {
			style = f.pinStyle(cluster)
		} else {
			col, row = f.freePlace(col-(len(text)-1)/2, row, len(text), size == narrowBadge)
		}
		for i, r := range text {
			if f.holds(col+i, row) {
				f.set(col+i, row, r, style)
				f.taken[row*f.cols+col+i] = true
			}
		}
	}
}

// pinStyle is the highlight, unless there are so many pins that it would blot out the clusters' colours.
func (f frame) pinStyle(cluster int) grid.Style {
	t := f.theme
	switch {
	case f.scene.Centroids[cluster].Empty:
		return t.boldPen(t.roles[Warning])
	case len(f.scene.Centroids) > f.bins.occupied/3:
		return t.boldPen(f.colorsOf(cluster).ink)
	}
	return t.boldPen(t.highlight)
}

func (t *Theme) badgeText(text string, size badgeSize, way side, empty bool) []rune {
	if size == pinBadge {
		switch {
		case way != inSight:
			return []rune{t.arrows[way]}
		case empty:
			return []rune{'0'}
		}
		return []rune{t.centroid}
	}
	switch way {
	case inSight:
	case offLeft:
		text = string(t.arrows[way]) + text
	default:
		text += string(t.arrows[way])
	}
	switch {
	case empty:
		text = "(" + text + ")"
	case size == narrowBadge:
	case t.colored():
		text = " " + text + " "
	default:
		text = "[" + text + "]"
	}
	return []rune(text)
}

// freePlace is the nearest place to the one wanted where a badge covers no other, if there is one close by.
// Bare numbers need a gap, or 1 and 2 would read as 12.
func (f frame) freePlace(col, row, width int, gap bool) (freeCol, freeRow int) {
	const reach = 4
	col = clamp(col, 0, f.cols-width)
	if f.isFree(col, row, width, gap) {
		return col, row
	}
	freeCol, freeRow = col, row
	least := math.MaxInt
	for down := -reach; down <= reach; down++ {
		if f.stacked && row+down < f.rows-f.lane {
			continue
		}
		for across := -reach * (width + 1); across <= reach*(width+1); across++ {
			if distance := across*across + 4*down*down; distance < least && f.isFree(col+across, row+down, width, gap) {
				freeCol, freeRow, least = col+across, row+down, distance
			}
		}
	}
	return freeCol, freeRow
}

func (f frame) isFree(col, row, width int, gap bool) bool {
	if !f.holds(col, row) || !f.holds(col+width-1, row) {
		return false
	}
	from, to := col, col+width
	if gap {
		from, to = max(from-1, 0), min(to+1, f.cols)
	}
	for _, taken := range f.taken[row*f.cols:][from:to] {
		if taken {
			return false
		}
	}
	return true
}
