package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/editor"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/lesson"
	"github.com/kstep/kstep/tui/internal/panel"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// launch is how the explorer opens.
type launch struct {
	settings settings.Settings
	look     plot.Look // as detected
	stdin    *analysis.Pipe
	lesson   *lesson.Lesson
}

// model is the root: it routes input to the panel in front, and frames that panel with the settings and the keys.
type model struct {
	env      *view.Env
	detected plot.Look
	size     ui.Size
	player   *view.Player
	saver    *view.Saver

	plot   *panel.Plot
	panels map[settings.Panel]view.Panel // those that the panel setting opens
	editor *editor.Editor
	dialog view.Panel // in front of those, or nil
	help   view.Panel // in front of all, or nil
	class  *classroom // nil outside a lesson

	notice   *narrate.Sentence
	question *question
	prompt   *prompt
	history  []string

	early   []tea.KeyMsg // typed before there was anything to act on
	screen  ui.Block
	text    string
	dragged *ui.Zone
	fatal   error
}

func newModel(runner *job.Runner, start launch) *model {
	m := &model{detected: start.look}
	if start.lesson != nil {
		m.class = &classroom{lesson: start.lesson}
		start.settings = m.class.settings(start.settings)
	}
	m.env = &view.Env{Jobs: runner, Host: m, Style: ui.NewStyle(start.settings.Look(start.look))}
	m.env.Work = workspace.New(runner, start.settings, start.stdin, m.Fail)
	m.player, m.saver = view.NewPlayer(m.env), view.NewSaver(m.env)
	m.plot, m.editor = panel.NewPlot(m.env, m.player), editor.New(m.env, m.saver)
	m.panels = map[settings.Panel]view.Panel{
		settings.PanelNone:       m.plot,
		settings.PanelElbow:      panel.NewElbow(m.env),
		settings.PanelSilhouette: panel.NewSilhouette(m.env),
		settings.PanelRestarts:   panel.NewRestarts(m.env),
		settings.PanelCompare:    panel.NewCompare(m.env, m.player),
		settings.PanelTruth:      panel.NewTruth(m.env),
		settings.PanelProfile:    panel.NewProfile(m.env),
		settings.PanelColumns:    panel.NewColumns(m.env),
	}
	return m
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return m.env.Jobs.Flush() }

// Update implements tea.Model. It also draws, because drawing is how panels ask for work, and only an update can start that.
func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	switch message := message.(type) {
	case tea.WindowSizeMsg:
		m.size = ui.Size{Width: message.Width, Height: message.Height}
	case tea.KeyMsg:
		m.keys(message)
	case tea.MouseMsg:
		m.mouse(message)
	case tea.ResumeMsg:
		m.env.Jobs.Queue(tea.EnableMouseCellMotion) // suspending turned it off
	case job.Message:
		message()
		m.replayEarlyKeys()
	}
	m.player.Observe()
	m.draw()
	return m, m.env.Jobs.Flush()
}

// View implements tea.Model.
func (m *model) View() string { return m.text }

// front returns the panel that is on screen.
func (m *model) front() view.Panel {
	switch {
	case m.help != nil:
		return m.help
	case m.dialog != nil:
		return m.dialog
	}
	return m.panels[m.env.Work.Settings().Panel]
}

// Say implements view.Host.
func (m *model) Say(sentence narrate.Sentence) { m.notice = &sentence }

// Fail implements view.Host. With nothing on screen to go back to, a failure ends the program.
func (m *model) Fail(err error) {
	if m.env.Work.Shown() == nil {
		m.fatal = err
		m.env.Jobs.Queue(tea.Quit)
		return
	}
	m.player.Pause()
	m.Say(narrate.Sentence{Lead: "Not done:", Body: text.Printable(err.Error()), Warning: true})
}

// Close implements view.Host.
func (m *model) Close() {
	if m.dialog == nil {
		m.env.Work.Change(settings.PanelName, string(settings.PanelNone))
	}
	m.closeDialog()
}

func (m *model) closeDialog() {
	m.editor.Commit()
	m.dialog = nil
}
