package tui

import (
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/tui/internal/ui"
)

func (m *model) namingKey() ui.Action {
	name := func() {
		m.player.Pause()
		m.env.NameClusters(0)
	}
	return ui.Bind("N", "name the clusters", name, "N").Answers("Can I give the clusters names?", "name each, for plots and files")
}

// watchNames says so when another run has taken the place of the one that had names.
func (m *model) watchNames() {
	shown := m.env.Work.Shown()
	if m.namedRun != nil && m.namedRun != shown.Run && shown.Settings.Names == nil && m.class == nil {
		body := "They were given to the clusters of the run before."
		if m.env.Work.NamesSetAside() {
			body += " Go back to its settings to get them back, or press N to name these."
		}
		if m.notice != nil { // what the key itself had to say
			body = m.notice.String()
		}
		m.Say(doc.Sentence{Lead: "Names taken off.", Body: body})
	}
	m.namedRun = nil
	if shown.Settings.Names != nil && !shown.Settings.TakesClusters() {
		m.namedRun = shown.Run
	}
}
