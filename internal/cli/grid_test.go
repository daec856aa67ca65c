package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
)

// lacks has, for each method, the commands that it is refused and why. Every other command has to give a result.
// The leader algorithm is the one that the test of internal/methods adds.
var lacks = map[engine.Method]map[string]string{
	engine.KMeans:       {"tree": "builds no tree"},
	engine.Hierarchical: {"restarts": "the starts of k-means", "predict": "no centres", "sample": "outside its sample"},
	engine.GMM:          {"tree": "builds no tree", "restarts": "the starts of k-means", "gap": "not judged by the elbow"},
	engine.PAM:          {"tree": "builds no tree", "restarts": "the starts of k-means"},
	engine.DBSCAN: {
		"tree": "builds no tree", "restarts": "the starts of k-means", "gap": "not judged by the elbow", "predict": "no centres", "sample": "outside its sample",
	},
	engine.Spectral: {
		"tree": "builds no tree", "restarts": "the starts of k-means", "gap": "not judged by the elbow",
		"predict": "no centres", "sample": "outside its sample", "steps": "cannot work out the steps of spectral",
	},
	"leader": {
		"tree": "builds no tree", "restarts": "the starts of k-means", "gap": "not judged by the elbow", "predict": "no centres", "sample": "outside its sample",
		"steps": "cannot work out the steps of the leader algorithm", "choose": "the leader algorithm finds the number of clusters itself",
	},
}

// everyCommand has the calls of each kind. K stands for the flag -k, if the method takes it.
var everyCommand = map[string][]string{
	"fit":      {"fit K --stability", "fit K --json", "fit K --labels -", "fit K --force --labels out.xlsx"},
	"sample":   {"fit K --sample 9 --labels -"},
	"steps":    {"steps K", "steps K --json", "steps K -o out.md", "steps K -o out.tex", "steps K -o out.html"},
	"choose":   {"choose", "choose --json", "plot --panel elbow -o -"},
	"gap":      {"choose --gap"},
	"restarts": {"restarts K", "restarts K --json"},
	"compare":  {"compare K", "compare K --json"},
	"scaled":   {"compare K --versus scale=z"},
	"plot":     {"plot K -o -", "plot K --step start -o -"},
	"tree":     {"plot K --panel tree -o -"},
	"report":   {"report K -o -"},
}

// refusalOf is the reason for which a kind of command is refused, or "".
func refusalOf(s settings.Settings, kind string) string {
	if kind == "gap" && s.Distance == engine.Gower || kind == "scaled" && !s.Applies(settings.Scale) {
		return "does not apply to the " + string(s.Distance) + " distance"
	}
	return lacks[s.Method][kind]
}

func TestEveryMethodAndDistanceInEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	methodtest.EachPair(t, func(t *testing.T, s settings.Settings) {
		data := methodtest.DataFor(t, s)
		call := func(command string) outcome {
			k := ""
			if s.Traits().K {
				k = "-k 2"
			}
			return kstep(t, fmt.Sprintf("%s %s --method %s --distance %s", strings.Replace(command, "K", k, 1), data, s.Method, s.Distance))
		}
		if reason := methodtest.Refusal(s); reason != "" {
			call("fit K").refused(t, exitUsage, reason)
			return
		}
		check := func(kind, command string, got outcome) {
			if reason := refusalOf(s, kind); reason != "" {
				got.refused(t, max(got.status, exitFailed), reason)
				return
			}
			output := got.ok(t)
			if _, file, ok := strings.Cut(command, "-o out"); ok {
				output = read(t, "out"+file)
			}
			if output == "" {
				t.Errorf("%s gave nothing", command)
			}
			if kind != "compare" && kind != "scaled" { // which also describes k-means
				methodtest.CheckWords(t, s, command, output+got.err)
			}
		}
		for kind, commands := range everyCommand {
			for _, command := range commands {
				check(kind, command, call(command))
			}
		}
		saved := call("fit K --json").ok(t)
		predicted := piped(t, saved, "predict - "+data)
		check("predict", "predict", predicted)
		if want := decode[preparedFit](t, saved).Cluster; predicted.status == exitDone && !slices.Equal(lastCells(predicted.out), want) {
			t.Errorf("predict gives %v for the fitted rows, which have %v", lastCells(predicted.out), want)
		}
		name := methods.Words(s).Name
		expectIn(t, strings.ToLower(call("fit K").ok(t)), strings.ToLower(name))
		expectIn(t, call("report K -o -").ok(t), strings.TrimPrefix(strings.TrimPrefix(name, "a "), "the "))
	})
}
