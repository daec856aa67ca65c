package segment

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// View implements view.Panel.
func (r *Rows) View(size ui.Size) ui.Block {
	switch why := r.env.Work.Shown().WhyNoClusters(); {
	case why != "":
		return r.env.Notice(size, why)
	case r.failure != nil:
		return r.env.Notice(size, text.Printable(r.failure.Error()))
	case r.listing == nil:
		return r.env.Notice(size, "Sorting the rows…")
	}
	return r.headed(r.env, size, r.arrange)
}

func (r *Rows) arrange(size ui.Size) ui.Block {
	const usualColumn, measures = 14, 20 // widths that do not change as the rows scroll
	needed := usualColumn*len(listedColumns(r.problem.Table)) + measures
	side := min(max(size.Width-needed, size.Width*3/8), size.Width*3/5)
	if r.texts != nil && size.Width < wideWindow {
		side = 0 // the texts need the room more than the plot does
	}
	return ui.Stack(r.tabs(size.Width), view.Split(size.Less(0, 1), side, r.table, r.side))
}

// tabs lists the clusters with their sizes, or as many as fit around the chosen one.
func (r *Rows) tabs(width int) ui.Block {
	const longestName = 20
	style := r.env.Style
	position := ""
	if size := len(r.members[r.cluster.At]); size > 0 {
		position = style.Muted.Write(fmt.Sprintf("%s of %s", text.Int(r.row.At+1), text.Int(size)))
	}
	room := width - ui.Width(position) - 1
	var tabs ui.Block
	for _, inFull := range []bool{true, false} {
		blocks := make([]ui.Block, len(r.members))
		for cluster, members := range r.members {
			nameWidth := longestName
			if !inFull && cluster != r.cluster.At {
				nameWidth = 0
			}
			tab := style.Pointer(cluster == r.cluster.At) + style.NamedBadge(cluster, r.names(r.env), nameWidth)
			if cluster == r.frame.K() {
				tab = style.Pointer(cluster == r.cluster.At) + "noise"
			}
			if inFull {
				tab += style.Muted.Write(" (" + text.Int(len(members)) + ")")
			}
			blocks[cluster] = ui.Word(tab + " ").OnClick(func() { r.nextCluster(cluster - r.cluster.At) })
		}
		first, used := r.cluster.At, blocks[r.cluster.At].Width
		for ; first > 0 && used+blocks[first-1].Width < room; first-- {
			used += blocks[first-1].Width
		}
		tabs = ui.Beside(blocks[first:min(len(blocks), first+max(room, 1))]...)
		if first == 0 && tabs.Width <= room {
			break
		}
	}
	return ui.Beside(tabs.Widen(room), ui.Word(" "+position)).Widen(width)
}

// side is the plot, with the chosen row ringed, over the row's card.
func (r *Rows) side(size ui.Size) ui.Block {
	const cardHeight, textHeight, lowestPlot = 7, 2, 8
	picture := r.scene(r.env.Work.Shown())
	row, ok := r.chosen()
	if !ok {
		return r.scatter.View(picture, size)
	}
	card := ui.Block{}
	if size.Height >= cardHeight+lowestPlot {
		card = ui.Text(size.Width, r.card.Lines(row, size.Width)...)
		usual := cardHeight + textHeight*len(r.texts) // so that the plot seldom jumps from row to row
		card = card.Fit(min(max(card.Height(), usual), size.Height-lowestPlot))
	}
	size = size.Less(0, card.Height())
	return ui.Stack(r.scatter.View(r.ringed(picture, row, size), size), card)
}

// ringed rings a row, and takes away whatever would cover the ring: a typical row lies under its centroid's badge.
func (r *Rows) ringed(picture *plot.Scene, row int, size ui.Size) *plot.Scene {
	shown := r.env.Work.Shown()
	shown.Plane.Ring(picture, row, shown.Settings)
	for i := range picture.Centroids {
		picture.Centroids[i].Name = ""
	}
	for range picture.Centroids { // another badge may move into the room that one leaves
		canvas, covered := r.scatter.Measure(picture, size), false
		ring, visible := canvas.CellOf(shown.Plane.Row(row))
		for col := ring.Col - 1; visible && col <= ring.Col+1; col++ {
			if cluster, ok := canvas.BadgeAt(plot.Cell{Col: col, Row: ring.Row}); ok {
				picture.Centroids[cluster].At, covered = plot.Point{X: math.NaN(), Y: math.NaN()}, true
			}
		}
		if !covered {
			break
		}
		picture = new(*picture) // to be measured anew
	}
	return picture
}
