package editor

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

type tool int

const (
	toolMove tool = iota
	toolCentroid
	toolPoint
	toolSpray
	toolErase
)

var tools = []struct{ key, name, does string }{
	toolMove:     {"g", "grab", "Drag a centroid or a point. By keyboard: enter picks it up, the arrows carry it, enter puts it down."},
	toolCentroid: {"c", "centroid", "A click, or enter, places a new centroid."},
	toolPoint:    {"a", "add point", "A click, or enter, adds a point."},
	toolSpray:    {"s", "spray", "A click, a drag or enter sprays a small cloud of points."},
	toolErase:    {"x", "erase", "A click, a drag or enter erases the centroid there, or the points around."},
}

const (
	sprayPoints = 10
	spraySpread = 0.05 // of the view's height
)

type heldKind int

const (
	heldNothing heldKind = iota
	heldCentroid
	heldPoint
)

// heldItem is what is being carried.
type heldItem struct {
	kind  heldKind
	index int
	moved bool
}

// placeAt returns the place in a cell, rounded so that saved points and printed centres stay short.
func placeAt(canvas *plot.Canvas, cell plot.Cell) (plot.Point, bool) {
	first, last := canvas.Area()
	cell = plot.Cell{Col: min(max(cell.Col, first.Col), last.Col), Row: min(max(cell.Row, first.Row), last.Row)}
	place, ok := canvas.PointAt(cell)
	return round(place, canvas.Visible()), ok
}

func round(place plot.Point, box plot.Bounds) plot.Point {
	return plot.Point{X: view.RoundWithin(place.X, box.Max.X-box.Min.X), Y: view.RoundWithin(place.Y, box.Max.Y-box.Min.Y)}
}

// goTo moves the cursor, and whatever it carries.
func (e *Editor) goTo(cell plot.Cell) {
	place, ok := placeAt(e.scatter.OnScreen(), cell)
	if !ok {
		return
	}
	e.cursor, e.cell = &place, cell
	if e.held.kind == heldNothing {
		return
	}
	if !e.held.moved {
		e.remember()
		e.held.moved = true
	}
	if e.held.kind == heldPoint {
		e.show(e.now.movePoint(e.held.index, place))
		return
	}
	e.show(e.now.withCentroids(func(centroids []plot.Point) []plot.Point {
		centroids[e.held.index] = place
		return centroids
	}))
}

func (e *Editor) nudge(across, down int) func() {
	return func() {
		first, last := e.scatter.OnScreen().Area()
		e.goTo(plot.Cell{Col: min(max(e.cell.Col+across, first.Col), last.Col), Row: min(max(e.cell.Row+down, first.Row), last.Row)})
	}
}

// nextCentroid picks up the centroids in turn, which saves steering the cursor to them.
func (e *Editor) nextCentroid() {
	if len(e.now.centroids) == 0 {
		return
	}
	next := 0
	if e.held.kind == heldCentroid {
		next = (e.held.index + 1) % len(e.now.centroids)
	}
	place := e.now.centroids[next]
	e.cell, _ = e.scatter.OnScreen().CellOf(place)
	e.tool, e.cursor, e.held = toolMove, &place, heldItem{kind: heldCentroid, index: next}
}

// use applies the tool at the cursor. A stroke is one step of undo, however long the drag.
func (e *Editor) use(beginsStroke bool) {
	if e.cursor == nil {
		return
	}
	place := *e.cursor
	edit := func(next sketch) {
		if beginsStroke || !e.stroked {
			e.remember()
		}
		e.stroked = true
		e.show(next)
	}
	if beginsStroke {
		e.stroked = false
	}
	cluster, onCentroid := e.scatter.BadgeAt(e.now.centroids, e.cell)
	row, onPoint := e.rowUnderCursor()
	fixed := e.whyPointsAreFixed()
	switch {
	case e.tool == toolMove && onCentroid:
		e.held = heldItem{kind: heldCentroid, index: cluster}
	case e.tool == toolMove && !onPoint:
	case e.tool == toolCentroid:
		if len(e.now.centroids) < engine.MaxK {
			edit(e.now.withCentroids(func(centroids []plot.Point) []plot.Point { return append(centroids, place) }))
		}
	case e.tool == toolErase && onCentroid && beginsStroke:
		edit(e.now.withCentroids(func(centroids []plot.Point) []plot.Point { return slices.Delete(centroids, cluster, cluster+1) }))
	case fixed != "":
		if e.now.placesCentroids() {
			fixed += " Centroids can be moved."
		}
		e.env.Tell("Points are fixed.", fixed)
	case e.tool == toolMove:
		e.held = heldItem{kind: heldPoint, index: row}
	case e.tool == toolPoint:
		edit(e.now.addPoints(place))
	case e.tool == toolSpray:
		edit(e.now.addPoints(e.sprayAround(place)...))
	default:
		if erased := e.now.erasePoints(e.nearCursor); erased.size() < e.now.size() {
			edit(erased)
		}
	}
}

// rowUnderCursor trusts the canvas only if it drew the points as they are now.
func (e *Editor) rowUnderCursor() (row int, ok bool) {
	row, ok = e.scatter.OnScreen().RowAt(e.cell)
	return row, ok && e.outcome.size() == e.now.size()
}

func (e *Editor) nearCursor(row int) bool {
	cell, visible := e.scatter.OnScreen().CellOf(e.now.point(row))
	across, down := math.Abs(float64(cell.Col-e.cell.Col)), math.Abs(float64(cell.Row-e.cell.Row))
	if len(e.now.points) == 1 {
		return visible && across == 0
	}
	return visible && across+2*down <= 2
}

func (e *Editor) sprayAround(place plot.Point) []plot.Point {
	box := e.scatter.OnScreen().Visible()
	first, last := e.scatter.OnScreen().Area()
	rows, cols := float64(last.Row-first.Row+1), float64(last.Col-first.Col+1)
	spreadY := spraySpread * (box.Max.Y - box.Min.Y)
	spreadX := spraySpread * (box.Max.X - box.Min.X) * 2 * rows / cols // round on screen, where a cell is 1:2
	places := make([]plot.Point, sprayPoints)
	for i := range places {
		places[i] = round(plot.Point{X: place.X + spreadX*e.spray.NormFloat64(), Y: place.Y + spreadY*e.spray.NormFloat64()}, box)
	}
	return places
}

// press is the enter key: it uses the tool, or puts down what is carried.
func (e *Editor) press() {
	if e.held.kind != heldNothing {
		e.held = heldItem{}
		return
	}
	e.use(true)
}

func (e *Editor) point(p ui.Pointer) {
	cell := plot.Cell{Col: p.Col, Row: p.Row}
	_, inside := e.scatter.OnScreen().PointAt(cell)
	switch {
	case p.Gesture == ui.WheelUp || p.Gesture == ui.WheelDown:
		e.scatter.Point(p)
	case p.Gesture == ui.Release:
		e.held = heldItem{}
	case p.Gesture == ui.Press && inside:
		e.held = heldItem{}
		e.goTo(cell)
		e.use(true)
	case p.Gesture == ui.Drag && cell != e.cell:
		e.goTo(cell)
		if inside && (e.tool == toolSpray || e.tool == toolErase) {
			e.use(false)
		}
	}
}
