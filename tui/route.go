package tui

import (
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/segment"
	"github.com/kstep/kstep/tui/internal/view"
)

// toggle returns the action that opens a panel, or closes it if it is in front.
func (m *model) toggle(name settings.Panel) func() {
	return func() {
		wanted := string(name)
		if m.showing(name) {
			wanted = "default"
		}
		m.player.Pause()
		m.closeDialog()
		m.env.Work.Change(settings.PanelName, wanted)
	}
}

// toggleOnClusters is toggle for a panel that would be empty at the start of a run.
func (m *model) toggleOnClusters(name settings.Panel) func() {
	return func() {
		m.toggle(name)()
		if s := m.env.Work.Settings(); s.Panel == name && s.Step == (settings.Step{}) {
			m.env.Work.Finish()
		}
	}
}

// toggleRows opens the rows panel on the inspected row, if there is one.
func (m *model) toggleRows() {
	m.toggleOnClusters(settings.PanelRows)()
	m.updatePanels()
	if rows, ok := m.front().(*segment.Rows); ok && m.env.Work.Settings().Inspect.Row > 0 {
		rows.Choose(m.env.Work.Settings().Inspect.Row)
	}
}

func (m *model) findRow() {
	if !m.showing(settings.PanelRows) {
		m.toggleRows()
	}
	if rows, ok := m.front().(*segment.Rows); ok {
		rows.Find()
	}
}

// toggleStability also finishes the run, since no earlier frame has anything to show there.
func (m *model) toggleStability() {
	m.toggle(settings.PanelStability)()
	if m.env.Work.Settings().Panel == settings.PanelStability {
		m.env.Work.Finish()
	}
}

// toggleDialog returns the action that opens a new dialog, or closes the one of its type.
func toggleDialog[P view.Panel](m *model, create func() P) func() {
	return func() {
		_, isOpen := m.front().(P)
		m.player.Pause()
		m.closeDialog()
		if !isOpen {
			m.dialog = create()
		}
	}
}

func (m *model) toggleEditor() {
	fromMenu := m.menu() != nil
	m.help = nil
	if m.editing() {
		if !fromMenu {
			m.closeDialog()
		}
		return
	}
	if m.env.Work.Settings().TakesClusters() {
		m.Say(doc.Sentence{Lead: "The clusters are given,", Body: "so no edit could change them. K fits a method instead."})
		return
	}
	m.player.Pause()
	m.env.Work.Change(settings.PanelName, string(settings.PanelNone))
	m.dialog = m.editor
	m.editor.Begin()
}

func (m *model) undo() {
	editedLast := m.editing() || (m.editor.CanUndo() && !m.env.Work.PreparedLast())
	if !editedLast && !m.env.Work.Comparing() && m.env.UndoPreparation() {
		return
	}
	if !m.editor.CanUndo() {
		m.Say(doc.Sentence{Lead: "Nothing to undo.", Body: "u takes back a step of preparation, or what was done by hand after m."})
		return
	}
	if !m.editing() {
		m.toggleEditor()
	}
	m.editor.Undo()
}

func (m *model) toggleInspector() {
	subject := settings.Subject{}
	if !m.showing(settings.PanelNone) || !m.plot().Inspecting() {
		shown := m.env.Work.Shown()
		subject.Row = shown.Problem.InputRow(0)
		if len(shown.Frame.Changed) > 0 {
			subject.Row = shown.Problem.InputRow(int(shown.Frame.Changed[0]))
		}
	}
	m.closeDialog()
	m.env.Apply(settings.Assignment{Name: settings.PanelName, Value: string(settings.PanelNone)}, settings.Assignment{Name: settings.Inspect, Value: subject.String()})
}

// escape undoes the topmost thing.
func (m *model) escape() {
	work := m.env.Work
	_, slow := m.env.Jobs.Activity()
	switch {
	case m.help != nil:
		m.help = nil
	case slow && m.saver.Busy():
		m.saver.Cancel()
		m.Say(doc.Sentence{Lead: "Cancelled.", Body: "No file was written."})
	case slow && !work.Settled():
		work.Cancel()
		m.player.Pause()
		m.Say(doc.Sentence{Lead: "Cancelled.", Body: "The settings are as they were."})
	case work.IsLayingOut() && work.Settings().TSNE && m.dialog == nil:
		m.toggleTSNE()
		m.Say(doc.Sentence{Lead: "Cancelled.", Body: "The axes are as they were."})
	case !m.showing(settings.PanelNone):
		m.Close()
	case m.plot().Inspecting():
		work.Change(settings.Inspect, settings.Subject{}.String())
	default:
		m.player.Pause()
	}
}
