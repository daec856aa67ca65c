// Package view holds what the explorer's panels share: their surroundings, the
// scatter plot with its mouse handling, and the blocks of numbers.
package view

import (
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Panel fills the screen between the settings and the sentence.
type Panel interface {
	// Update is called after every message while the panel is in front. It catches up with
	// the workspace, which always has a snapshot, and requests what the panel needs computed.
	Update()
	// View draws the panel. It changes nothing and starts nothing.
	View(ui.Size) ui.Block
	// Sentence says what the panel shows. It changes nothing and starts nothing.
	Sentence() doc.Sentence
	// Actions are the panel's keys, which come before the explorer's own.
	Actions() []ui.Action
}

// Drawer draws one part of the screen at a size.
type Drawer func(ui.Size) ui.Block

// WithAside is a panel whose side column has room for a slide, which is how one fits into a small window.
type WithAside interface {
	ViewWithAside(size ui.Size, aside Drawer) ui.Block
}

// WithLegend is a panel whose marks are explained in a line below it.
type WithLegend interface {
	Legend(width int) ui.Block
}

// Env is what a panel can reach.
type Env struct {
	Work  *workspace.Workspace
	Jobs  *job.Runner
	Style *ui.Style
	Host  Host
	// Teaching is set during a lesson, whose questions the panels must not answer early.
	Teaching bool
	// Asking is set while a lesson's slide has a question, whose answer the next moves may be.
	Asking    bool
	Crosshair Crosshair
	// Scripted is set while the screen is as the slide set it.
	Scripted bool
	// Subject is what the slide speaks of, while the screen is as the slide set it and shows no more. Otherwise it is nil.
	Subject *lesson.Subject
}

// Host is the root model's services.
type Host interface {
	// Say shows a message in place of the sentence, until the next key.
	Say(doc.Sentence)
	// Fail says what went wrong.
	Fail(error)
	// Ask puts a question that only its answers, or escape, get past.
	Ask(question string, answers ...ui.Action)
	// Prompt reads a line of text.
	Prompt(Prompt)
	// Close goes back to the plot.
	Close()
}

// Prompt is a request for a line of text.
type Prompt struct {
	Label, Text string
	// Replaceable makes the first thing typed take the place of Text.
	Replaceable bool
	// MayBeBlank submits an empty line too, which otherwise cancels.
	MayBeBlank bool
	// Hint stands above the line, if there is no Suggest.
	Hint string
	// Suggest returns whole lines that complete what is typed, and a hint. It may be nil.
	Suggest func(typed string) Suggestions
	// Check, which may be nil, refuses a line and leaves it there to be mended.
	Check   func(line string) error
	Submit  func(line string)
	History []string
}

// Suggestions are the ways to go on with a line: each is Stem followed by one of Endings.
type Suggestions struct {
	Stem    string
	Endings []string
	Hint    string
}

// Tell shows a message.
func (e *Env) Tell(lead, body string) { e.Host.Say(doc.Sentence{Lead: lead, Body: body}) }

// Apply makes several changes in order, or none of them if one fails.
func (e *Env) Apply(changes ...settings.Assignment) { e.Work.Apply(changes...) }

// Notice fills a panel with a message, where it has nothing else to show.
func (e *Env) Notice(size ui.Size, message string) ui.Block {
	const widest = 60
	text := ui.Paragraph(min(size.Width, widest), message)
	return ui.Stack(ui.Blank(0, size.Height/3), ui.Beside(ui.Blank((size.Width-text.Width)/2, 0), text))
}

// narrowestPlot is the width below which the numbers give way to the plot.
const narrowestPlot = 28

// SideWidth is the usual width of the numbers beside the plot.
func SideWidth(total int) int { return min(max(total*3/10, 30), 48) }

// Split puts a plot beside a column of numbers. In a narrow window only the plot is left.
func Split(size ui.Size, sideWidth int, main, side Drawer) ui.Block {
	const gap = 2
	sideWidth = min(sideWidth, size.Width-gap-narrowestPlot)
	if sideWidth < 22 {
		return main(size)
	}
	left, right := size.Less(sideWidth+gap, 0), ui.Size{Width: sideWidth, Height: size.Height}
	return ui.Beside(main(left).Widen(left.Width), ui.Blank(gap, 0), side(right).Widen(sideWidth).Fit(size.Height))
}

// Beside is Split at the usual width. An aside, unless it is nil, takes the top of the side column.
func Beside(size ui.Size, main, side, aside Drawer) ui.Block {
	const leastNumbers = 3
	if aside == nil {
		return Split(size, SideWidth(size.Width), main, side)
	}
	return Split(size, max(SideWidth(size.Width), size.Width*2/5+3), main, func(size ui.Size) ui.Block {
		top := aside(size.Less(0, leastNumbers+1))
		return ui.Stack(top, ui.Blank(0, 1), side(size.Less(0, top.Height()+1)))
	})
}
