package lesson

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// longestNumber keeps a typed guess on one line of the slide.
const longestNumber = 15

// Guess is a reply to a question, whose kind says which field counts. The zero value is no reply.
type Guess struct {
	Choice *int
	Number string // as typed
	Place  *Position
}

// Made reports whether there is a reply.
func (g *Guess) Made() bool {
	return g.Choice != nil || g.Place != nil || strings.ContainsAny(g.Number, "0123456789")
}

// Actions are the keys that make or change a choice or a number. A place is made on the plot.
func (g *Guess) Actions(q *Question) []ui.Action {
	switch q.Kind {
	case Choice:
		return g.choiceActions(len(q.Choices))
	case Number:
		return g.numberActions()
	default:
		return nil
	}
}

func (g *Guess) choiceActions(count int) []ui.Action {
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

func (g *Guess) numberActions() []ui.Action {
	// A minus can only begin a number, and a mark only go on with one. Elsewhere they keep their usual jobs.
	keys := "0123456789.,"
	if g.Number == "" {
		keys = "0123456789-"
	}
	erase := func() { g.Number = g.Number[:max(len(g.Number)-1, 0)] }
	hint := ui.Bind("0-9", "type a guess; backspace erases", func() {}, "0-9").Briefly("guess") // only a label: no key has this name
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

// isRight reports whether the guess is the answer: for a number, to as many decimals as were typed. No place is exact.
func (g *Guess) isRight(q *Question, answer Answer) bool {
	if q.Kind == Choice {
		return g.Choice != nil && *g.Choice == answer.Choice
	}
	typed := strings.ReplaceAll(g.Number, ",", "")
	number, ok := parseNumber(typed)
	_, decimals, _ := strings.Cut(typed, ".")
	isClose := math.Abs(number-answer.Number) <= 0.1*math.Abs(answer.Number) // 1 is no guess at 0.6
	return ok && isClose && math.Abs(number-answer.Number) < 0.5*math.Pow10(-len(decimals))
}

func (g *Guess) format(q *Question) string {
	switch q.Kind {
	case Choice:
		return q.Choices[*g.Choice]
	case Place:
		return g.Place.String()
	default:
		return g.Number
	}
}

func (a Answer) format(q *Question) string {
	switch q.Kind {
	case Choice:
		return q.Choices[a.Choice]
	case Place:
		return a.Place.String()
	default:
		if math.Abs(a.Number) < 1 {
			return text.Digits(a.Number, 3) // as the panels write a silhouette
		}
		return text.Number(a.Number)
	}
}

func (g *Guess) view(style *ui.Style, q *Question, width int) ui.Block {
	switch {
	case q.Kind == Choice:
		return g.choicesView(style, q, width)
	case q.Kind == Number && g.Number == "":
		return ui.Text(width, "Type a number: "+style.Inverse.Write(" "))
	case q.Kind == Number:
		return ui.Text(width, "Your guess: "+style.Bold.Write(g.Number)+style.Inverse.Write(" "))
	case g.Place == nil:
		return ui.Paragraph(width, "Click the plot, or use "+style.Key.Write(style.Spell("←→↑↓")))
	}
	return ui.Paragraph(width, "Your guess: "+style.Bold.Words(g.Place.String()))
}

func (g *Guess) choicesView(style *ui.Style, q *Question, width int) ui.Block {
	var buttons []ui.Block
	fitsOneLine := true
	for i, choice := range q.Choices {
		chosen := g.Choice != nil && *g.Choice == i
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
