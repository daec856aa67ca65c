package tree_test

import (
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
