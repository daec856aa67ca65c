package editor

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

const (
	// mostPoints bounds what can be redrawn, since each step of undo keeps a copy.
	mostPoints = 20_000
	mostUndos  = 200
)

var blankCanvas = plot.Bounds{Max: plot.Point{X: 100, Y: 100}}

// Editor is the hands-on panel. Its edits reach the rest of the explorer when it is left.
type Editor struct {
	env     *view.Env
	saver   *view.Saver
	scatter *view.Scatter
	table   ui.Scroll
	slot    *job.Slot
	spray   *rand.Rand

	now              sketch
	undos, redos     []sketch
	edits, evaluated int // counts that tell whether the outcome is of the present sketch
	uncommitted      bool
	outcome          outcome
	whyNotEditable   string // why this view cannot be edited, if it cannot

	view    *plot.Bounds // held still, so that a dragged point does not move the axes
	cursor  *plot.Point
	cell    plot.Cell // the cursor's; in a dot plot its row is not in the place
	stroked bool      // whether the stroke under way has changed anything
	tool    tool
	held    heldItem
}

// New returns the editor. It is kept after it closes, so that its edits can still be undone.
func New(env *view.Env, saver *view.Saver) *Editor {
	e := &Editor{env: env, saver: saver, scatter: view.NewScatter(env), slot: env.Jobs.NewSlot(), spray: rand.New(rand.NewPCG(1, 1))}
	e.scatter.OnZoom = func(box *plot.Bounds) { e.view = box }
	return e
}

// Begin starts editing what the explorer shows.
func (e *Editor) Begin() {
	shown := e.env.Work.Shown()
	plane, matrix := shown.Plane, shown.Problem.Matrix
	e.whyNotEditable, e.held, e.cursor, e.view, e.tool = "", heldItem{}, nil, shown.Settings.Zoom, toolMove
	switch {
	case shown.Problem.IsGiven():
		e.whyNotEditable = "The distances are given and the points only a drawing of them, so moving one would not say how the table changes."
	case shown.Settings.Distance.IsPrepared():
		e.whyNotEditable = fmt.Sprintf("The %s distance fits the rows in a form of its own. "+
			"To move points, type :distance euclidean.", shown.Settings.Distance)
	case plane.PlacesOnlyRows() || plane.Settling != nil:
		e.whyNotEditable = "The axes are not the fitted columns, so a place on the screen does not say where a point lies in those."
	case plane.IsPCA():
		e.whyNotEditable = "The axes are principal components, so a place on the screen does not say where a point lies in each of the columns."
	case !plane.IsWhole():
		e.whyNotEditable = fmt.Sprintf("The screen shows only some of the %s, so a place on it does not say where a point lies in the others.",
			text.Count(len(matrix.Names), "fitted column"))
	}
	if e.whyNotEditable != "" {
		return
	}
	dims := len(matrix.Names)
	from := newOrigin(shown, plane, []string{matrix.Names[plane.X], matrix.Names[plane.Y]}[:dims])
	from.drawing = e.env.Work.Drawing(shown.Settings.Data)
	e.now = sketch{origin: from, points: [][]float64{matrix.Columns[plane.X], matrix.Columns[plane.Y]}[:dims]}
	if from.placesCentroids() {
		e.now.centroids = plane.ProjectAll(shown.Frame.Centers)
	}
	e.now.follow = shown.Frame.End == engine.LabelsSettled // they stay put, and show as the means that they are
	// Undoing back to here has to restore a drawing's points too, as they are kept in one place.
	e.now.redrawn = from.drawing != nil && isUnprepared(shown.Problem) && dims == len(shown.Problem.Table.Columns)
	e.outcome = outcome{sketch: e.now, plane: plane}
	e.show(e.now)
	e.uncommitted = false
}

func (e *Editor) beginBlank() {
	from := newOrigin(e.env.Work.Shown(), nil, []string{"x", "y"})
	blank := sketch{origin: from, points: [][]float64{{}, {}}, redrawn: true}
	if e.whyNotEditable == "" {
		e.keepDrawing()
		e.remember()
	}
	box := blankCanvas
	e.whyNotEditable, e.view, e.cursor, e.tool, e.held, e.outcome = "", &box, nil, toolSpray, heldItem{}, outcome{sketch: blank}
	e.show(blank)
}

// fitTheAxes drops the columns that are out of sight, which makes the view one that can be edited.
func (e *Editor) fitTheAxes() {
	shown := e.env.Work.Shown()
	preparation := shown.Problem.Preparation
	withoutTSNE := settings.Assignment{Name: settings.TSNE, Value: "default"}
	e.env.Host.Close()
	if preparation.Components != nil {
		e.env.Apply(settings.Assignment{Name: settings.Components, Value: "2"}, withoutTSNE)
		e.env.Tell("Two components.", "Only these are fitted now: press m to edit, or u to get the others back.")
		return
	}
	if min(shown.Plane.X, shown.Plane.Y) < 0 {
		e.env.Tell("An axis is not fitted.", "Choose two fitted columns with x and y.")
		return
	}
	x, y := preparation.Columns[shown.Plane.X], preparation.Columns[shown.Plane.Y]
	if x.IsIndicator() || y.IsIndicator() {
		e.env.Tell("An axis is an indicator,", "which is fitted only with the others of its column. Choose two columns of numbers with x and y.")
		return
	}
	e.env.Apply(settings.Assignment{Name: settings.Encode, Value: "default"}, withoutTSNE,
		settings.Assignment{Name: settings.Columns, Value: settings.FormatColumns(slices.Compact([]string{x.Name, y.Name}))})
	e.env.Tell("Two columns.", "Only these are fitted now: press m to edit. To get the others back, :columns default.")
}

// remember marks the start of one step of undo.
func (e *Editor) remember() {
	e.undos, e.redos = append(e.undos[max(len(e.undos)+1-mostUndos, 0):], e.now), nil
}

// Undo takes back the last edit.
func (e *Editor) Undo() { e.restore(&e.undos, &e.redos, "undo") }

func (e *Editor) redo() { e.restore(&e.redos, &e.undos, "redo") }

// HasHistory reports whether there is an edit to undo or to redo.
func (e *Editor) HasHistory() bool { return len(e.undos)+len(e.redos) > 0 }

// CanUndo reports whether there is an edit to take back.
func (e *Editor) CanUndo() bool { return len(e.undos) > 0 }

func (e *Editor) restore(from, to *[]sketch, verb string) {
	last := len(*from) - 1
	if last < 0 {
		e.env.Tell("Nothing to", verb+".")
		return
	}
	target := (*from)[last]
	*from = (*from)[:last]
	if e.whyNotEditable == "" {
		*to = append(*to, e.now)
	}
	if e.whyNotEditable != "" || !slices.Equal(target.names, e.now.names) {
		e.view, e.cursor, e.outcome = nil, nil, outcome{sketch: target, plane: target.plane}
	}
	e.whyNotEditable, e.held = "", heldItem{}
	e.show(target)
}

// show makes a sketch the present one, and has it evaluated. Work under way is
// left to finish, or a long drag on large data would never show anything.
func (e *Editor) show(next sketch) {
	e.now, e.uncommitted = next, true
	e.edits++
	e.evaluate()
}

func (e *Editor) evaluate() {
	if e.slot.Busy() || e.evaluated == e.edits {
		return
	}
	now, edits := e.now, e.edits
	e.slot.Start("Assigning the points", func(ctx context.Context, _ *job.Task) func() {
		result := now.evaluate(ctx)
		return func() {
			e.evaluated = edits
			if result.origin == e.now.origin {
				e.outcome = result
			}
			if edits == e.edits {
				e.now.centroids = result.centroids
			}
			e.evaluate()
		}
	})
}

// whyPointsAreFixed returns the reason why the points cannot be changed, or "".
func (e *Editor) whyPointsAreFixed() string {
	switch plane := e.now.plane; {
	case plane != nil && !plane.Problem.Preparation.OnlyScales():
		return "They are drawn as prepared, not as the file has them: undo that in the column view first."
	case plane != nil && plane.Problem.IsScaled():
		return "Moving one would change the scaling of all: turn it off with z first."
	case e.now.size() > mostPoints:
		return "More than " + text.Int(mostPoints) + " are too many to redraw: take a :sample first."
	}
	return ""
}

// isUnprepared reports whether the fitted points are the table's own.
func isUnprepared(problem *analysis.Problem) bool {
	return !problem.IsScaled() && problem.Preparation.OnlyScales() && len(problem.Preparation.Dropped()) == 0
}

// keepDrawing stores changed points where the data picker and the question on leaving find them.
func (e *Editor) keepDrawing() {
	if !e.now.redrawn || e.now.size() == 0 {
		return
	}
	if e.now.drawing == nil {
		e.now.drawing = e.env.Work.NewDrawing()
	}
	if csv := e.now.csv(); !slices.Equal(csv, e.now.drawing.CSV) {
		e.now.drawing.Redraw(csv)
	}
}

// Commit hands the edits to the explorer: the centroids become the start of a run.
func (e *Editor) Commit() {
	if !e.uncommitted || e.whyNotEditable != "" || e.now.size() == 0 {
		return
	}
	e.uncommitted, e.held = false, heldItem{}
	e.keepDrawing()
	next, centers := e.now.settings.Reset(settings.PanelName, settings.Inspect), [][]float64(nil)
	if e.now.redrawn {
		next, _ = next.Change(settings.Data, e.now.drawing.Data()) // any name will do
		next, _ = next.Set(settings.Columns, "1,2"[:2*len(e.now.names)-1])
		if !e.now.placesCentroids() {
			next = next.With(e.now.settings, settings.K)
			for _, own := range next.OwnSettings() {
				next = next.With(e.now.settings, own.Name)
			}
		}
		for _, centroid := range e.now.centroids {
			centers = append(centers, []float64{centroid.X, centroid.Y}[:len(e.now.names)])
		}
	} else if e.now.placesCentroids() {
		centers = e.now.plane.Problem.OwnUnits(e.now.centers(e.now.plane))
	}
	if len(centers) > 0 && e.outcome.err == nil {
		next, _ = next.Change(settings.Centers, settings.FormatCenters(centers)) // finite, and at most MaxK of them
		next = next.Reset(settings.Refine)
		if !next.Traits().Start {
			next = next.Reset(settings.Algorithm)
		}
	}
	e.env.Work.Load(next)
}
