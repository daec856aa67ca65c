package tui

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/settings"
)

// refusedKeys has, for each method, the keys of the panels that it lacks. Every other panel has to open.
// The leader algorithm is the one that the test of internal/methods adds.
var refusedKeys = map[engine.Method]string{
	engine.KMeans: "T", engine.Hierarchical: "r H", engine.GMM: "T r", engine.DBSCAN: "T r H", engine.PAM: "T r", "leader": "T r H e W",
	engine.Spectral: "T r H W",
}

// scripts says which languages can repeat each method: with Euclidean distance, and with Manhattan.
// Those that do with the one also do with the distances that prepare the rows.
var scripts = map[engine.Method]map[engine.Distance]string{
	engine.KMeans:       {engine.Euclidean: "R Python"},
	engine.Hierarchical: {engine.Euclidean: "R Python", engine.Manhattan: "R Python"},
	engine.GMM:          {engine.Euclidean: "R Python"},
	engine.DBSCAN:       {engine.Euclidean: "R Python", engine.Manhattan: "R Python"},
	engine.Spectral:     {engine.Euclidean: "Python", engine.Manhattan: "Python"},
	engine.PAM:          {engine.Euclidean: "R", engine.Manhattan: "R"},
}

func TestEveryMethodAndDistanceInEveryPanelAndExport(t *testing.T) {
	methodtest.EachPair(t, func(t *testing.T, s settings.Settings) {
		if reason := methodtest.Refusal(s); reason != "" {
			if s.Distance == engine.Gower {
				reason = "pam" // the explorer takes a method that suits
			}
			open(t, "data shoppers", "method "+string(s.Method)).set("distance " + string(s.Distance)).shows(reason)
			return
		}
		t.Chdir(t.TempDir())
		for _, step := range []string{"start", "0.5", "end"} {
			visitPanels(t, s, step)
		}
		const mostExports = 20
		for i := range mostExports {
			if saveChosenExport(t, openPair(t, s, "end").hit("w"+strings.Repeat(" down", i)), s) == "Python call" {
				return
			}
		}
		t.Error("the menu of files does not end with the Python call")
	})
}

func openPair(t *testing.T, s settings.Settings, step string) *driver {
	d := open(t, "data "+methodtest.DataFor(t, s), "method "+string(s.Method), "distance "+string(s.Distance), "step "+step)
	d.resize(140, 44)
	return d
}

func visitPanels(t *testing.T, s settings.Settings, step string) {
	for _, keys := range []string{"", "e", "e tab", "h", "t", "f", "R", "R 2", "r", "c", "H", "W", "J", "T", "I", "I tab", "v", "o", "+", "-", "a", "m"} {
		d := openPair(t, s, step)
		first, _, _ := strings.Cut(keys, " ")
		if first != "" && slices.Contains(strings.Fields(refusedKeys[s.Method]), first) {
			if d.hit(first); d.notice == nil || !d.notice.Warning || !strings.Contains(d.notice.Body, string(s.Method)) {
				t.Errorf("%s is not refused with the reason:\n%s", keys, d.plain())
			}
			continue
		}
		if d.hit(keys); d.notice != nil && d.notice.Warning {
			t.Errorf("%s at step %s fails:\n%s", keys, step, d.plain())
		}
		if keys != "a" && keys != "m" { // the one may change the distance, and the other places centroids for k-means
			methodtest.CheckWords(t, s, keys+" at step "+step, d.plain())
		}
	}
	// A panel that was asked for by name, or left open from another method, says why it is empty.
	for _, panel := range []string{"elbow", "steps"} {
		d := openPair(t, s, step).set("panel " + panel)
		methodtest.CheckWords(t, s, "the panel "+panel, d.plain())
	}
}

var chosenExport = regexp.MustCompile(`▸ (\S+( \S+)*)`)

// saveChosenExport saves the menu's chosen file under its suggested name, and checks that only a script may be refused.
func saveChosenExport(t *testing.T, d *driver, s settings.Settings) (name string) {
	name = chosenExport.FindStringSubmatch(d.plain())[1]
	d.hit("enter")
	path := d.prompt.input.Value()
	d.hit("enter")
	content, err := os.ReadFile(path)
	language, isScript := strings.CutSuffix(name, " call")
	languages := scripts[s.Method][s.Distance]
	if s.Distance.IsPrepared() {
		languages = scripts[s.Method][engine.Euclidean]
	}
	if s.Distance == engine.Correlation && s.Traits().Probabilities {
		languages = "Python" // centred rows have a singular covariance, which mclust refuses
	}
	switch {
	case isScript && !slices.Contains(strings.Fields(languages), language):
		if err == nil || d.notice == nil || !d.notice.Warning {
			t.Errorf("%s is not refused:\n%s\n%s", name, d.plain(), content)
		}
	case len(content) == 0:
		t.Errorf("%s is not written: %v\n%s", name, err, d.plain())
	case isScript && s.Distance == engine.Manhattan && !regexp.MustCompile("manhattan|cityblock").Match(content):
		t.Errorf("%s does not name the distance:\n%s", name, content)
	case utf8.Valid(content):
		methodtest.CheckWords(t, s, name, string(content))
	}
	return name
}
