package practice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// View draws the task, the board, what became of the last answer, the question and the keys.
func (s *Screen) View(style *ui.Style, size ui.Size) ui.Block {
	const footHeight = 5 // it is kept free, so that the plot does not jump
	header := style.Inverse.Write(" practice ") + "  " + style.Bold.Write(s.Problem.Task)
	lead := style.Good
	if s.feedback.Warning {
		lead = style.Warning
	} else if s.feedback.Lead != "Right:" {
		lead = style.Bold
	}
	foot := ui.Paragraph(size.Width, strings.TrimSpace(lead.Words(s.feedback.Lead)+" "+s.feedback.Body))
	body := func(size ui.Size) ui.Block {
		return s.scroll.View(style, s.summary().Lines(min(size.Width, 100), style.Span), size, "↑↓")
	}
	if len(s.rest) > 0 {
		header = ui.Apart(header, style.Muted.Write(fmt.Sprintf("no. %d", s.number)), size.Width)
		question := ui.Paragraph(size.Width, style.Lead.Words(s.rest[0].Stage+".")+" "+s.rest[0].Text)
		foot = ui.Stack(foot, question, s.answerLine(style, size.Width))
		body = func(size ui.Size) ui.Block { return s.board(style, size) }
	}
	var keys []ui.Block
	for _, action := range s.Actions() {
		if action.Brief != "" {
			keys = append(keys, style.Button(action))
		}
	}
	foot = ui.Stack(foot, ui.Flow(size.Width, 3, keys...))
	room := size.Less(0, 1+max(foot.Height(), footHeight))
	middle := body(room).Widen(size.Width).Fit(size.Height - 1 - foot.Height())
	return ui.Stack(ui.Text(size.Width, header), middle, foot).Fit(size.Height)
}

// answerLine is the options as buttons, or the line that is being typed, or at last the answer itself.
func (s *Screen) answerLine(style *ui.Style, width int) ui.Block {
	q := s.rest[0]
	switch {
	case s.help == workingGiven:
		return ui.Text(width, "The answer is "+style.Lead.Write(q.Write(q.Right))+".")
	case q.Options == nil:
		line := style.Key.Write("> ") + s.typed + style.Inverse.Write(" ")
		if s.typed == "" {
			line += " " + style.Muted.Write(q.Form.Example())
		}
		return ui.Text(width, line)
	}
	buttons := []ui.Block{ui.Word(style.Muted.Write("Press"))}
	for i, option := range q.Options {
		words := style.Key.Write(option[:1])
		if q.Form == exercise.AsCluster {
			words = style.Badge(i)
		} else if len(option) > 1 {
			words += " " + option
		}
		buttons = append(buttons, ui.Word(words).OnClick(func() { s.answer(option) }))
	}
	if q.Form == exercise.AsCluster {
		buttons = append(buttons, ui.Word(style.Muted.Write("or click its number on the plot")))
	}
	return ui.Flow(width, 3, buttons...)
}

// board sets the plot beside what is given.
func (s *Screen) board(style *ui.Style, size ui.Size) ui.Block {
	// A plot much wider than its points would only take them further from their coordinates.
	sideWidth := max(min(size.Width/2-2, 38), size.Width-size.Height*5/2-4)
	picture := func(size ui.Size) ui.Block { return s.picture(style, size) }
	return view.Split(size, sideWidth, picture, func(size ui.Size) ui.Block { return s.given(style, size) })
}

// given is what the question goes by, and any help. Where there is no room for both, the arithmetic stands alone.
func (s *Screen) given(style *ui.Style, size ui.Size) ui.Block {
	q, width := s.rest[0], min(size.Width, 70)
	var told []string
	switch s.help {
	case hintGiven:
		told = ui.Wrap(style.Lead.Write("Hint:")+" "+q.Hint, width)
	case workingGiven:
		told = q.Working.Lines(width, style.Span)
	default:
	}
	lines := slices.Concat(q.Board.Given.Lines(width, style.Span), []string{""}, told)
	if s.help == workingGiven && len(lines) >= size.Height {
		lines = told
	}
	return ui.Stack(ui.Blank(0, 1), s.scroll.View(style, lines, size.Less(0, 1), "↑↓"))
}

// picture draws the plot, on which a click picks a cluster or names a point, or the chart, on which it picks an x.
func (s *Screen) picture(style *ui.Style, size ui.Size) ui.Block {
	q, isOpen := s.rest[0], s.help < workingGiven
	if chart := q.Board.Chart; chart != nil {
		return view.Chart(style, *chart, size, func(x int) {
			if isOpen {
				s.answer(text.Int(x))
			}
		})
	}
	scene := q.Board.Scene
	if s.help >= hintGiven && q.Board.Hinted != nil {
		scene = q.Board.Hinted
	}
	lines := s.canvas.Draw(scene, size.Width, size.Height, style.Theme)
	return ui.Drawn(size.Width, lines).OnPointer(func(p ui.Pointer) {
		cell := plot.Cell{Col: p.Col, Row: p.Row}
		if p.Gesture != ui.Press || !isOpen {
			return
		}
		if cluster, ok := s.canvas.BadgeAt(cell); ok && q.Form == exercise.AsCluster {
			s.answer(q.Options[cluster])
		} else if row, ok := s.canvas.RowAt(cell); ok && q.Form == exercise.AsNames {
			s.Type([]rune(exercise.Name(row) + " "))
		}
	})
}

func (s *Screen) summary() doc.Document {
	var well, again []doc.Line
	asked, right := 0, 0
	for _, t := range s.tallies {
		asked, right = asked+t.asked, right+t.right
		line := doc.Line{doc.Words(text.Capital(string(t.topic))),
			doc.Muted(fmt.Sprintf(", %d of %d", t.right, t.asked))}
		if t.mistakes != nil {
			line = append(line, doc.Plain(". Watch for: %s.",
				strings.Join(text.Each(t.mistakes, func(m exercise.Mistake) string { return string(m) }), "; ")))
		}
		if t.right == t.asked {
			well = append(well, line)
		} else {
			again = append(again, line)
		}
	}
	d := doc.Document{doc.Gap{}, doc.Join(doc.Result(fmt.Sprintf("%d of %d", right, asked)),
		doc.Words(" right at the first try, without help."))}
	if well != nil {
		d.Add(doc.Gap{}, doc.Paragraph{Line: doc.Line{{Text: "Went well", Style: doc.StyleGood}}, Details: well})
	}
	if again != nil {
		d.Add(doc.Gap{}, doc.Paragraph{Line: doc.Line{{Text: "To try again, on new numbers", Style: doc.StyleWarning}},
			Details: again})
	}
	return d
}
