package tui

import (
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/dialog"
	"github.com/kstep/kstep/tui/internal/panel"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

func (m *model) stepKeys() []ui.Action {
	work := m.env.Work
	move := func(do func()) func() { return func() { m.player.Pause(); do() } }
	play := "play"
	if m.player.Playing() {
		play = "pause"
	}
	return m.afterEditing(
		ui.Bind("space", "one iteration on (or →)", move(work.Forward), " ", "right").Briefly("step"),
		ui.Bind("←", "one iteration back", move(work.Back), "left").Briefly("back"),
		ui.Bind(". ,", "half an iteration on, back", move(work.HalfForward), ".").Briefly("half"),
		ui.Also(move(work.HalfBack), ","),
		ui.Bind("p", "play or pause", m.player.Toggle, "p").Briefly(play),
		ui.Bind("[ ]", "slower, faster", func() { m.changePace(-1) }, "["),
		ui.Also(func() { m.changePace(1) }, "]"),
		ui.Bind("enter", "to the end", move(work.Finish), "enter", "end").Briefly("finish"),
		ui.Bind("home", "to the start, then the picks", move(work.Rewind), "home"),
	)
}

func (m *model) settingKeys() []ui.Action {
	return m.afterEditing(
		ui.Bind("+ -", "k up, down", func() { m.changeK(1) }, "+", "="),
		ui.Also(func() { m.changeK(-1) }, "-", "_"),
		ui.Bind("s S", "next, previous seed", func() { m.changeSeed(1) }, "s"),
		ui.Also(func() { m.changeSeed(-1) }, "S"),
		ui.Bind("i a", "next initialiser, algorithm", m.nextInit, "i"),
		ui.Also(m.nextAlgorithm, "a"),
		ui.Bind("x y P", "next column across, up; PCA", func() { m.nextAxis(settings.X) }, "x"),
		ui.Also(func() { m.nextAxis(settings.Y) }, "y"),
		ui.Also(m.togglePCA, "P"),
		ui.Bind("z", "scaling: none, z, range", m.nextScale, "z"),
		ui.Bind(":", "set anything, as in :k 5", func() { m.command("") }, ":"),
	)
}

func (m *model) panelKeys() []ui.Action {
	env := m.env
	return m.afterEditing(
		ui.Bind("e", "how many? elbow and CH", m.toggle(settings.PanelElbow), "e").Briefly("elbow/CH"),
		ui.Bind("r", "restarts and local optima", m.toggle(settings.PanelRestarts), "r").Briefly("restarts"),
		ui.Bind("c", "compare two runs", m.toggle(settings.PanelCompare), "c").Briefly("compare"),
		ui.Bind("t", "against the true groups", m.toggleOnClusters(settings.PanelTruth), "t").Briefly("truth"),
		ui.Bind("h f", "silhouettes; cluster profiles", m.toggleOnClusters(settings.PanelSilhouette), "h"),
		ui.Also(m.toggleOnClusters(settings.PanelProfile), "f"),
		ui.Bind("v", "overlays", toggleDialog(m, func() *panel.Overlays { return panel.NewOverlays(env, m.player) }), "v").Briefly("overlays"),
		ui.Bind("I", "inspect a point or centroid", m.toggleInspector, "I"),
		ui.Bind("d", "data and its columns", toggleDialog(m, func() *dialog.Data { return dialog.NewData(env) }), "d"),
		ui.Bind("o", "notes on what was guessed", toggleDialog(m, func() *dialog.Notes { return dialog.NewNotes(env) }), "o").Briefly("notes"),
		ui.Bind("w", "write labels, pictures, R", toggleDialog(m, func() *dialog.Write { return dialog.NewWrite(env, m.saver) }), "w").Briefly("write"),
		ui.Bind("L", "lessons", toggleDialog(m, func() *dialog.Lessons { return dialog.NewLessons(env, m.class.current(), m.beginLesson) }), "L").Briefly("lessons"),
	)
}

// generalKeys work everywhere, and leave an edit open.
func (m *model) generalKeys() []ui.Action {
	return []ui.Action{
		ui.Bind("m u", "edit points, centroids; undo", m.toggleEditor, "m"),
		ui.Also(m.undo, "u"),
		ui.Bind("esc", "close a panel, cancel work", m.escape, "esc").Briefly("close"),
		ui.Bind("?", "this help", m.toggleHelp, "?").Briefly("keys"),
		ui.Bind("q", "quit", m.quit, "q", "ctrl+c").Briefly("quit"),
	}
}

// afterEditing makes actions end an edit first, so that they apply to its result.
func (m *model) afterEditing(actions ...ui.Action) []ui.Action {
	for i, action := range actions {
		actions[i].Do = func() {
			if m.editing() {
				m.closeDialog()
			}
			action.Do()
		}
	}
	return actions
}

// onPlot reports whether the main view is in front, with the run's numbers at its side.
func (m *model) onPlot() bool { return m.showing(settings.PanelNone) && !m.plot().Inspecting() }

func (m *model) editing() bool { return m.dialog == view.Panel(m.editor) }

func (m *model) toggleHelp() {
	if m.help != nil {
		m.help = nil
		return
	}
	groups := []dialog.KeyGroup{
		{Title: "Step", Actions: m.stepKeys()},
		{Title: "Change", Actions: m.settingKeys()},
		{Title: "Panels", Actions: slices.Concat(m.panelKeys(), m.generalKeys())},
		{Title: "Zoom", Actions: m.plot().ZoomActions()},
		{Title: "Lesson", Actions: m.lessonKeys()},
	}
	if !m.onPlot() {
		groups = slices.Insert(groups, 0, dialog.KeyGroup{Title: "In this panel", Actions: m.front().Actions()})
	}
	m.help = dialog.NewHelp(m.env, groups)
}
