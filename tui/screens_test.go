package tui

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/exp/golden"

	"github.com/kstep/kstep/plot"
)

var screens = []struct{ name, commands, keys string }{
	{"start", "data separated", ""},
	{"iteration", "data separated; seed 3", "space space space space space"},
	{"assign", "data separated", "space ."},
	{"picks", "data separated; init kmeans++", "home . ."},
	{"empty", "data overlapping; init random-partition; empty stop", "enter"},
	{"line", "data line; start-rows 1,21,51", "enter"},
	{"hartigan-wong", "data iris; like-r; seed 4", "space"},
	{"macqueen", "data ruspini; algorithm macqueen; seed 2", ". . ."},
	{"pam-build", "data ruspini; method pam", "space space"},
	{"pam-swap", "data " + eightPoints + "; method pam; distance manhattan; start-rows A1,A2", "space"},
	{"pam-steps", "data " + eightPoints + "; method pam; distance manhattan; start-rows A1,A2", "space W"},
	{"distances", "method pam; data testdata/distances.txt; distance given; k 2", "enter"},
	{"image", "data astronaut; k 4", "space"},
	{"check", "data " + eightPoints + "; clusters 0,2,1,0,1,1,1,0; panel check; start-rows A1,B1,C1", ""},
	{"given", "data " + eightPoints + "; clusters 0,2,1,0,1,1,-1,0", ""},
	{"history", "data separated; seed 3", "enter H"},
	{"names", "data " + eightPoints + "; start-rows A1,B1,C1", "space"},
	{"steps", "data " + eightPoints + "; start-rows A1,B1,C1", "W space space"},
	{"manhattan", "data separated; distance manhattan; seed 3", "space space"},
	{"manhattan-row", "data separated; distance manhattan", "space I"},
	{"median", "data shoppers; distance manhattan", ". I tab"},
	{"medoid", "data shoppers; update medoid", ". I tab"},
	{"tree-start", "data " + eightPoints + "; method hierarchical; linkage single", ""},
	{"tree-merge", "data " + eightPoints + "; method hierarchical; linkage complete", "space space space space"},
	{"tree-steps", "data " + eightPoints + "; method hierarchical; linkage average", "space space space space space W"},
	{"tree-row", "data " + eightPoints + "; method hierarchical; inspect B1", "enter"},
	{"tree-cut", "data usarrests; scale z; method hierarchical", "enter + T"},
	{"tree-heights", "data ruspini; method hierarchical", "e"},
	{"methods-compared", "data rings; method dbscan", "c enter"},
	{"dbscan", "data ruspini; method dbscan; eps 12", ". . . . . ."},
	{"dbscan-row", "data iris; method dbscan; eps 0.45; inspect 42", "enter"},
	{"dbscan-eps", "data moons; method dbscan", "enter - e"},
	{"mixture", "data stretched; method gmm", "space"},
	{"mixture-row", "data iris; method gmm; covariance tied; inspect 71", "enter"},
	{"mixture-component", "data line; method gmm", "space I tab"},
	{"mixture-bic", "data faithful; method gmm; k-max 3", "e"},
	{"elbow", "data iris", "e"},
	{"gap", "data ruspini; k-max 6", "e g"},
	{"silhouette", "data iris", "h"},
	{"stability", "data separated", "+ J"},
	{"restarts", "data separated", "r down"},
	{"compare", "data separated; seed 3", "c enter"},
	{"truth", "data iris", "t"},
	{"profile", "data penguins; scale z", "f"},
	{"profile-spread", "data penguins; scale z", "f A 1 down down down"},
	{"profile-components", "data usarrests; scale z", "f 3"},
	{"profile-pictures", "data digits", "f"},
	{"heatmap", "data usarrests; scale z; method hierarchical", "#"},
	{"rows", "data usarrests; scale z", "R tab 2 down"},
	{"columns", "data penguins", "d enter"},
	{"data", "data separated", "d down"},
	{"columns-prepared", "data penguins", "d enter down down l down down down down E g C z"},
	{"notes", "data penguins", "o"},
	{"overlays", "data separated", "enter v 4 5"},
	{"inspect-row", "data separated", "space I"},
	{"inspect-centroid", "data separated", ". I tab"},
	{"edit", "data separated", "m tab h"},
	{"edit-pca", "data iris", "m"},
	{"write", "data iris", "w"},
	{"lessons", "data separated", "L"},
	{"lesson", "data separated", "L 3 n 1 n"},
	{"lesson-place", "data separated", "L 2 8 n left left"},
	{"command", "data iris", ": i tab"},
	{"help", "data separated", "?"},
	{"divisive", "data usarrests; scale z; method hierarchical; linkage divisive", "space space"},
	{"spectral-eigenvectors", "data rings; method spectral", "space space space"},
	{"menu", "data separated", "M"},
	{"menu-search", "data separated", "M gap down"},
}

var lineEnds = regexp.MustCompile(` +(\n|$)`)

// go test ./tui -update rewrites the expected screens.
func TestScreens(t *testing.T) {
	for _, screen := range screens {
		t.Run(screen.name, func(t *testing.T) {
			d := drive(t, launch{settings: state(t, strings.Split(screen.commands, ";")...), look: plot.Look{Depth: plot.NoColor}})
			golden.RequireEqual(t, lineEnds.ReplaceAll([]byte(d.hit(screen.keys).plain()), []byte("\n")))
		})
	}
}

func TestASCIIDrawsNothingElse(t *testing.T) {
	for _, screen := range screens {
		d := open(t, append(strings.Split(screen.commands, ";"), "ascii")...).hit(screen.keys)
		if at := strings.IndexFunc(d.View(), func(r rune) bool { return r > unicode.MaxASCII }); at >= 0 {
			t.Errorf("%s draws %q", screen.name, []rune(d.View()[at:])[0])
		}
	}
}

func TestSentencesFitTheirTwoLines(t *testing.T) {
	for _, screen := range screens {
		d := open(t, strings.Split(screen.commands, ";")...).hit(screen.keys)
		if sentence := d.front().Sentence(); d.prompt == nil && d.message(80, sentence).Height() > sentenceHeight {
			t.Errorf("%s: %q covers part of the panel", screen.name, sentence)
		}
	}
}
