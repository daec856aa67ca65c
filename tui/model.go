package tui

import (
	"runtime"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/terminal"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/editor"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/practice"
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
	slide    int // of the lesson, counted from 0
	practice *practice.Screen
}

// model is the root: it routes input to the panel in front, and frames that panel with the settings and the keys.
type model struct {
	env      *view.Env
	detected plot.Look
	size     ui.Size
	player   *view.Player
	saver    *view.Saver

	panels   map[settings.Panel]keptPanel // those that the panel setting has opened
	problem  *analysis.Problem            // as of the last update
	namedRun *engine.Run                  // the run on show, if it has names
	editor   *editor.Editor
	dialog   view.Panel       // in front of those, or nil
	help     view.Panel       // the help or the menu, in front of all, or nil
	class    *classroom       // nil outside a lesson
	practice *practice.Screen // in place of the whole explorer, or nil

	notice   *doc.Sentence
	question *question
	prompt   *prompt
	history  []string

	early      []tea.KeyMsg // typed before there was anything to act on
	screen     ui.Block
	dragged    *ui.Zone
	clickedKey keyPlace // in the key line, until a key is pressed
	fatal      error
}

func newModel(runner *job.Runner, start launch) *model {
	m := &model{detected: start.look}
	if start.lesson != nil {
		m.openClassroom(runner, start.lesson, nil)
		m.class.Slide = start.slide
		start.settings = m.class.settings(start.settings)
	}
	m.env = &view.Env{Jobs: runner, Host: m, Style: ui.NewStyle(start.settings.Look(start.look))}
	m.env.Work = workspace.New(runner, start.settings, start.stdin, m.Fail)
	if m.practice = start.practice; m.practice != nil {
		m.practice.Leave = func() { runner.Queue(tea.Quit) }
	}
	m.player, m.saver = view.NewPlayer(m.env), view.NewSaver(m.env)
	m.editor, m.panels = editor.New(m.env, m.saver), map[settings.Panel]keptPanel{}
	return m
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return m.env.Jobs.Flush() }

// Update implements tea.Model. It ends by laying out the screen, since the next click or key acts on that.
func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	switch message := message.(type) {
	case tea.WindowSizeMsg:
		m.size = ui.Size{Width: message.Width, Height: message.Height}
	case tea.KeyMsg:
		if pressed, ok := portableKey(message, runtime.GOOS); ok {
			m.keys(pressed)
		}
	case tea.MouseMsg:
		m.mouse(message)
	case terminal.Reply:
		if message.HasBackground {
			m.detected.Background = message.Background
		}
	case job.Message:
		message()
		m.replayEarlyKeys()
	}
	m.player.Observe()
	m.refresh()
	return m, m.env.Jobs.Flush()
}

// refresh brings the panel in front up to date, and puts it on screen.
func (m *model) refresh() {
	if look := m.env.Work.Settings().Look(m.detected); look != m.env.Style.Look {
		m.env.Style = ui.NewStyle(look)
	}
	m.updateLesson()
	if m.env.Work.Shown() != nil {
		m.updatePanels()
		m.watchNames()
	}
	m.screen = m.draw()
	m.screen.Shown()
}

// View implements tea.Model.
func (m *model) View() string {
	screen := strings.Join(m.screen.Lines, "\n")
	if m.env.Style.Look.ASCII {
		return ui.ASCII(screen)
	}
	return screen
}

// Say implements view.Host.
func (m *model) Say(sentence doc.Sentence) { m.notice = &sentence }

// Fail implements view.Host. With nothing on screen to go back to, a failure ends the program.
func (m *model) Fail(err error) {
	if m.env.Work.Shown() == nil {
		m.fatal = err
		m.env.Jobs.Queue(tea.Quit)
		return
	}
	m.player.Pause()
	m.Say(doc.Sentence{Lead: "Not done:", Body: text.Printable(err.Error()), Warning: true})
}

// Close implements view.Host.
func (m *model) Close() {
	if m.dialog == nil {
		m.env.Work.Change(settings.PanelName, "default")
	}
	m.closeDialog()
}

func (m *model) closeDialog() {
	m.editor.Commit()
	m.dialog = nil
}
