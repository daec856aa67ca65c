package tui

import (
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
)

// pictureKeys are there only while the data is a picture.
func (m *model) pictureKeys() []ui.Action {
	if m.env.Work.Shown().Problem.Table.Image() == nil {
		return nil
	}
	other, word := settings.PanelImage, "picture"
	if m.onPicture() {
		other, word = settings.PanelNone, "scatter"
	}
	swap := func() {
		m.closeDialog()
		m.env.Work.Change(settings.PanelName, string(other))
	}
	return m.afterEditing(ui.Bind("G", "the picture, or its scatter", swap, "G").Briefly(word).Answers("Can I see the pixels another way?", "the picture, or its scatter"))
}

func (m *model) onPicture() bool { return m.showing(settings.PanelImage) }
