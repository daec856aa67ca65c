package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Side is a run and what it is drawn on. A Drawer makes the Plane and the Run if they are nil.
type Side struct {
	Settings settings.Settings
	Problem  *analysis.Problem
	Plane    *scene.Plane
	Run      *engine.Run
}

// Subject is what is to be drawn: the panel that its settings name.
type Subject struct {
	Side
	// B is the compared run, for the compare panel. Its Settings are the Rival of A's.
	B Side
	// Progress, if set, is told what is being done, and returns the callback for that, or nil.
	Progress func(doing string) func(done, total int)
}

// Drawer draws a subject, at any step of its run.
type Drawer struct {
	Subject
	searched *Figure // of a panel that is the same at every step
}

// panel is how one panel is drawn. It has either search, which makes many fits of its own, or draw.
type panel struct {
	name   settings.Panel
	search func(*Drawer, context.Context) (Figure, error)
	draw   func(*Drawer, context.Context, moment) (Figure, error)
}

// moment is a step, with the frame of the run there.
type moment struct {
	step settings.Step
	*engine.Frame
}

var panels = []panel{
	{name: settings.PanelNone, draw: (*Drawer).points},
	{name: settings.PanelElbow, search: (*Drawer).choice},
	{name: settings.PanelSilhouette, draw: (*Drawer).silhouette},
	{name: settings.PanelHistory, draw: (*Drawer).history},
	{name: settings.PanelRestarts, search: (*Drawer).restarts},
	{name: settings.PanelCompare, draw: (*Drawer).comparison},
	{name: settings.PanelTree, draw: (*Drawer).illustration},
	{name: settings.PanelHeatMap, draw: (*Drawer).heatMap},
	{name: settings.PanelProfile, draw: (*Drawer).profile},
	{name: settings.PanelImage, draw: (*Drawer).repainted},
}

func panelOf(name settings.Panel) panel {
	if i := slices.IndexFunc(panels, func(p panel) bool { return p.name == name }); i >= 0 {
		return panels[i]
	}
	return panel{}
}

// Panels lists the panels that have a figure under some method.
func Panels() []string { return text.Each(panels, func(p panel) string { return string(p.name) }) }

// Check says why the panel of some settings has no figure, or returns nil if it has one.
func Check(s settings.Settings) error {
	if panelOf(s.Panel).name == "" {
		others := slices.DeleteFunc(Panels()[1:], func(name string) bool {
			return methods.RefusesPanel(s, settings.Panel(name)) != nil || name == string(settings.PanelImage)
		})
		return fmt.Errorf("the %s panel has no picture: leave out --panel to draw the points, or use --panel %s",
			s.Panel, text.OrList(others))
	}
	err := methods.RefusesPanel(s, s.Panel)
	if err == nil && s.Panel == settings.PanelRestarts && !s.Traits().Start {
		return fmt.Errorf("the %s algorithm has no starts to compare: use another --algorithm", s.Algorithm)
	}
	return err
}

// CheckSteps returns an error unless a panel's figure changes from step to step, so that it has frames.
func CheckSteps(name settings.Panel) error {
	if panelOf(name).draw == nil {
		return fmt.Errorf("the %s panel is a still picture, the same at every step: write one .pdf, .svg or .png", name)
	}
	return nil
}

// New does the work that all the figures of a subject share.
func New(ctx context.Context, subject Subject) (*Drawer, error) {
	d, s := &Drawer{Subject: subject}, subject.Settings
	if d.Progress == nil {
		d.Progress = func(string) func(done, total int) { return nil }
	}
	if err := Check(s); err != nil {
		return nil, err
	}
	if search := panelOf(s.Panel).search; search != nil {
		f, err := search(d, ctx)
		f.dress(s)
		d.searched = &f
		return d, err
	}
	if err := repaint.Check(d.Problem); s.Panel == settings.PanelImage && err != nil {
		return nil, err
	}
	if s.Overlays.Has(settings.LayerTruth) && d.Problem.Matrix.Truth == nil && s.Command == settings.Plot {
		if err := s.NeedsPoints("the truth overlay"); err != nil {
			return nil, fmt.Errorf("%w: leave out --overlays", err)
		}
		return nil, errors.New("the truth overlay needs true groups: name their column with --truth")
	}
	if err := d.begin(ctx, d.Progress("fitting")); err != nil || s.Panel != settings.PanelCompare {
		return d, err
	}
	if d.B.Problem == d.Problem {
		d.B.Plane = d.Plane
	}
	if err := d.B.begin(ctx, d.Progress("fitting B")); err != nil {
		return nil, fmt.Errorf("run B: %w", err)
	}
	return d, nil
}

func (s *Side) begin(ctx context.Context, progress func(done, total int)) (err error) {
	if s.Plane == nil {
		s.Plane, err = scene.NewPlane(ctx, s.Problem, s.Settings)
	} else {
		s.Plane, err = s.Plane.Settled(ctx)
	}
	if s.Run == nil && err == nil {
		s.Run, err = s.Problem.NewRun(ctx, s.Settings, progress)
	}
	return err
}

// Draw returns the figure of a subject, at the step that its settings name.
func Draw(ctx context.Context, subject Subject) (Figure, error) {
	d, err := New(ctx, subject)
	if err != nil {
		return Figure{}, err
	}
	return d.At(ctx, d.Settings.Step)
}

// At returns the figure at a step. The error is a NotYet if the panel has nothing to show there.
func (d *Drawer) At(ctx context.Context, step settings.Step) (Figure, error) {
	if d.searched != nil {
		return *d.searched, nil
	}
	frame, err := d.Run.Frame(ctx, step.In(d.Run))
	if err != nil {
		return Figure{}, err
	}
	f, err := panelOf(d.Settings.Panel).draw(d, ctx, moment{step, frame})
	f.dress(d.Settings)
	return f, err
}

// NotYet says why a panel has nothing to show at a step.
type NotYet struct{ error }

// Write writes the figure at the step of the settings, or as a GIF the whole run, and returns the figure's notes.
func (d *Drawer) Write(ctx context.Context, w io.Writer, format plot.Format) (notes []string, err error) {
	if format == GIF {
		return d.writeGIF(ctx, w)
	}
	f, err := d.At(ctx, d.Settings.Step)
	if err != nil {
		return nil, err
	}
	return f.Notes, f.Write(ctx, w, format)
}

// RunNotes tells of what was decided for the user in the whole run, even if only one frame is drawn.
func (d *Drawer) RunNotes(ctx context.Context) ([]string, error) {
	if d.searched != nil {
		return nil, nil
	}
	notes, err := d.notes(ctx)
	if err == nil && d.Settings.Panel == settings.PanelCompare {
		var ofB []string
		ofB, err = d.B.notes(ctx)
		ofB = slices.DeleteFunc(ofB, func(note string) bool { return slices.Contains(notes, note) })
		notes = slices.Concat(notes, text.Each(ofB, func(note string) string { return "Run B: " + note }))
	}
	asked, step := d.Settings.Value(settings.StepName), d.Settings.Step.In(d.Run)
	frame, frameErr := d.Run.Frame(ctx, step)
	if err = cmp.Or(err, frameErr); err != nil {
		return nil, err
	}
	if asked != "end" && (frame.Step != step || (strings.HasPrefix(asked, "pick") && d.Run.FirstStep() == 0)) {
		nearest := settings.FormatStep(d.Run, frame.Step)
		notes = append(notes, fmt.Sprintf("This run has no step %s; the nearest is %s.", asked, nearest))
	}
	return notes, nil
}

func (s Side) notes(ctx context.Context) ([]string, error) {
	fit, err := analysis.Finish(ctx, s.Problem, s.Settings, s.Run)
	switch {
	case errors.As(err, new(*engine.EmptyClusterError)):
		const stops = "The run stops at an empty cluster, as --empty stop asks."
		return append(s.Problem.Matrix.Notes.Sentences(), stops), nil
	case err != nil:
		return nil, err
	}
	return slices.Clone(report.Fit{Fit: fit}.Notes()), nil
}
