package tree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods/tree"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

func TestCallsOfATree(t *testing.T) {
	table := analysistest.File(t, "distances.txt", "a 0\nb 9 0\nc 3 7 0\n")
	for _, c := range []struct{ data, changes, inR, inPython string }{
		{"ruspini", "k=4", `hclust(dist(x), method = "ward.D2")`, `fcluster(tree, 4, criterion="maxclust")`},
		{"ruspini", "linkage=average distance=manhattan height=50", "cutree(tree, h = 50)", `linkage(pdist(x, "cityblock"), method="average")`},
		{table, "distance=given linkage=single k=2", `hclust(x, method = "single")`, `linkage(squareform(x), method="single")`},
	} {
		fit := scripttest.Fit(t, c.data, "method=hierarchical "+c.changes)
		for want, language := range map[string]*script.Language{c.inR: script.R, c.inPython: script.Python} {
			got, err := language.Script(t.Context(), tree.Method{}, fit)
			analysistest.Must(t, err)
			if !strings.Contains(got, want) {
				t.Errorf("want %s in\n%s", want, got)
			}
		}
	}
}

// At k = 4 the median tree of these data is cut at an inversion.
func TestCallsGiveTheClustersOfEveryLinkage(t *testing.T) {
	scripttest.InFolder(t)
	var inR, inPython []string
	for _, changes := range []string{
		"linkage=ward.D k=4", "linkage=ward.D distance=manhattan height=9", "linkage=weighted k=5", "linkage=centroid k=9",
		"linkage=median k=4", "linkage=median height=2.38", "linkage=divisive k=6", "linkage=divisive height=3",
		"like=r k=3", "like=sklearn k=6", "like=sklearn linkage=single distance=manhattan k=6",
	} {
		fit := scripttest.Fit(t, "usarrests", "method=hierarchical scale=z "+changes)
		labels, k := scripttest.Labels(fit), len(fit.Result.Sizes)
		code, err := script.R.Script(t.Context(), tree.Method{}, fit)
		analysistest.Must(t, err)
		inR = append(inR, code+fmt.Sprintf("\nstopifnot(max(fit) == %d, sum(table(fit, c(%s)) > 0) == %[1]d)\n", k, labels))
		code, err = script.Python.Script(t.Context(), tree.Method{}, fit)
		if strings.Contains(changes, "divisive") {
			if err == nil || !strings.Contains(err.Error(), "R code") {
				t.Errorf("%s: got %v, want a refusal", changes, err)
			}
			continue
		}
		analysistest.Must(t, err)
		code += fmt.Sprintf("\nwant = [%s]\nassert len(set(fit)) == len(set(zip(fit, want))) == %d\n", labels, k)
		if fit.Settings.LikeSklearn() {
			code += "assert list(fit) == want\n"
		}
		inPython = append(inPython, code)
	}
	t.Run("R", func(t *testing.T) { scripttest.Run(t, script.R, inR) })
	t.Run("Python", func(t *testing.T) { scripttest.Run(t, script.Python, inPython) })
}
