package tui

import (
	"context"
	"os"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/terminal"
	"github.com/kstep/kstep/tui/internal/practice"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Practise opens a round of practice by itself, and returns what to print once it has closed.
func Practise(ctx context.Context, s settings.Settings, seed *int64) (exitMessage string, err error) {
	round, err := practice.New(s.Reset(settings.ThemeName, settings.ASCII), seed)
	if err != nil {
		return "", err
	}
	start := round.Problem.Settings.For(settings.Explore).With(s, settings.ThemeName, settings.ASCII)
	return run(ctx, launch{settings: start, look: terminal.Look(os.Stdout), practice: round})
}

func (m *model) practiceKey() ui.Action {
	return ui.Bind("O", "practise on your own", m.beginPractice, "O").
		BrieflyIf(!m.isOwnData(), "practise").Answers("Can I do the steps myself?", "practice, checked as you go").First()
}

// beginPractice covers the explorer with a round on the method in force.
func (m *model) beginPractice() {
	round, err := practice.New(practice.For(m.env.Work.Settings().Method), nil)
	if err != nil {
		m.Fail(err)
		return
	}
	m.player.Pause()
	m.practice, round.Leave = round, func() { m.practice = nil }
}
