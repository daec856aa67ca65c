package slide

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/tui/internal/ui"
)

// longestNumber keeps a typed guess on one line of the slide.
const longestNumber = 15

// Actions are the keys that guess a choice or a number on a slide that asks. A place is guessed on the plot instead.
func (c Card) Actions() []ui.Action {
	g, q := c.Guess(), c.Question()
	switch q.Kind {
	case lesson.Choice:
		return choiceActions(g, len(q.Choices))
	case lesson.Number:
		return numberActions(g)
	default:
		return nil
	}
}

func choiceActions(g *lesson.Guess, count int) []ui.Action {
	var actions []ui.Action
	for i := range count {
		actions = append(actions, ui.Also(func() { g.Choice = &i }, strconv.Itoa(i+1)))
	}
	move := func(by, first int) func() {
		return func() {
			choice := first
			if g.Choice != nil {
				choice = (*g.Choice + by + count) % count
			}
			g.Choice = &choice
		}
	}
	return append(actions,
		ui.Bind("1-"+strconv.Itoa(count), "choose (or ↑↓, or click)", move(1, 0), "down").Briefly("guess"),
		ui.Also(move(-1, count-1), "up"))
}

func numberActions(g *lesson.Guess) []ui.Action {
	// The minus key is taken only before the first digit, and the point and the comma only after it. At other times
	// they keep their usual jobs in the explorer.
	keys := "0123456789.,"
	if g.Number == "" {
		keys = "0123456789-"
	}
	erase := func() { g.Number = g.Number[:max(len(g.Number)-1, 0)] }
	// No key is called "0-9", so this action never runs. It gives the digits one entry in the help.
	hint := ui.Bind("0-9", "type a guess; backspace erases", func() {}, "0-9").Briefly("guess")
	actions := []ui.Action{hint, ui.Also(erase, "backspace")}
	for key := range strings.SplitSeq(keys, "") {
		actions = append(actions, ui.Also(func() {
			if len(g.Number) < longestNumber {
				g.Number += key
			}
		}, key))
	}
	return actions
}

func guessView(style *ui.Style, g *lesson.Guess, q *lesson.Question, width int) ui.Block {
	switch {
	case q.Kind == lesson.Choice:
		return choicesView(style, g, q, width)
	case q.Kind == lesson.Number && g.Number == "":
		return ui.Text(width, "Type a number: "+style.Inverse.Write(" "))
	case q.Kind == lesson.Number:
		return ui.Text(width, "Your guess: "+style.Bold.Write(g.Number)+style.Inverse.Write(" "))
	case g.Place == nil:
		return ui.Paragraph(width, "Click the plot, or use "+style.Key.Write(style.Spell("←→↑↓")))
	}
	return ui.Paragraph(width, "Your guess: "+style.Bold.Words(g.Place.String()))
}

func choicesView(style *ui.Style, g *lesson.Guess, q *lesson.Question, width int) ui.Block {
	var buttons []ui.Block
	fitsOneLine := true
	for i, choice := range q.Choices {
		chosen := g.Choice != nil && *g.Choice == i
		choice = lesson.Reply(choice).Set(style.Span)
		if chosen {
			choice = style.Inverse.Words(choice)
		}
		key := ui.Word(style.Pointer(chosen) + style.Key.Write(fmt.Sprintf("%d)", i+1)) + " ")
		words := ui.Paragraph(min(ui.Width(choice), width-key.Width), choice)
		fitsOneLine = fitsOneLine && words.Height() == 1
		buttons = append(buttons, ui.Beside(key, words).OnClick(func() { g.Choice = &i }))
	}
	if row := ui.Flow(width, 2, buttons...); fitsOneLine && row.Height() == 1 {
		return row
	}
	return ui.Stack(buttons...).Widen(width)
}
