// Package handout writes a lesson, or a single run, as one web page in which the reader steps through the runs and
// makes the predictions. A lesson can also be written for paper, as Markdown or LaTeX with a folder of figures.
package handout

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Handout is slides whose figures have been drawn for one file.
type Handout struct {
	// Notes tell of what was left out, and of likely mistakes in the lesson.
	Notes []string

	path        string
	medium      medium
	title       doc.Line
	slides      []*slide
	inputs      inputs
	attachments []attachment
}

// medium is the kind of file, by its extension.
type medium string

const (
	web      medium = ".html"
	markdown medium = ".md"
	latex    medium = ".tex"
)

func mediumOf(path string) medium {
	media := map[string]medium{".html": web, ".htm": web, ".md": markdown, ".markdown": markdown, ".tex": latex}
	return media[strings.ToLower(filepath.Ext(path))]
}

// IsPage reports whether a path names a web page.
func IsPage(path string) bool { return mediumOf(path) == web }

// CheckPath returns an error unless a lesson can be written in the format that a path names.
func CheckPath(path string) error {
	if mediumOf(path) == "" {
		return fmt.Errorf("cannot tell the format of %q: end its name in .html for a web page, "+
			"or in .md or .tex for a handout", path)
	}
	return nil
}

// slide is a lesson's slide with what is drawn for it.
type slide struct {
	lesson.Slide
	number  int
	before  *slide        // nil for the first
	answer  lesson.Answer // to its own question
	subject lesson.Subject
	command string // opens it in the explorer
	// spoils says that all but its bare plot would give its answer away.
	spoils bool

	still frame // what it shows at first, and on paper
	film  *film // nil on paper
	// whole and plotted locate the plot within the still, for a guess at a place.
	whole, plotted plot.Bounds
	axes           [2]string
}

// answers returns the question of the slide before, or nil.
func (s *slide) answers() *lesson.Question {
	if s.before == nil {
		return nil
	}
	return s.before.Question
}

// showsNumbers reports whether the slide speaks of the table of the clusters or of the sums.
func (s *slide) showsNumbers() bool {
	return s.subject.NeedsAll() || s.subject.NeedsTable(s.still.numbers.Text(math.MaxInt), s.still.sentence)
}

// inputs are the files that a handout is made from, which it must not replace.
type inputs []string

// Is implements safefile.Input.
func (in inputs) Is(path string) bool {
	target, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(in, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	})
}

func (h *Handout) note(s *slide, format string, values ...any) {
	note := fmt.Sprintf(format, values...)
	if len(h.slides) > 1 {
		note = fmt.Sprintf("Slide %d: %s", s.number, note)
	}
	h.Notes = append(h.Notes, note)
}

// OfLesson works out every slide and answer of a lesson, for a path that CheckPath accepts. progress may be nil.
func OfLesson(ctx context.Context, l *lesson.Lesson, path string, progress func(done, total int)) (*Handout, error) {
	h := &Handout{path: path, medium: mediumOf(path), title: lesson.Line(l.Title), inputs: inputs{l.Name}}
	if l.Warning != nil {
		h.Notes = []string{fmt.Sprintf("%s: %v", l.Warning.Effect, l.Warning.Cause)}
	}
	for i := range l.Slides {
		if err := h.addSlide(ctx, l, i); err != nil {
			return nil, fmt.Errorf("%s, slide %d: %w", l.Name, i+1, err)
		}
	}
	if err := cmp.Or(h.includePictures(ctx, filepath.Dir(l.Name)), safefile.Check(path, h.inputs)); err != nil {
		return nil, err
	}
	var data lesson.Loader
	for i, s := range h.slides {
		if progress != nil {
			progress(i, len(h.slides))
		}
		if s.still.drawings != nil {
			continue // it was drawn with an earlier slide
		}
		if err := h.drawLike(ctx, s, &data); err != nil {
			return nil, fmt.Errorf("%s, slide %d: %w", l.Name, s.number, err)
		}
	}
	return h, nil
}

func (h *Handout) addSlide(ctx context.Context, l *lesson.Lesson, i int) (err error) {
	s := &slide{Slide: l.Slides[i], number: i + 1}
	s.Text = slices.Clone(s.Text) // its pictures will be replaced
	s.command = fmt.Sprintf("kstep lesson %s --slide %d", text.ShellQuote(filepath.Base(l.Name)), s.number)
	var answered *lesson.Answer
	if i > 0 {
		if s.before = h.slides[i-1]; s.answers() != nil {
			answered = &s.before.answer
		}
	}
	s.subject, s.spoils = l.Subject(i, answered), l.GivesAway(i)
	if s.Question != nil {
		s.answer, err = l.Solve(ctx, i)
	}
	h.slides, h.inputs = append(h.slides, s), append(h.inputs, s.Settings.Data, string(s.Settings.Clusters))
	return err
}

// drawLike draws every slide that differs from one only in its step.
func (h *Handout) drawLike(ctx context.Context, first *slide, data *lesson.Loader) error {
	state := func(s *slide) string { return s.Settings.Reset(settings.StepName).CommandLine() }
	slides := slices.DeleteFunc(slices.Clone(h.slides), func(s *slide) bool { return state(s) != state(first) })
	problem, err := data.Problem(ctx, first.Settings)
	if err != nil {
		return err
	}
	s := problem.Named(first.Settings)
	subject := figure.Subject{
		Side: figure.Side{Settings: s, Problem: problem}, B: figure.Side{Settings: s.Rival(), Problem: problem},
	}
	if s.Panel == settings.PanelCompare && !s.Rival().Same(s, settings.StageMatrix) {
		if subject.B.Problem, err = data.Problem(ctx, s.Rival()); err != nil {
			return err
		}
	}
	draw := func() error {
		c, err := newCamera(ctx, subject, h.medium)
		if err != nil {
			return err
		}
		return h.draw(ctx, c, slides)
	}
	fault := draw()
	if fault == nil || ctx.Err() != nil {
		return fault
	}
	// The explorer opens such a slide too, and says why its panel is empty.
	subject.Settings = s.Reset(settings.Inspect)
	subject.Settings.Panel = settings.PanelNone
	if err := draw(); err != nil {
		return err
	}
	words := text.Printable(fmt.Sprintf("Only the points are shown, since %v.", fault))
	for _, s := range slides {
		s.Text.Add(doc.Join(doc.Muted(words)))
		h.note(s, "%s", words)
	}
	return nil
}

// OfRun makes the page of one run, which opens at the step of its settings.
func OfRun(ctx context.Context, subject figure.Subject, path string) (*Handout, error) {
	only := &slide{Slide: lesson.Slide{Settings: subject.Settings}, number: 1}
	title := report.DescribeData(subject.Problem)
	if own := subject.Settings.Figure.Title; own != nil {
		title = cmp.Or(*own, title)
		subject.Settings = subject.Settings.Reset(settings.Title) // each frame is still headed by its place in the run
	}
	h := &Handout{path: path, medium: web, title: doc.Line{doc.Words(text.Printable(title))}, slides: []*slide{only}}
	h.inputs = inputs{subject.Problem.Source.Path()}
	c, err := newCamera(ctx, subject, web)
	if err != nil {
		return nil, err
	}
	asked := *c.panel
	asked.Settings.Step = subject.Settings.Step
	if h.Notes, err = asked.RunNotes(ctx); err != nil {
		return nil, err
	}
	if subject.Settings.Look(doc.Paper).Background == plot.Dark {
		h.note(only, "A page is dark or light as its reader's browser is, whatever the theme.")
	}
	return h, h.draw(ctx, c, h.slides)
}

// Write writes the file, and for paper its figures. It writes none of them unless all their paths will do.
func (h *Handout) Write(ctx context.Context) error {
	if h.medium != web {
		return h.writePaper(ctx)
	}
	page, err := h.fittedPage(ctx)
	if err != nil {
		return err
	}
	return h.save(ctx, h.path, []byte(page))
}

func (h *Handout) save(ctx context.Context, path string, content []byte) error {
	return safefile.Write(ctx, path, h.inputs, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
