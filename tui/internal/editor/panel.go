package editor

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Actions implements view.Panel.
func (e *Editor) Actions() []ui.Action {
	blank := ui.Bind("B", "start on a blank canvas", e.beginBlank, "B").Briefly("blank").Answers("Can I draw data of my own?", "a blank canvas")
	if e.whyNotEditable != "" && e.env.Work.Shown().Problem.IsGiven() {
		return []ui.Action{blank.Briefly("blank canvas")}
	}
	if e.whyNotEditable != "" {
		return []ui.Action{ui.Offer("enter", "fit two columns only", e.fitTheAxes, "enter"), blank.Briefly("blank canvas")}
	}
	const stride = 4
	actions := []ui.Action{
		ui.Bind("←→↑↓", "move the cursor", e.nudge(-1, 0), "left").Briefly("cursor"),
		ui.Also(e.nudge(1, 0), "right"), ui.Also(e.nudge(0, -1), "up"), ui.Also(e.nudge(0, 1), "down"),
		ui.Bind("h j k l", "move it in strides", e.nudge(-2*stride, 0), "h"),
		ui.Also(e.nudge(2*stride, 0), "l"), ui.Also(e.nudge(0, -stride), "k"), ui.Also(e.nudge(0, stride), "j"),
		ui.Bind("enter", "use the tool (or click)", e.press, "enter").Briefly(e.pressWord()),
		ui.Bind("space", "run from here", func() { e.env.Host.Close(); e.env.Work.Forward() }, " ").Briefly("run"),
		ui.Bind("u U", "undo, redo", e.Undo, "u").BrieflyIf(e.HasHistory(), "undo, redo"),
		ui.Also(e.redo, "U", "ctrl+r"),
		blank,
		ui.Bind("w", "save the points as CSV", e.save, "w"),
		ui.Bind("I", "inspect what is under the cursor", e.inspect, "I"),
	}
	if e.now.placesCentroids() {
		actions = slices.Insert(actions, len(actions)-2, ui.Bind("tab", "pick up the next centroid", e.nextCentroid, "tab"))
	}
	return slices.Concat(actions, e.toolActions(), e.scatter.Actions())
}

// pressWord says what enter does now.
func (e *Editor) pressWord() string {
	if e.held.kind != heldNothing {
		return "put down"
	}
	return tools[e.tool].name
}

func (e *Editor) toolActions() []ui.Action {
	var actions []ui.Action
	for _, t := range e.offeredTools() {
		actions = append(actions, ui.Bind(tools[t].key, "tool: "+tools[t].name, func() { e.tool, e.held = t, heldItem{} }, tools[t].key))
	}
	return actions
}

func (e *Editor) offeredTools() (offered []tool) {
	for i := range tools {
		if tool(i) != toolCentroid || e.now.placesCentroids() {
			offered = append(offered, tool(i))
		}
	}
	return offered
}

func (e *Editor) save() {
	e.keepDrawing()
	if e.now.drawing == nil {
		e.env.Tell("Nothing drawn.", "No point has been changed. For labels and pictures, leave with esc and press w.")
		return
	}
	e.saver.SaveDrawing(e.now.drawing, nil)
}

func (e *Editor) inspect() {
	var subject settings.Subject
	if cluster, ok := e.scatter.BadgeAt(e.now.centroids, e.cell); ok {
		subject.Centroid = cluster + 1
	} else if row, ok := e.rowUnderCursor(); ok {
		subject.Row = e.outcome.plane.Problem.InputRow(row)
	}
	e.env.Host.Close()
	e.env.Work.Change(settings.Inspect, subject.String())
}

// Status names the data and counts the centroids, unless nothing can be edited.
func (e *Editor) Status() (label string, k int, ok bool) {
	switch {
	case e.whyNotEditable != "" || e.now.origin == nil:
		return "", 0, false
	case e.now.redrawn:
		return "drawing", len(e.now.centroids), true
	}
	return e.now.plane.Problem.Source.Label(), len(e.now.centroids), true
}

// Update implements view.Panel.
func (e *Editor) Update() {}

// View implements view.Panel.
func (e *Editor) View(size ui.Size) ui.Block { return e.ViewWithAside(size, nil) }

// ViewWithAside implements view.WithAside.
func (e *Editor) ViewWithAside(size ui.Size, aside view.Drawer) ui.Block {
	if e.whyNotEditable != "" {
		return e.env.Notice(size, e.env.Style.Bold.Words("This view cannot be edited.")+" "+e.whyNotEditable)
	}
	cursor := e.cursor // which the picture places, if it is new
	picture := func(size ui.Size) (block ui.Block) {
		block, cursor = e.picture(size)
		return block
	}
	return view.Beside(size, picture, func(size ui.Size) ui.Block { return e.side(size, cursor) }, aside)
}

func (e *Editor) scene() *plot.Scene {
	result := e.outcome
	overlays := e.env.Work.Settings().Reset(settings.Names)
	overlays.Overlays = slices.DeleteFunc(slices.Clone(overlays.Overlays), func(layer settings.Layer) bool {
		return layer == settings.LayerTruth || layer == settings.LayerTrails || layer == settings.LayerChanged
	})
	if result.frame != nil {
		overlays.Method = result.settings.Method // an edit that is taken up again keeps its own
		picture := methods.Scene(result.plane, result.frame, overlays)
		picture.Focus = nil
		return picture
	}
	picture := &plot.Scene{Cloud: plot.NewCloud(nil, nil), XLabel: result.names[0], YLabel: result.names[len(result.names)-1]}
	if result.plane != nil {
		picture = result.plane.Bare()
	}
	for _, centroid := range result.centroids {
		picture.Centroids = append(picture.Centroids, plot.Centroid{At: centroid})
	}
	return picture
}

// picture draws the plot, and returns the cursor, which starts in the middle.
func (e *Editor) picture(size ui.Size) (ui.Block, *plot.Point) {
	picture := e.scene()
	picture.View = e.view
	if e.held.kind == heldPoint {
		picture.Focus = []int32{int32(e.held.index)}
	}
	cursor, cell := e.cursor, e.cell
	if cursor == nil {
		canvas := e.scatter.Measure(picture, size)
		first, last := canvas.Area()
		cell = plot.Cell{Col: (first.Col + last.Col) / 2, Row: (first.Row + last.Row) / 2}
		if place, ok := placeAt(canvas, cell); ok {
			cursor = &place
		}
	}
	if e.held.kind == heldNothing {
		picture.Cursor = cursor
	}
	return e.scatter.Picture(picture, size).OnPointer(e.point).OnShown(func() {
		e.cursor, e.cell = cursor, cell
		e.followView()
	}), cursor
}

// followView fixes the axes once they are drawn, and keeps the cursor's cell true after a zoom or a resize.
func (e *Editor) followView() {
	if box := e.scatter.OnScreen().Visible(); e.view == nil && box.Max.X > box.Min.X {
		e.view = &box
	}
	if e.cursor == nil {
		return
	}
	cell, _ := e.scatter.OnScreen().CellOf(*e.cursor)
	e.cell.Col = cell.Col
	if len(e.now.points) > 1 {
		e.cell.Row = cell.Row
	}
}

func (e *Editor) side(size ui.Size, cursor *plot.Point) ui.Block {
	style, result := e.env.Style, e.outcome
	var buttons []ui.Block
	for at, action := range e.toolActions() {
		i := e.offeredTools()[at]
		name := style.Key.Write(tools[i].key) + " " + tools[i].name
		if i == e.tool {
			name = style.Inverse.Write(tools[i].key + " " + tools[i].name)
		}
		buttons = append(buttons, ui.Word(style.Pointer(i == e.tool)+ui.Left(name, 12)).OnClick(action.Do))
	}
	column := ui.Stack(ui.Text(size.Width, ui.Apart(style.Bold.Write("Hands on"), style.Muted.Write(text.Count(result.size(), "point")), size.Width)),
		ui.Flow(size.Width, 1, buttons...))
	if cursor != nil {
		place := text.Number(cursor.X)
		if len(e.now.points) > 1 {
			place += "  " + text.Number(cursor.Y)
		}
		column = ui.Stack(column, ui.Text(size.Width, style.Pair("cursor", place, size.Width), ""))
	}
	if result.frame == nil {
		return column
	}
	if frame := result.frame; !e.now.placesCentroids() {
		lines := []string{style.Pair("clusters", style.Bold.Write(text.Int(frame.K())), size.Width)}
		if e.now.settings.Traits().Noise {
			lines = append(lines, style.Pair("noise", text.Int(analysis.Noise(frame.Labels, frame.Sizes)), size.Width))
		}
		return ui.Stack(column, ui.Text(size.Width, lines...))
	}
	const sumsHeight, shortestTable = 5, 3
	if room := size.Less(0, column.Height()+sumsHeight); room.Height >= shortestTable {
		run := workspace.RunState{Settings: e.now.settings.Reset(settings.Names), Plane: result.plane, Frame: result.frame}
		table, _ := view.Centers(style, &e.table, run, view.Costs(run), room)
		column = ui.Stack(column, table, ui.Blank(0, 1))
	}
	return ui.Stack(column, ui.Text(size.Width, view.Sums(style, e.now.settings, result.plane.Problem.Data.TotalSS(), result.frame, size.Less(0, column.Height()))...))
}

// Sentence implements view.Panel.
func (e *Editor) Sentence() doc.Sentence {
	switch {
	case e.whyNotEditable != "":
		return doc.Sentence{Lead: "Hands on.", Body: "Editing needs the axes to be all the fitted columns: one or two. Or draw your own data."}
	case e.outcome.err != nil && !e.now.placesCentroids():
		return doc.Sentence{Lead: "No clusters yet.", Body: text.Capital(text.Printable(e.outcome.err.Error())) + ".", Warning: true}
	case !e.now.placesCentroids():
		does := strings.NewReplacer("a centroid or ", "", "the centroid there, or ", "").Replace(tools[e.tool].does)
		return doc.Sentence{Lead: "Hands on.", Body: does + " The clusters follow each edit."}
	case e.outcome.err != nil:
		return doc.Sentence{Lead: "No clusters yet.", Body: "There are more centroids than different points: add points, or erase a centroid.", Warning: true}
	case e.held.kind == heldCentroid:
		return doc.Sentence{Lead: "Carrying a centroid.", Body: "Every point joins the nearest centroid as it moves. Put it down, and press space to run from there."}
	case e.held.kind == heldPoint:
		return doc.Sentence{Lead: "Carrying a point.", Body: "The centroids follow, since each is the " + string(e.now.settings.Update) + " of its points."}
	}
	body := tools[e.tool].does
	if len(e.now.centroids) == 0 && e.now.size() > 0 {
		body += " Then place centroids with c, or just press space to cluster."
	}
	return doc.Sentence{Lead: "Hands on.", Body: body}
}
