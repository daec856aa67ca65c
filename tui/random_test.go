package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

var (
	anyKeys = strings.Fields("space space space enter enter esc esc tab tab home backspace left right up down down pgdown pgup shift+left shift+up shift+tab " +
		". , p [ ] + - s S i a x y P z e r c t h f v I o m m u U B g j k l n b L ? > < 0 1 4 6 d R R f / 2 3 A V G X")
	anyCommands = []string{"k 1", "k 40", "columns 1", "columns 2,1", "truth 1", "truth none", "empty stop", "empty drop", "init random-partition", "init farthest",
		"max-iter 1", "stop error", "nstart 3", "centers 1e9;2e9", "centers 0,0;0,0", "start-rows 1,1", "algorithm exact", "inspect c9", "inspect 3", "step pick-9",
		"versus k=1", "versus init=kmeans++", "theme projector", "ascii", "k-max 1", "zoom 0,0,1e-300,1e-300", "zoom -1e308,-1e308,1e308,1e308", "data line", "sample 5", "x 2", "y 2"}
)

// Whatever is pressed, in whatever window, and in whatever order the work comes back, the screen fits.
func TestRandomUse(t *testing.T) {
	data := []string{"ruspini", "line", "usarrests",
		writeFile(t, "one.csv", "v\n4\n"),
		writeFile(t, "flat.csv", "a,b\n1,5\n1,5\n2,5\n7,5\n"),
		writeFile(t, "名前がとても長いファイルの名前がとても長いファイル.csv",
			"幅の広い列の名前がとても長い列の名前がとても長い,🙂,c,class\n1700000000,1e-9,1e12,あ\n1700000001,NA,2e12,い\n1700000010,3e-9,-4e12,\n1700000011,5e-9,0,あ\n1700000012,2e-9,1,う\n")}
	t.Chdir(t.TempDir())
	side := func(most int) *rapid.Generator[int] {
		return rapid.OneOf(rapid.IntRange(1, 12), rapid.IntRange(1, most))
	}
	rapid.Check(t, func(t *rapid.T) {
		look := plot.Look{Depth: rapid.SampledFrom([]plot.Depth{plot.TrueColor, plot.Colors16, plot.NoColor}).Draw(t, "depth")}
		d := drive(t, launch{settings: state(t, "data "+rapid.SampledFrom(data).Draw(t, "data"), "k-max 3"), look: look})
		d.held = true
		hit := func(t *rapid.T) { d.hit(rapid.SampledFrom(anyKeys).Draw(t, "key")) }
		t.Repeat(map[string]func(*rapid.T){
			"key": hit, "another key": hit,
			"keys and their work": func(t *rapid.T) { hit(t); d.finishWork(); hit(t); d.finishWork() },
			"command":             func(t *rapid.T) { d.hit("esc").set(rapid.SampledFrom(anyCommands).Draw(t, "command")) },
			"resize":              func(t *rapid.T) { d.resize(side(220).Draw(t, "width"), side(64).Draw(t, "height")) },
			"time":                func(*rapid.T) { d.tick() },
			"some work": func(t *rapid.T) {
				if len(d.work) > 0 {
					d.finishOne(rapid.IntRange(0, len(d.work)-1).Draw(t, "which"))
				}
			},
			"mouse": func(t *rapid.T) {
				d.send(tea.MouseMsg{X: rapid.IntRange(0, d.size.Width).Draw(t, "col"), Y: rapid.IntRange(0, d.size.Height).Draw(t, "row"),
					Action: rapid.SampledFrom([]tea.MouseAction{tea.MouseActionPress, tea.MouseActionMotion, tea.MouseActionRelease}).Draw(t, "action"),
					Button: rapid.SampledFrom([]tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelUp}).Draw(t, "button")})
			},
			"": func(t *rapid.T) {
				lines := strings.Split(d.View(), "\n")
				if len(lines) != d.size.Height {
					t.Fatalf("%d lines in a window of %v", len(lines), d.size)
				}
				for _, line := range lines {
					if ansi.StringWidth(line) > d.size.Width {
						t.Fatalf("%q is too wide for %v", line, d.size)
					}
				}
			},
		})
	})
}
