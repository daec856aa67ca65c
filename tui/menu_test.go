package tui

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/tui/internal/ui"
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
		{"iris", "space", "elbow", "truth"},
		{"iris", "space space", "finish", "truth"},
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

func TestHelpAndMenuOpenWithADozenAndHaveTheRestOneStepAway(t *testing.T) {
	open(t, "data iris").hit("?").shows("next method", "lessons").lacks("silhouettes").
		hit("?").shows("silhouettes").hit("?").lacks("next method")
	open(t, "data iris").hit("e ?").shows("five more values of k")
	d := open(t, "data iris").hit("M").shows("1 of 1", "What else is there?").lacks("How good are the clusters?")
	d.hit("pgdown pgdown enter").shows("How good are the clusters?")
}

func TestNoPanelTakesAKeyThatTheHeaderShows(t *testing.T) {
	for _, opening := range strings.Fields("e h r c t f R J H W I") {
		d := open(t, "data iris").hit(opening)
		for _, key := range strings.Fields("d K + - s i a z") {
			if _, taken := ui.Find(d.front().Actions(), key); taken {
				t.Errorf("after %s, %s means something else", opening, key)
			}
		}
	}
}

func TestBorrowedStartsEndWithTheNextSeed(t *testing.T) {
	for keys, want := range map[string]string{
		"e enter s":   "kstep overlapping -k 4 --seed 2",
		"B s":         "kstep overlapping --seed 2",
		"B + z s":     "kstep overlapping --scale z -k 5 --seed 2",
		"B e enter S": "kstep overlapping -k 4 --seed 0",
		"B i":         "kstep overlapping --init farthest",
		"B +":         "kstep overlapping -k 5 --init greedy++ --nstart 10",
	} {
		open(t, "data overlapping").hit(keys).leavesWith(want)
	}
	open(t, "data overlapping").hit("B :").write("nstart 10").hit("enter s").leavesWith("kstep overlapping --seed 2 --nstart 10")
	open(t, "data overlapping").hit("B :").write("data iris").hit("enter").leavesWith("kstep iris")
}

func TestEveryMethodLoadsItsKFromTheElbow(t *testing.T) {
	for _, method := range engine.Methods() {
		d := open(t, "data ruspini").set("method " + string(method)).hit("e enter").lacks("Not done")
		if !d.env.Work.Shown().Ended() {
			t.Errorf("%s has not loaded a finished run:\n%s", method, d.plain())
		}
	}
}

func TestAClickedKeyStaysUnderThePointer(t *testing.T) {
	d := open(t, "data separated").hit("enter")
	col, row := d.find("← back")
	d.click(col, row).click(col, row).leavesWith("kstep separated --step 4")
}
