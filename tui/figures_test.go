package tui

import (
	"strings"
	"testing"
)

func TestTheOpenPanelIsWrittenAsAFigure(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, panel := range []string{"elbow", "silhouette", "history", "restarts", "compare"} {
		d := open(t, "data line", "step end", "panel "+panel).hit("w").shows("This panel", "The "+panel+" panel")
		d.hit("enter enter").shows("Saved line-" + panel + ".png")
		if content := readFile(t, "line-"+panel+".png"); !strings.HasPrefix(content, "\x89PNG") {
			t.Errorf("the %s figure begins %.20q", panel, content)
		}
	}
}
