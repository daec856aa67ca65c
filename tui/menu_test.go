package tui

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestTheMenuFindsAndDoesWhatIsAskedFor(t *testing.T) {
	for query, want := range map[string]string{
		"how many clusters do I need": "kstep iris --panel elbow",
		"can I standardise the data":  "kstep iris --scale z",
		"standardise":                 "kstep iris --scale z",
		"SILH":                        "kstep iris --step end --panel silhouette",
		"label switching":             "kstep iris --raw-labels --panel compare",
		"S":                           "kstep iris --seed 0",
	} {
		open(t, "data iris").hit("M").write(query).hit("enter").leavesWith(want)
	}
	open(t, "data iris").hit("M projector enter tab tab enter").leavesWith("kstep iris --theme dark")
	open(t, "data iris").hit("t M").write("known groups").hit("enter").shows("misassigned")
	open(t, "data line").hit("M spray enter enter").shows("80 points")
	open(t, "data iris").hit("M qqq enter").shows("Nothing found").hit("backspace backspace backspace down enter").shows("Cluster 1")
	open(t, "data iris").hit("e M esc").shows("How many?")
}

func TestEveryKeyOfTheExplorerIsInTheMenu(t *testing.T) {
	m := open(t, "data line")
	for _, action := range slices.Concat(m.stepKeys(), m.settingKeys(), m.panelKeys()) {
		if action.Question == "" && action.Help().Key == "" {
			t.Errorf("the key %q has neither a question nor a line in the help", action.Keys()[0])
		}
		d := open(t, "data line").hit("M").write(action.Label())
		if _, row := d.find("▸"); !strings.HasSuffix(strings.Split(d.plain(), "\n")[row], " "+action.Label()) {
			t.Errorf("the key %q does not find itself:\n%s", action.Label(), d.plain())
		}
	}
}

func TestTheKeyLineOffersWhatIsOfUseNow(t *testing.T) {
	own := writeFile(t, "own.csv", "a,b\n1,2\n2,\n3,1.5\n8,9\n9,7\n")
	for _, c := range []struct{ data, keys, has, lacks string }{
		{"iris", "", "step", "back"},
		{"iris", "enter", "truth", "finish"},
		{"iris", "p", "slower", "elbow"},
		{"iris", "enter >", "unzoom", "step"},
		{"iris", "space f", "finish", "quit"},
		{"iris", "f", "back", "finish"},
		{own, "", "best", "play"},
		{own, "enter", "write", "truth"},
	} {
		lines := open(t, "data "+c.data).hit(c.keys).screen.Lines
		if line := lines[len(lines)-1]; !strings.Contains(line, c.has) || strings.Contains(line, c.lacks) {
			t.Errorf("%s, after %q: %s", c.data, c.keys, ansi.Strip(line))
		}
	}
}

func TestAClickedKeyStaysUnderThePointer(t *testing.T) {
	d := open(t, "data separated").hit("enter")
	col, row := d.find("← back")
	d.click(col, row).click(col, row).leavesWith("kstep separated --step 4")
}
