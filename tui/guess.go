package tui

import (
	"context"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// updateLesson tells the panels about the lesson, and requests the answer that the slide is to show.
func (m *model) updateLesson() {
	c := m.class
	m.env.Teaching, m.env.Crosshair = c != nil, view.Crosshair{}
	m.env.Subject, m.env.Scripted = nil, m.onScript()
	m.env.Asking = c != nil && c.Question() != nil
	if c == nil || m.env.Work.Shown() == nil {
		return
	}
	if c.Lesson.Slides[c.Slide].ShowsPlaneOf(m.env.Work.Shown().Settings) {
		m.env.Crosshair.At = c.GuessedPlace()
		if question := m.openQuestion(); question != nil && question.Kind == lesson.Place {
			m.env.Crosshair.Move = m.guessPlace
		}
	}
	c.Answer = c.answer()
	if subject := c.Lesson.Subject(c.Slide, c.Answer); m.env.Scripted && !subject.NeedsAll() {
		m.env.Subject = &subject
	}
}

// answer returns the answer to the question of the slide before, or nil if there is none or it is being worked out.
func (c *classroom) answer() *lesson.Answer {
	if c.Answered() == nil {
		return nil
	}
	open, asked := c.Lesson, c.Slide-1
	answer := c.solver.Request(asked, func(ctx context.Context, _ job.Reporter[lesson.Answer]) (lesson.Answer, error) {
		return open.Solve(ctx, asked)
	})
	// No error is expected: a file's answers were worked out when it opened, and tests check those of shipped lessons.
	if !answer.Ready() {
		return nil
	}
	return &answer.Value
}

// openQuestion returns the slide's question if it is in view and can be replied to, and otherwise nil.
func (m *model) openQuestion() *lesson.Question {
	c := m.class
	question := c.Question()
	if question == nil || m.dialog != nil || c.page+1 < c.pages {
		return nil
	}
	if question.Kind == lesson.Place && !c.Lesson.Slides[c.Slide].ShowsPlaneOf(m.env.Work.Settings()) {
		return nil
	}
	return question
}

// guessKeys make and submit a guess. While a question is open, they override what those keys usually do.
func (m *model) guessKeys() []ui.Action {
	question := m.openQuestion()
	if question == nil {
		return nil
	}
	keys := m.class.Actions()
	if question.Kind == lesson.Place {
		keys = []ui.Action{
			ui.Bind("←→↑↓", "place your guess (or click)", m.nudgeGuess(-2, 0), "left").Briefly("guess"),
			ui.Also(m.nudgeGuess(2, 0), "right"), ui.Also(m.nudgeGuess(0, -1), "up"), ui.Also(m.nudgeGuess(0, 1), "down"),
		}
	}
	return append(keys, ui.Also(m.submitGuess, "enter"))
}

func (m *model) submitGuess() {
	if !m.class.Guess().Made() {
		m.env.Tell("Guess first.", "Or press n to skip the question.")
		return
	}
	m.nextSlide()
}

func (m *model) nudgeGuess(across, down int) func() {
	return func() {
		var from *plot.Point
		if place := m.class.Guess().Place; place != nil {
			from = &place.Point
		}
		// Move is nil while the slide's data is still on its way.
		if to, ok := m.plot().Nudge(from, across, down); ok && m.env.Crosshair.Move != nil {
			m.guessPlace(to)
		}
	}
}

func (m *model) guessPlace(at plot.Point) {
	m.class.Guess().Place = &lesson.Position{Point: at, OneAxis: m.env.Work.Shown().Problem.Data.Dims() == 1}
}
