package handout

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// mostFrames is the most steps of one run that a page holds.
const mostFrames = 300

// frame is all that is shown at one step.
type frame struct {
	step                 settings.Step
	title, sentence, alt string
	drawings             [][]byte // on a page, one for each panel, so that a phone can stack them
	isPhoto              bool     // its colours are the data, and so are the same on a dark page
	tables               doc.Document
	tablesFirst          bool         // they are the panel, and the points only go with them
	numbers              doc.Document // what the explorer has beside the plot
}

// film is the frames through which the reader steps. Slides that differ only in their step share one.
type film struct {
	frames []frame
	steps  int             // of the whole run
	skips  bool            // some of those have no frame
	pinned []settings.Step // those of its slides
	packed *packedFilm     // nil until it is needed
}

// camera makes the frames of one state of the explorer.
type camera struct {
	medium   medium
	settings settings.Settings
	// panel draws the figure, and points stands in where that has nothing to show. They may be the same.
	panel, points *figure.Drawer
	envelope      *plot.Figure
}

func newCamera(ctx context.Context, subject figure.Subject, m medium) (c camera, err error) {
	if err := methods.RefusesPanel(subject.Settings, subject.Settings.Panel); err != nil {
		return c, err
	}
	s := subject.Settings
	subject.Settings.Step = settings.New(settings.Plot).Step // the end
	plain := subject
	plain.Settings.Panel = settings.PanelNone
	c = camera{medium: m, settings: s}
	hasShapes := s.Panel == settings.PanelProfile && profile.LayoutOf(subject.Problem).Columns != nil
	isTable := tables[s.Panel].fill != nil && !hasShapes
	if c.points, err = figure.New(ctx, plain); err != nil || s.Panel == settings.PanelNone || isTable {
		c.panel = c.points
		return c, err
	}
	subject.Plane, subject.Run = c.points.Plane, c.points.Run
	c.panel, err = figure.New(ctx, subject)
	return c, err
}

// isSearch reports whether the panel makes many fits of its own, and so is the same at every step.
func (c camera) isSearch() bool { return figure.CheckSteps(c.panel.Settings.Panel) != nil }

// draw gives slides that differ only in their step a still each, and on a page one film.
func (h *Handout) draw(ctx context.Context, c camera, slides []*slide) (err error) {
	var shared *film
	if c.medium == web {
		var pinned []settings.Step
		for _, s := range slides {
			pinned = append(pinned, s.Settings.Step)
		}
		if shared, err = c.film(ctx, pinned); err != nil {
			return err
		}
	}
	for _, s := range slides {
		if s.film = shared; s.spoils {
			s.film = &film{}
		}
		if s.still, err = c.still(ctx, s); err != nil {
			return err
		}
	}
	if c.settings.Panel == settings.PanelImage {
		return h.addOriginal(c.points.Problem.Table.Image(), slides)
	}
	return nil
}

// still is a slide's own frame. If the slide asks, it leaves out what would give the answer away.
func (c camera) still(ctx context.Context, s *slide) (f frame, err error) {
	asks := s.Question != nil
	if s.spoils {
		c.panel, c.settings, c.envelope = c.points, c.points.Settings.Reset(settings.Inspect), nil
		c.settings.Panel = settings.PanelNone
	} else if asks && c.settings.Panel == settings.PanelElbow {
		hidden := c.panel.Subject
		hidden.Settings.Figure.HideAnswer = true
		if c.panel, err = figure.New(ctx, hidden); err != nil {
			return f, err
		}
	}
	f, drawn, err := c.describe(ctx, s.Settings.Step, !asks)
	if err != nil {
		return f, err
	}
	if s.spoils {
		f = frame{title: c.points.Problem.Source.Label(), alt: "A plot of the points."}
	}
	if c.medium == web && c.settings.Panel == settings.PanelNone {
		drawn.Envelope, s.axes = c.envelope, [2]string{drawn.Scenes[0].XLabel, drawn.Scenes[0].YLabel}
		if s.whole, s.plotted, err = c.picture(1).Locate(split(drawn.Figure)[0]); err != nil {
			return f, err
		}
	}
	return f, c.develop(ctx, &f, drawn)
}

// film makes the frames of the whole run, among them the pinned ones. A view that is not stepped through has none.
func (c *camera) film(ctx context.Context, pinned []settings.Step) (*film, error) {
	if c.isSearch() || tables[c.settings.Panel].isStill || c.points.Plane.ShowsTruth(c.settings) {
		return &film{}, nil
	}
	steps, all, err := c.panel.Steps(ctx, mostFrames)
	if err != nil {
		return nil, err
	}
	made, run := &film{pinned: pinned, steps: all, skips: len(steps) < all}, c.points.Run
	steps = slices.Concat(pinned, steps)
	slices.SortStableFunc(steps, func(a, b settings.Step) int { return cmp.Compare(a.In(run), b.In(run)) })
	// The figures are made twice, first for the room that they need, so that the axes hold still.
	c.envelope = new(plot.Figure)
	for _, step := range steps {
		f, err := c.figure(ctx, step)
		if err != nil {
			return nil, err
		}
		*c.envelope = plot.Envelope(*c.envelope, f.Figure)
	}
	for _, step := range steps {
		f, drawn, err := c.describe(ctx, step, true)
		if err == nil {
			err = c.develop(ctx, &f, drawn)
		}
		if err != nil {
			return nil, err
		}
		made.frames = append(made.frames, f)
	}
	return made, nil
}

// figure draws the panel, or the points with the reason why the panel has nothing to show yet.
func (c camera) figure(ctx context.Context, step settings.Step) (figure.Figure, error) {
	f, err := c.panel.At(ctx, step)
	if errors.As(err, new(figure.NotYet)) {
		f, err = c.points.At(ctx, step)
		f.Caption += fmt.Sprintf(" The %s panel has nothing to show at this step.", c.settings.Panel)
	}
	if err == nil && c.settings.Panel == settings.PanelTruth && len(f.Scenes) > 0 {
		err = markMisassigned(ctx, c.points, step, f.Scenes[0])
	}
	return f, cmp.Or(err, ctx.Err())
}

// describe makes a frame but for its drawings. With foresees, its sentence may tell of the next moves.
func (c camera) describe(ctx context.Context, step settings.Step, foresees bool) (frame, figure.Figure, error) {
	drawn, err := c.figure(ctx, step)
	if err != nil {
		return frame{}, drawn, err
	}
	s, run := c.settings, c.points.Run
	at := method.Moment{Problem: c.points.Problem, Settings: s}
	if at.Frame, err = run.Frame(ctx, step.In(run)); err != nil {
		return frame{}, drawn, err
	}
	f := frame{step: step, title: drawn.Title, sentence: drawn.Caption, alt: drawn.Description}
	f.isPhoto, f.tablesFirst = drawn.Images != nil, tables[s.Panel].isStill
	if f.sentence == "" && s.Figure.Caption == nil {
		f.sentence = drawn.Reading
	}
	switch {
	case s.Figure.HideAnswer && s.Panel != settings.PanelElbow:
	case drawn.Tables != nil:
		f.numbers = drawn.Tables
	case f.isPhoto && s.Figure.Caption == nil:
		f.sentence = methods.Narrate(at.Problem, s, at.Frame).String() + " " + f.sentence
	case c.isSearch():
		f.numbers = doc.Document{doc.Say("%s", text.Printable(drawn.Description))}
	case s.Panel == settings.PanelNone && !c.points.Plane.ShowsTruth(s):
		f.numbers = numbers(at)
		foreseer, ok := methods.Of(s).(method.Foreseer)
		if ok && foresees && at.End == engine.Running && s.Figure.Caption == nil {
			if next, ok := foreseer.NextMoves(run, at); ok {
				at.Next, err = run.Frame(ctx, next)
				f.sentence = methods.Of(s).Narrate(at).String()
			}
		}
	}
	if err == nil {
		f.tables, err = tablesAt(ctx, c.points, at)
	}
	return f, drawn, err
}

// picture is the size and look of a drawing of so many panels. It is small, so that its type is large on a phone.
func (c camera) picture(panels int) plot.Picture {
	p := plot.Picture{Width: 440, Height: 350, Look: doc.Paper}
	if own := c.settings.Figure; own.Width > 0 {
		p.Width, p.Height = own.Width, own.Height
	} else if panels > 1 {
		p.Width, p.Height = 800, 360+120*((panels-1)/2)
	}
	p.Look.Projector = c.settings.Look(doc.Paper).Projector
	return p
}

// develop gives a frame its drawings, which leave the title and the caption to the text around them.
func (c camera) develop(ctx context.Context, f *frame, drawn figure.Figure) error {
	drawn.Envelope, drawn.Title, drawn.Caption = c.envelope, "", ""
	parts, format := []plot.Figure{drawn.Figure}, plot.SVG
	switch c.medium {
	case web:
		parts = split(drawn.Figure)
	case latex:
		format = plot.PDF
	case markdown:
	}
	for _, part := range parts {
		var file bytes.Buffer
		if err := cmp.Or(ctx.Err(), c.picture(part.Panels()).Write(&file, format, part)); err != nil {
			return err
		}
		f.drawings = append(f.drawings, file.Bytes())
	}
	return nil
}

// split makes a figure of each panel.
func split(f plot.Figure) (parts []plot.Figure) {
	for i, scene := range f.Scenes {
		part := plot.Figure{Scenes: f.Scenes[i : i+1], Key: f.Key}
		if f.Panels() > 1 {
			part.Title = scene.Title
		}
		if f.Envelope != nil && i < len(f.Envelope.Scenes) {
			part.Envelope = &plot.Figure{Scenes: f.Envelope.Scenes[i : i+1]}
			if part.Title != "" {
				part.Envelope.Title = f.Envelope.Scenes[i].Title
			}
		}
		parts = append(parts, part)
	}
	for i := range f.Charts {
		parts = append(parts, plot.Figure{Charts: f.Charts[i : i+1]})
	}
	for i := range f.Bars {
		parts = append(parts, plot.Figure{Bars: f.Bars[i : i+1]})
	}
	// Of any other kind, a figure has one at most.
	rest := f
	rest.Scenes, rest.Charts, rest.Bars, rest.Envelope = nil, nil, nil, nil
	if rest.Panels() > 0 {
		parts = append(parts, rest)
	}
	return parts
}
