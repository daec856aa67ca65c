package tui

import (
	"maps"
	"slices"
	"weak"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/dialog"
	"github.com/kstep/kstep/tui/internal/editor"
	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/panel"
	"github.com/kstep/kstep/tui/internal/picture"
	"github.com/kstep/kstep/tui/internal/search"
	"github.com/kstep/kstep/tui/internal/segment"
	"github.com/kstep/kstep/tui/internal/view"
)

// keptPanel is a panel that keeps its cursor and its results when it closes, for as long as its data is open.
type keptPanel struct {
	view.Panel
	problem weak.Pointer[analysis.Problem] // the one that it was made for
}

func (m *model) newPanel(name settings.Panel) view.Panel {
	switch name {
	case settings.PanelElbow:
		return methodui.NewChooser(m.env, search.NewElbow(m.env))
	case settings.PanelSilhouette:
		return panel.NewSilhouette(m.env)
	case settings.PanelRestarts:
		return search.NewRestarts(m.env)
	case settings.PanelStability:
		return search.NewStability(m.env)
	case settings.PanelCompare:
		return panel.NewCompare(m.env, m.player)
	case settings.PanelTruth:
		return panel.NewTruth(m.env)
	case settings.PanelCheck:
		return panel.NewCheck(m.env)
	case settings.PanelProfile:
		return segment.NewProfile(m.env)
	case settings.PanelHeatMap:
		return segment.NewHeatMap(m.env)
	case settings.PanelRows:
		return segment.NewRows(m.env)
	case settings.PanelHistory:
		return panel.NewHistory(m.env, m.player)
	case settings.PanelSteps:
		return panel.NewSteps(m.env)
	case settings.PanelTree:
		return methodui.NewTree(m.env)
	case settings.PanelImage:
		return picture.New(m.env)
	case settings.PanelColumns:
		return dialog.NewColumns(m.env)
	default:
		return panel.NewPlot(m.env, m.player)
	}
}

// updatePanels lets go of whatever belongs to earlier data, and updates the panel in front.
func (m *model) updatePanels() {
	problem, open := m.env.Work.Shown().Problem, m.env.Work.Settings().Panel
	if m.problem != nil && m.problem.Table != problem.Table {
		clear(m.panels)
	}
	maps.DeleteFunc(m.panels, func(name settings.Panel, kept keptPanel) bool {
		return kept.problem.Value() != problem && !m.showing(name)
	})
	for _, name := range []settings.Panel{settings.PanelNone, open} {
		if _, ok := m.panels[name]; !ok {
			m.panels[name] = keptPanel{m.newPanel(name), weak.Make(problem)}
		}
	}
	m.front().Update()
	if problem == m.problem {
		return
	}
	m.problem = problem
	m.env.Jobs.DropUnused()
	if !m.editing() && !m.editor.HasHistory() {
		m.editor = editor.New(m.env, m.saver)
	}
}

// front returns the panel that is on screen.
func (m *model) front() view.Panel {
	switch {
	case m.help != nil:
		return m.help
	case m.dialog != nil:
		return m.dialog
	}
	return m.panels[m.env.Work.Settings().Panel].Panel
}

// showing reports whether a panel is in front, with no dialog over it.
func (m *model) showing(name settings.Panel) bool {
	return m.help == nil && m.dialog == nil && m.env.Work.Settings().Panel == name
}

// showsResult reports whether the panel in front describes the clusters of the frame, which a reader takes for the result.
func (m *model) showsResult() bool {
	name := m.env.Work.Settings().Panel
	others := []settings.Panel{settings.PanelNone, settings.PanelHistory, settings.PanelImage, settings.PanelSteps, settings.PanelTree, settings.PanelElbow, settings.PanelRestarts, settings.PanelColumns, settings.PanelCheck}
	return m.showing(name) && !slices.Contains(others, name)
}

func (m *model) plot() *panel.Plot { return m.panels[settings.PanelNone].Panel.(*panel.Plot) }
