package handout

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/text"
)

// unsafeInName matches what Markdown or LaTeX would misread in the name of a file.
var unsafeInName = text.Pattern(`[^\pL\pN_.-]`)

// folder is where the figures go, beside the handout.
func (h *Handout) folder() string {
	name := strings.TrimSuffix(filepath.Base(h.path), filepath.Ext(h.path))
	return unsafeInName().ReplaceAllString(name, "_") + "-figures"
}

// attach keeps a file for the folder, unless one has the same content, and returns its path from the handout.
func (h *Handout) attach(name string, content []byte) string {
	at := slices.IndexFunc(h.attachments, func(a attachment) bool { return bytes.Equal(a.content, content) })
	if at < 0 {
		at, h.attachments = len(h.attachments), append(h.attachments, attachment{name, content})
	}
	return h.folder() + "/" + h.attachments[at].name
}

func (h *Handout) writePaper(ctx context.Context) error {
	d := doc.Document{doc.Part{Title: h.title, IsTop: true}}
	for _, s := range h.slides {
		d.Add(h.onPaper(s)...)
	}
	written := d.Markdown()
	if h.medium == latex {
		written = d.LaTeX()
	}
	folder := filepath.Join(filepath.Dir(h.path), h.folder())
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for the figures: %w", err)
	}
	for _, a := range h.attachments {
		if err := safefile.Check(filepath.Join(folder, a.name), h.inputs); err != nil {
			return err
		}
	}
	for _, a := range h.attachments {
		if err := h.save(ctx, filepath.Join(folder, a.name), a.content); err != nil {
			return err
		}
	}
	return h.save(ctx, h.path, []byte(written))
}

func (h *Handout) onPaper(s *slide) doc.Document {
	d := doc.Document{doc.Part{Title: s.heading()}}
	if s.answers() != nil {
		d.Add(s.repeatedQuestion(), s.givenAnswer())
	}
	extension := map[medium]string{markdown: "svg", latex: "pdf"}[h.medium]
	file := h.attach(fmt.Sprintf("slide-%d.%s", s.number, extension), s.still.drawings[0])
	d.Add(s.words()...)
	d.Add(doc.Picture{Source: file, Shows: text.Printable(s.still.alt)},
		doc.Join(doc.Bold(text.Printable(s.still.title)+"."), doc.Words(" "+text.Printable(s.still.sentence))))
	d.Add(s.still.tables...)
	if s.showsNumbers() {
		d.Add(s.still.numbers...)
	}
	if q := s.Question; q != nil {
		choices := doc.List{Numbered: true}
		for _, choice := range q.Choices {
			choices.Items = append(choices.Items, lesson.Reply(choice))
		}
		d.Add(doc.Join(asked(q)...), choices)
		if h.medium == latex { // so that the answer is out of sight
			d.Add(doc.PageBreak{})
		}
	}
	return d
}

// heading numbers a slide. The first one's title is the lesson's, which stands above it.
func (s *slide) heading() doc.Line {
	if s.Title == "" || s.before == nil {
		return doc.Line{doc.Plain("Slide %d", s.number)}
	}
	return append(doc.Line{doc.Plain("%d. ", s.number)}, lesson.Line(s.Title)...)
}

// words is a slide's text. If that names a key or a command, the way to open the slide in the explorer follows.
func (s *slide) words() doc.Document {
	if !strings.Contains(s.Text.Markup(), "<code>") {
		return s.Text
	}
	return append(slices.Clone(s.Text), doc.Join(doc.Muted("For the keys and commands, run: "+s.command)))
}

func asked(q *lesson.Question) doc.Line {
	return append(doc.Line{doc.Bold("Predict:"), doc.Words(" ")}, lesson.Line(q.Text)...)
}

func (s *slide) repeatedQuestion() doc.Paragraph {
	return doc.Join(append(doc.Line{doc.Bold("Question:"), doc.Words(" ")}, lesson.Line(s.answers().Text)...)...)
}

func (s *slide) givenAnswer() doc.Paragraph {
	q := s.answers()
	answer := s.before.answer.Format(q)
	if q.Kind == lesson.Place {
		answer = q.PlaceName() + ", " + answer
	}
	return doc.Join(append(doc.Line{doc.Bold("Answer:"), doc.Words(" ")}, lesson.Reply(answer)...)...)
}
