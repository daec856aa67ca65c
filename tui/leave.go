package tui

import (
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// quit leaves, unless that would lose something.
func (m *model) quit() {
	m.editor.Commit()
	leave := func() { m.env.Jobs.Queue(tea.Quit) }
	if m.saver.Busy() {
		m.Ask("A file is still being written. Leave without it?", ui.Offer("y", "leave", leave, "y", "ctrl+c"), ui.Offer("n", "stay", func() {}, "n"))
		return
	}
	drawing := m.env.Work.Unsaved()
	if drawing == nil {
		leave()
		return
	}
	m.Ask(fmt.Sprintf("The points of %q are not saved. Save them before leaving?", drawing.Name),
		ui.Offer("y", "save as CSV", func() { m.saver.SaveDrawing(drawing, m.quit) }, "y", "w"),
		ui.Offer("n", "leave without saving", leave, "n", "ctrl+c"))
}

// saveDrawingsToTemp saves what a signal gave no chance to ask about, and says where.
func (m *model) saveDrawingsToTemp() (report string) {
	m.editor.Commit()
	for drawing := m.env.Work.Unsaved(); drawing != nil; drawing = m.env.Work.Unsaved() {
		file, err := os.CreateTemp("", "kstep-drawing-*.csv")
		if err == nil {
			_, err = file.Write(drawing.CSV)
			err = errors.Join(err, file.Close())
		}
		if err != nil {
			return report + "Your drawn points could not be saved: " + text.Printable(err.Error()) + "\n"
		}
		drawing.SavedAs = file.Name()
		report += "Your drawn points are in " + text.ShellQuote(file.Name()) + "\n"
	}
	return report
}

// exitMessage is the command that reproduces the screen.
func (m *model) exitMessage() string {
	work := m.env.Work
	if m.practice != nil {
		return m.practice.Farewell()
	}
	if work.Shown() == nil {
		return ""
	}
	state := work.Saved(work.Settings())
	command := "To see this again:\n" + state.CommandLine()
	if work.Drawing(state.Data) != nil {
		command = "The drawn points were not saved, so no command can bring this screen back."
	}
	if m.class != nil {
		return m.lessonExitMessage() + command
	}
	return command
}
