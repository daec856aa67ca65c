package handout

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// largestPage is the size that a page stays under, in bytes.
const largestPage = 3_000_000

var (
	//go:embed page.css
	styleSheet string
	//go:embed page.js
	script string
)

const stepButtons = `<div class="steps live" role="group" aria-label="Steps of the run">` +
	`<button data-to="first">First</button><button data-to="back">‹ Step back</button>` +
	`<button data-to="on">Step on ›</button><button data-to="last">Last</button></div>`

const navigation = `<nav class="live" aria-label="Slides"><button id="back">‹ Back</button><span id="count"></span>` +
	`<button id="next">Next ›</button></nav>`

// fittedPage writes the page, less as many frames, and then figures, as it takes to stay under largestPage.
func (h *Handout) fittedPage(ctx context.Context) (string, error) {
	for ctx.Err() == nil {
		page := h.page()
		if len(page) < largestPage {
			h.noteSkipped()
			return page, nil
		}
		longest := slices.MaxFunc(h.slides, func(a, b *slide) int { return a.film.spareSize() - b.film.spareSize() })
		largest := slices.MaxFunc(h.slides, func(a, b *slide) int { return a.still.size() - b.still.size() })
		switch {
		case longest.film.spareSize() > 0:
			longest.film.thin()
		case largest.still.size() > 0:
			const words = "The figure is left out, to keep the page under 3 MB."
			largest.still.drawings, largest.film = nil, &film{}
			largest.Text.Add(doc.Join(doc.Muted(words)))
			h.note(largest, words)
		default:
			return "", errors.New("the page would be over 3 MB even without its figures: split the lesson")
		}
	}
	return "", ctx.Err()
}

func (f frame) size() (size int) {
	for _, drawing := range f.drawings {
		size += len(drawing)
	}
	return size
}

func (h *Handout) noteSkipped() {
	for _, s := range h.slides {
		if skipped := s.film.skipped(); skipped != "" && (s.before == nil || s.before.film != s.film) {
			h.note(s, "%s", skipped)
		}
	}
}

func (h *Handout) page() string {
	var body strings.Builder
	fmt.Fprintf(&body, "<main><h1>%s</h1>\n", h.title.Markup())
	var films []string
	seen := map[string]int{}
	for _, s := range h.slides {
		packed := s.film.pack()
		if !slices.Contains(films, packed.text) {
			films = append(films, packed.text)
		}
		fmt.Fprintf(&body, `<section class="slide" id="slide-%d" data-film="%d" data-at="%d"`,
			s.number, slices.Index(films, packed.text), packed.positions[s.Settings.Step])
		if s.plotted != (plot.Bounds{}) {
			fmt.Fprintf(&body, ` data-whole="%v %v %v %v"`, s.whole.Min.X, s.whole.Min.Y, s.whole.Max.X, s.whole.Max.Y)
		}
		body.WriteString(">")
		if s.command != "" {
			body.WriteString(`<div class="text">` + s.text() + "</div>\n")
		}
		fmt.Fprintf(&body, `<div class="view">%s<div class="still">%s</div><div class="moving live"></div>`,
			stepButtons, s.still.markup(seen, s.showsNumbers()))
		fmt.Fprintf(&body, `<p class="hold live dim">The run goes on once the answer has been shown.</p>`+
			"<p class=\"skipped live dim\">%s</p></div>", s.film.skipped())
		if s.command == "" { // a single run
			body.WriteString(s.Text.Markup())
		}
		body.WriteString("</section>\n")
	}
	body.WriteString("</main>\n")
	if len(h.slides) > 1 {
		body.WriteString(navigation)
	}
	body.WriteString(`<div id="said" class="unseen" role="status"></div>`)
	for i, film := range films {
		fmt.Fprintf(&body, "\n<template id=\"film-%d\">%s</template>", i, film)
	}
	return doc.Page{Title: h.title.Set(doc.Unstyled), Body: body.String(), Style: styleSheet, Script: script}.String()
}

func (s *slide) text() string {
	markup := `<h2 tabindex="-1">` + s.heading().Markup() + "</h2>\n"
	if s.answers() != nil {
		markup += `<div class="call-out result">` + doc.Document{s.repeatedQuestion()}.Markup() +
			`<p class="guess live"></p>` + doc.Document{s.givenAnswer()}.Markup() + "</div>\n"
	}
	markup += s.words().Markup()
	if s.Question != nil {
		markup += `<fieldset class="question"><legend>` + asked(s.Question).Markup() + "</legend>" + s.replies() +
			"<button class=\"check live\">Show the answer</button></fieldset>\n"
	}
	return markup
}

// replies is the controls with which a guess is made. They carry the replies that the explorer calls right.
func (s *slide) replies() (markup string) {
	switch q := s.Question; q.Kind {
	case lesson.Choice:
		for i, choice := range q.Choices {
			markup += fmt.Sprintf(`<label><input type="radio" name="guess-%d" data-right="%t"> <span>%s</span></label>`,
				s.number, (&lesson.Guess{Choice: &i}).IsRight(q, s.answer), lesson.Reply(choice).Markup())
		}
	case lesson.Number:
		// At each count of decimals, only the answer rounded to so many can be right.
		const mostDecimals = 15
		right := make([]string, mostDecimals)
		for decimals := range right {
			guess := lesson.Guess{Number: strconv.FormatFloat(s.answer.Number, 'f', decimals, 64)}
			if guess.IsRight(q, s.answer) {
				right[decimals] = guess.Number
			}
		}
		markup = fmt.Sprintf(`<label>Your guess: <input type="text" size="10" maxlength="15" autocomplete="off" `+
			`data-right="%s"></label>`, strings.Join(right, ";"))
	case lesson.Place:
		slider := func(name string, low, high float64) string {
			return fmt.Sprintf(`<label class="live">%s <input type="range" min="%v" max="%v" step="any"></label>`,
				escaped(name), low, high)
		}
		markup = `<p>Mark the place on the plot<span class="live">, or use the sliders</span>.</p>` +
			slider("Across: "+s.axes[0], s.plotted.Min.X, s.plotted.Max.X)
		if !s.answer.Place.OneAxis {
			markup += slider("Up: "+s.axes[1], s.plotted.Min.Y, s.plotted.Max.Y)
		}
		markup += `<p class="guess live"></p>`
	}
	if s.answer.None != nil {
		return strings.ReplaceAll(markup, "data-right=", "data-unjudged=")
	}
	return markup
}

// markup writes a frame. If seen is not nil, it numbers the drawings so far, and one that is there is only referred to.
func (f frame) markup(seen map[string]int, showsNumbers bool) string {
	var drawings string
	for _, drawing := range f.drawings {
		svg := string(drawing)
		if number, ok := seen[svg]; ok {
			tag, _, _ := strings.Cut(svg, ">")
			svg = fmt.Sprintf(`%s><use href="#drawing-%d"/></svg>`, tag, number)
		} else if seen != nil {
			seen[svg] = len(seen)
			svg = strings.Replace(svg, "<svg", fmt.Sprintf(`<svg id="drawing-%d"`, seen[svg]), 1)
		}
		drawings += "<div>" + svg + "</div>"
	}
	markup := fmt.Sprintf(`<p class="place">%s</p>`+
		`<div class="drawings" data-photo="%t" role="img" aria-label="%s">%s</div>`+
		`<p class="sentence">%s</p><div class="tables%s">%s</div>`, escaped(f.title), f.isPhoto, escaped(f.alt),
		drawings, escaped(f.sentence), map[bool]string{true: " first"}[f.tablesFirst], f.tables.Markup())
	if f.numbers != nil {
		open := map[bool]string{true: " open"}[showsNumbers]
		markup += "<details" + open + "><summary>Numbers</summary>" + f.numbers.Markup() + "</details>"
	}
	return markup
}

func escaped(words string) string { return html.EscapeString(text.Printable(words)) }
