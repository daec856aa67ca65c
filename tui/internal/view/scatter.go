package view

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

const (
	zoomStep = 1.5
	panStep  = 0.2 // of the view
)

// Scatter is the canvas with zoom and pan, by key and by mouse.
type Scatter struct {
	// OnClick is told of a click that was not a drag. It may be nil.
	OnClick func(plot.Cell)
	// OnZoom is told of a new view; nil asks for the one that the plot opens with.
	OnZoom func(*plot.Bounds)

	env     *Env
	cache   *canvasCache
	shown   drawRequest // what is on screen
	pressed plot.Cell
	before  plot.Bounds
	dragged bool
}

type drawRequest struct {
	scene *plot.Scene
	size  ui.Size
}

// canvasCache keeps a canvas's work from one drawing to the next.
type canvasCache struct {
	canvas *plot.Canvas
	last   drawRequest
}

func (c *canvasCache) draw(request drawRequest, theme *plot.Theme) []string {
	c.last = request
	return c.canvas.Draw(request.scene, request.size.Width, request.size.Height, theme)
}

// NewScatter returns a plot whose view is the zoom setting.
func NewScatter(env *Env) *Scatter {
	return &Scatter{cache: &canvasCache{canvas: plot.NewCanvas()}, env: env, OnZoom: func(box *plot.Bounds) {
		if box == nil {
			env.Work.Change(settings.Zoom, "default")
			return
		}
		env.Work.Change(settings.Zoom, settings.FormatZoom(*box))
	}}
}

// Picture draws a scene that does not answer the mouse.
func (s *Scatter) Picture(scene *plot.Scene, size ui.Size) ui.Block {
	request := drawRequest{scene, size}
	return ui.Drawn(size.Width, s.cache.draw(request, s.env.Style.Theme)).OnShown(func() { s.shown = request })
}

// Under fills the room below a block with a picture of a scene, if there is enough for one.
func (s *Scatter) Under(block ui.Block, scene *plot.Scene, size ui.Size) ui.Block {
	const lowest = 14
	if room := size.Less(0, block.Height()+1); room.Height >= lowest {
		return ui.Stack(block, ui.Blank(0, 1), s.Picture(scene, room))
	}
	return block
}

// Measure returns a canvas that tells where a scene's places lie at a size. It is good until the next drawing.
func (s *Scatter) Measure(scene *plot.Scene, size ui.Size) *plot.Canvas {
	if request := (drawRequest{scene, size}); request != s.cache.last {
		s.cache.draw(request, s.env.Style.Theme)
	}
	return s.cache.canvas
}

// OnScreen is Measure for what is on screen.
func (s *Scatter) OnScreen() *plot.Canvas {
	if s.shown.scene == nil {
		return plot.NewCanvas()
	}
	return s.Measure(s.shown.scene, s.shown.size)
}

// View draws a scene that the wheel zooms and a drag pans.
func (s *Scatter) View(scene *plot.Scene, size ui.Size) ui.Block {
	return s.Picture(scene, size).OnPointer(s.Point)
}

// Actions are the keys that zoom and pan.
func (s *Scatter) Actions() []ui.Action {
	pan := func(across, up float64) func() {
		return func() { s.pan(s.OnScreen().Visible(), across*panStep, up*panStep) }
	}
	return []ui.Action{
		ui.Bind("> < 0", "zoom in, out, all (or wheel)", func() { s.zoom(1/zoomStep, s.middle()) }, ">").Answers("Can I look closer?", "zoom in"),
		ui.Also(func() { s.zoom(zoomStep, s.middle()) }, "<").Answers("Can I see more of the plane?", "zoom out"),
		ui.Also(s.showAll, "0").BrieflyIf(s.env.Work.Settings().Zoom != nil, "unzoom").Answers("Where is the rest of the data?", "all the data, or its bulk"),
		ui.Bind("shift+←→↑↓", "pan (or drag)", pan(-1, 0), "shift+left"),
		ui.Also(pan(1, 0), "shift+right"),
		ui.Also(pan(0, 1), "shift+up"),
		ui.Also(pan(0, -1), "shift+down"),
		ui.Bind("D", "markers or fine dots", s.switchPoints, "D").Answers("Do the markers hide the gaps?", "fine dots, or markers"),
	}
}

// showAll goes to all the data, and from there back to its bulk, if the plot opened on that.
func (s *Scatter) showAll() {
	if s.shown.scene == nil || s.shown.scene.Cloud.Bulk() == nil {
		s.OnZoom(nil)
		return
	}
	all, visible := s.shown.scene.Cloud.Bounds(), s.OnScreen().Visible()
	if visible.Min.X <= all.Min.X && visible.Min.Y <= all.Min.Y && visible.Max.X >= all.Max.X && visible.Max.Y >= all.Max.Y {
		s.OnZoom(nil)
		return
	}
	const margin = 0.02 // more than the rounding of the view
	dx, dy := margin*(all.Max.X-all.Min.X), margin*(all.Max.Y-all.Min.Y)
	s.show(plot.Bounds{Min: plot.Point{X: all.Min.X - dx, Y: all.Min.Y - dy}, Max: plot.Point{X: all.Max.X + dx, Y: all.Max.Y + dy}})
}

func (s *Scatter) switchPoints() {
	work, style := s.env.Work, settings.PointsDots
	switch asked := work.Settings().Points; {
	case work.Shown().Problem.Data.Dims() == 1:
		s.env.Tell("One column.", "Its points are stacked, so they are always markers.")
		return
	case asked == settings.PointsDots, asked == settings.PointsAuto && s.OnScreen().ShowsDots():
		style = settings.PointsMarkers
	}
	work.Change(settings.Points, string(style))
}

// Point handles the mouse.
func (s *Scatter) Point(p ui.Pointer) {
	cell := plot.Cell{Col: p.Col, Row: p.Row}
	switch p.Gesture {
	case ui.WheelUp, ui.WheelDown:
		about, ok := s.OnScreen().PointAt(cell)
		if !ok {
			about = s.middle()
		}
		s.zoom(map[ui.Gesture]float64{ui.WheelUp: 1 / zoomStep, ui.WheelDown: zoomStep}[p.Gesture], about)
	case ui.Press:
		s.pressed, s.before, s.dragged = cell, s.OnScreen().Visible(), false
	case ui.Drag:
		s.dragged = s.dragged || cell != s.pressed
		if s.dragged {
			first, last := s.OnScreen().Area()
			s.pan(s.before, float64(s.pressed.Col-cell.Col)/float64(last.Col-first.Col+1), float64(cell.Row-s.pressed.Row)/float64(last.Row-first.Row+1))
		}
	case ui.Release:
		if !s.dragged && s.OnClick != nil {
			s.OnClick(cell)
		}
	}
}

func (s *Scatter) middle() plot.Point {
	box := s.OnScreen().Visible()
	return plot.Point{X: (box.Min.X + box.Max.X) / 2, Y: (box.Min.Y + box.Max.Y) / 2}
}

func (s *Scatter) zoom(factor float64, about plot.Point) {
	scale := func(p plot.Point) plot.Point {
		return plot.Point{X: about.X + factor*(p.X-about.X), Y: about.Y + factor*(p.Y-about.Y)}
	}
	box := s.OnScreen().Visible()
	s.show(plot.Bounds{Min: scale(box.Min), Max: scale(box.Max)})
}

// pan moves a view by shares of its own width and height.
func (s *Scatter) pan(box plot.Bounds, across, up float64) {
	dx, dy := across*(box.Max.X-box.Min.X), up*(box.Max.Y-box.Min.Y)
	s.show(plot.Bounds{Min: plot.Point{X: box.Min.X + dx, Y: box.Min.Y + dy}, Max: plot.Point{X: box.Max.X + dx, Y: box.Max.Y + dy}})
}

// show rounds the view to far less than a cell, which keeps the reproducing command short.
func (s *Scatter) show(box plot.Bounds) {
	box.Min.X, box.Max.X = RoundWithin(box.Min.X, box.Max.X-box.Min.X), RoundWithin(box.Max.X, box.Max.X-box.Min.X)
	box.Min.Y, box.Max.Y = RoundWithin(box.Min.Y, box.Max.Y-box.Min.Y), RoundWithin(box.Max.Y, box.Max.Y-box.Min.Y)
	width := box.Max.X - box.Min.X
	if width > 1e-12*math.Abs(box.Min.X) && width < 1e300 && box.Min.Y <= box.Max.Y {
		s.OnZoom(&box)
	}
}

// RoundWithin rounds a coordinate to about a thousandth of the span of its axis.
func RoundWithin(value, span float64) float64 {
	if !(span > 1e-200 && span < 1e200) {
		return value
	}
	decimals := 3 - int(math.Floor(num.Log10(span)))
	if decimals < 0 {
		return math.Round(value/math.Pow10(-decimals)) * math.Pow10(-decimals)
	}
	return math.Round(value*math.Pow10(decimals)) / math.Pow10(decimals)
}

// BadgeAt returns the centroid whose badge covers a cell.
func (s *Scatter) BadgeAt(centroids []plot.Point, cell plot.Cell) (cluster int, ok bool) {
	if cluster, ok := s.OnScreen().BadgeAt(cell); ok && cluster < len(centroids) {
		return cluster, true
	}
	for cluster, centroid := range slices.Backward(centroids) { // one that has just been placed may not be drawn yet
		if at, visible := s.OnScreen().CellOf(centroid); visible && at == cell {
			return cluster, true
		}
	}
	return 0, false
}
