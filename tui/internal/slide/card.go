// Package slide draws the slides of a lesson in the terminal, and takes the keys that make a guess.
package slide

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Card is a slide as it stands on screen: the last question with its answer, the text, and the next question.
type Card struct {
	Lesson  *lesson.Lesson
	Slide   int
	Answer  *lesson.Answer // to the question of the slide before; nil while it is worked out
	guesses []lesson.Guess // one for each slide
}

// NewCard returns a lesson's first slide, with no guesses made.
func NewCard(l *lesson.Lesson) Card {
	return Card{Lesson: l, guesses: make([]lesson.Guess, len(l.Slides))}
}

// parts are the answer to the last question and the blocks of the text, each as its lines.
func (c Card) parts(style *ui.Style, width int) [][]string {
	return slices.Insert(render(style, c.Lesson.Slides[c.Slide].Text, width), 0, c.result(style, width).Lines)
}

// Question returns what the slide asks, or nil.
func (c Card) Question() *lesson.Question { return c.Lesson.Slides[c.Slide].Question }

// Answered returns the question that the slide answers, or nil.
func (c Card) Answered() *lesson.Question {
	if c.Slide == 0 {
		return nil
	}
	return c.Lesson.Slides[c.Slide-1].Question
}

// Guess returns the reply to the slide's question.
func (c Card) Guess() *lesson.Guess { return &c.guesses[c.Slide] }

// GuessedPlace returns the place that was guessed on this slide, or else on the slide before, or else nil.
func (c Card) GuessedPlace() *plot.Point {
	for _, guess := range slices.Backward(c.guesses[max(c.Slide-1, 0) : c.Slide+1]) {
		if guess.Place != nil {
			return &guess.Place.Point
		}
	}
	return nil
}

// Pages draws the card, in several pages if it does not fit the size. A page is no taller than it has to be.
func (c Card) Pages(style *ui.Style, size ui.Size) []ui.Block {
	const widestSpaced = 60 // a wider card is a band across the screen, where every row counts
	size = size.Less(len("| "), 0)
	title := c.title(style, size.Width)
	room := max(size.Height-title.Height(), 1)
	spaced := size.Width <= widestSpaced
	bodies := []ui.Block{c.body(style, size.Width, spaced)}
	if bodies[0].Height() > room {
		bodies[0] = c.body(style, size.Width, false)
	}
	if bodies[0].Height() > room {
		bodies = c.paginate(style, ui.Size{Width: size.Width, Height: max(room-1, 1)})
	}
	pages := make([]ui.Block, len(bodies))
	for i, body := range bodies {
		if i+1 < len(bodies) {
			body = ui.Stack(body, ui.Text(size.Width, style.Key.Write("n")+style.Muted.Write(" more")))
		}
		page := ui.Stack(title, body)
		pages[i] = ui.Beside(ui.Drawn(2, slices.Repeat([]string{style.Key.Write("│") + " "}, page.Height())), page)
	}
	return pages
}

func (c Card) title(style *ui.Style, width int) ui.Block {
	count := fmt.Sprintf("%d/%d", c.Slide+1, len(c.Lesson.Slides))
	title := cmp.Or(c.Lesson.Slides[c.Slide].Title, c.Lesson.Title)
	lines := append(ui.Wrap(inOneStyle(style, style.Lead, lesson.Line(title)), width-len(count)-1), "")
	lines = lines[:min(max(len(lines)-1, 1), 2)]
	lines[0] = ui.Apart(lines[0], style.Muted.Write(count), width)
	return ui.Text(width, lines...)
}

func (c Card) body(style *ui.Style, width int, spaced bool) ui.Block {
	var body ui.Block
	var parts []ui.Block
	for _, lines := range c.parts(style, width) {
		parts = append(parts, ui.Text(width, lines...))
	}
	for _, part := range append(parts, c.ending(style, width)) {
		if spaced && body.Height() > 0 && part.Height() > 0 {
			body = ui.Stack(body, ui.Blank(0, 1))
		}
		body = ui.Stack(body, part)
	}
	return body
}

// paginate cuts the text into pages of this size, between its blocks if they fit on a page, so that a formula or a
// table stays whole. It puts the question whole on the last page.
func (c Card) paginate(style *ui.Style, size ui.Size) []ui.Block {
	var pages []ui.Block
	for _, part := range c.parts(style, size.Width) {
		for lines := range slices.Chunk(part, size.Height) {
			piece := ui.Text(size.Width, lines...)
			if last := len(pages) - 1; last >= 0 && pages[last].Height()+piece.Height() <= size.Height {
				pages[last] = ui.Stack(pages[last], piece)
			} else {
				pages = append(pages, piece)
			}
		}
	}
	ending, last := c.ending(style, size.Width), len(pages)-1
	if last < 0 || pages[last].Height()+ending.Height() > size.Height+1 { // the last page needs no line for "more"
		return append(pages, ending)
	}
	pages[last] = ui.Stack(pages[last], ending)
	return pages
}

// result repeats the question of the slide before, with the guess and the answer under it.
func (c Card) result(style *ui.Style, width int) ui.Block {
	question := c.Answered()
	if question == nil {
		return ui.Block{}
	}
	guess := &c.guesses[c.Slide-1]
	var replies []string
	if guess.Made() {
		replies = append(replies, "Your guess: "+inOneStyle(style, style.Bold, lesson.Reply(guess.Format(question))))
	}
	answer := "…"
	if c.Answer != nil {
		answer = c.Answer.Format(question)
	}
	if question.Kind == lesson.Place {
		answer = question.PlaceName() + ", " + answer
	}
	if c.Answer != nil && guess.IsRight(question, *c.Answer) {
		replies[0] += " " + style.Good.Write(rightMark(style))
	}
	replies = append(replies, "Answer: "+inOneStyle(style, style.Lead, lesson.Reply(answer)))
	if together := strings.Join(replies, "   "); ui.Width(together) <= width {
		replies = []string{together}
	}
	return flow(width, slices.Insert(replies, 0, inOneStyle(style, style.Italic, lesson.Line(question.Text)))...)
}

// rightMark marks a right guess. In ASCII a tick usually becomes an x, which here would seem to say "wrong".
func rightMark(style *ui.Style) string {
	if style.Look.ASCII {
		return "(right)"
	}
	return "✓"
}

// ending draws the slide's question with the guess so far. On the last slide it names the keys that lead on.
func (c Card) ending(style *ui.Style, width int) ui.Block {
	question, guess := c.Question(), c.Guess()
	switch {
	case question != nil:
		asked := ui.Paragraph(width, style.Lead.Write("Predict:")+" "+inOneStyle(style, style.Bold, lesson.Line(question.Text)))
		return ui.Stack(asked, guessView(style, guess, question, width))
	case c.Slide+1 < len(c.Lesson.Slides):
	case c.Lesson.Next() != nil:
		return ui.Paragraph(width, style.Key.Write("n")+" Next lesson: "+style.Bold.Words(c.Lesson.Next().Title))
	case slices.Contains(lesson.Shipped(), c.Lesson):
		return ui.Paragraph(width, "That was the last lesson. "+style.Key.Write("d")+" opens data of your own, and "+
			style.Key.Write("L")+" lists the lessons.")
	}
	return ui.Block{}
}

// flow sets phrases side by side where they fit, and wraps one that is too long for a line.
func flow(width int, phrases ...string) ui.Block {
	var pieces []ui.Block
	for _, phrase := range phrases {
		if ui.Width(phrase) <= width {
			pieces = append(pieces, ui.Word(phrase))
			continue
		}
		for _, line := range ui.Wrap(phrase, width) {
			pieces = append(pieces, ui.Text(width, line))
		}
	}
	return ui.Flow(width, 3, pieces...)
}
