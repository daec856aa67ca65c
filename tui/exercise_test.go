package tui

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

const eightPoints = "A1(2,10), A2(2,5), A3(8,4), B1(5,8), B2(7,5), B3(6,4), C1(1,2), C2(4,9)"

func (d *driver) pasteIn(text string) *driver {
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
	d.finishWork()
	return d
}

func TestAPastedQuestionIsWorkedOut(t *testing.T) {
	d := open(t, "data iris").pasteIn(eightPoints + "\n").shows("typed points")
	d.set("start-rows A1,B1,C1").shows("From A1, B1 and C1,")
	d.hit("W space space").shows("2.236*", "2 → 1", "Cluster 1: A1, C2", "19/2 = 9.5")
	d.equalsAFreshStart()
	d.hit("enter").shows("Converged.", "the centroids stay")
}

func TestPastedLinesStayRows(t *testing.T) {
	d := open(t, "data iris").write(":data ").pasteIn("1 2\n3 4\n8 9").hit("enter")
	d.leavesWith("kstep '1 2; 3 4; 8 9'")
}

func TestABadPasteChangesNothing(t *testing.T) {
	d := open(t, "data iris").pasteIn("A(1,2), B(3").shows("character 9")
	d.pasteIn("quit now").leavesWith("kstep iris")
}

func TestInspectTakesAName(t *testing.T) {
	d := open(t, "data "+eightPoints).set("inspect B2")
	d.set("inspect Z9").shows(`no row is called "Z9"`)
	if row := d.env.Work.Shown().Settings.Inspect.Row; row != 5 {
		t.Errorf("row %d is inspected, want 5", row)
	}
}
