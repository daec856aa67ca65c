package dbscan_test

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/methods/dbscan"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

func TestDBSCANsCalls(t *testing.T) {
	for _, c := range []struct{ data, changes, r, python string }{
		{"rings", "", "dbscan::dbscan(x, eps = 1.3, minPts = 5)", "DBSCAN(eps=1.3, min_samples=5).fit(x)"},
		{"ruspini", "distance=manhattan eps=12.5 min-points=3", `dbscan(dist(x, method = "manhattan"), eps = 12.5, minPts = 3)`, `min_samples=3, metric="manhattan")`},
		{"iris", "eps=0.3", "Rounding decides", "from sklearn.cluster import DBSCAN"},
	} {
		fit := scripttest.Fit(t, c.data, "method=dbscan "+c.changes)
		for want, language := range map[string]*script.Language{c.r: script.R, c.python: script.Python} {
			if code, err := language.Script(t.Context(), dbscan.Method{}, fit); err != nil || !strings.Contains(code, want) {
				t.Errorf("%s %s: want %s in\n%s%v", c.data, c.changes, want, code, err)
			}
		}
	}
}
