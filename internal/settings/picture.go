package settings

import (
	"path/filepath"
	"slices"
	"strings"
)

// defaultPanel opens the explorer on what --stability asks for, or on a picture. That goes by the
// name, so that a command line alone says what is on screen.
func defaultPanel(s Settings) string {
	if s.Stability && s.Command == Explore {
		return string(PanelStability)
	}
	if s.Versus != nil && s.Command == Plot {
		return string(PanelCompare)
	}
	name := strings.ToLower(s.Data)
	isPicture := slices.Contains([]string{".png", ".jpg", ".jpeg"}, filepath.Ext(name)) || strings.TrimPrefix(name, "builtin:") == "astronaut"
	if isPicture && s.Command == Explore && s.Inspect == (Subject{}) {
		return string(PanelImage)
	}
	return string(PanelNone)
}

// staleWithData is the panel, if it only says whether the last data is seen as a picture or as points.
func (s Settings) staleWithData() []Name {
	if s.Panel == PanelImage || s.Panel == PanelNone {
		return []Name{PanelName}
	}
	return nil
}
