package spectral_test

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/methods/spectral"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
)

func TestEachStepIsToldAndDrawnOnItsOwnAxes(t *testing.T) {
	problem, s := analysistest.Prepare(t, "moons", "method=spectral k=3")
	run, err := problem.NewRun(t.Context(), s, nil)
	analysistest.Must(t, err)
	plane, err := scene.NewPlane(t.Context(), problem, s)
	analysistest.Must(t, err)
	for _, c := range []struct {
		step               int
		says, axis         string
		links, centers, at int
	}{
		{0, "2 pieces, fewer than k = 3", "x", 1561, 0, 1},
		{2, "come apart", "on the way to the eigenvectors", 1561, 0, 2},
		{3, "Well-linked points", "eigenvector 2", 0, 0, 2},
		{5, "joined its nearest centroid", "eigenvector 2", 0, 3, 4},
		{999, "They cut 10 links, out of 1,561.", "x", 0, 0, 6},
	} {
		frame, err := run.Frame(t.Context(), c.step)
		analysistest.Must(t, err)
		methodtest.SaysInOrder(t, methods.Narrate(problem, s, frame).String(), c.says)
		drawn := methods.Scene(plane, frame, s)
		if drawn.XLabel != c.axis || len(drawn.Outlines) != c.links || len(drawn.Centroids) != c.centers {
			t.Errorf("step %d: %d links and %d centroids along %q", c.step, len(drawn.Outlines), len(drawn.Centroids), drawn.XLabel)
		}
		if code := (spectral.Method{}).Pseudocode(method.Moment{Frame: frame, Problem: problem, Settings: s}); code.Present != c.at {
			t.Errorf("step %d is at line %d of the pseudocode", c.step, code.Present)
		}
	}
}

func TestArbitraryClustersGetARemedyThatWorks(t *testing.T) {
	notes := func(data, changes string) string {
		return strings.Join(spectral.Method{}.Notes(scripttest.Fit(t, data, "method=spectral k=2 "+changes)), "\n")
	}
	for _, c := range []struct{ data, changes, says, remedy string }{
		{"ruspini", "", "in 3 pieces, more than k = 2", "neighbors=20"},
		{"ruspini", "", "Use -k 3 or --neighbors 20.", "k=3"},
		{"rings", "neighbors=3", "Use --neighbors 6.", "neighbors=6"},
		{"1,2,3,10,11,12", "neighbors=9", "linked to every other, so the graph favours no clusters: use --neighbors 3", "neighbors=3"},
		{"1,2,3,10,11,12", "", "Took --neighbors 3", "neighbors=3"},
	} {
		methodtest.SaysInOrder(t, notes(c.data, c.changes), c.says)
		if left := notes(c.data, c.remedy); left != "" {
			t.Errorf("%s with %s still has %q", c.data, c.remedy, left)
		}
	}
}

func TestThePythonCallBuildsTheSameGraph(t *testing.T) {
	for changes, want := range map[string]string{
		"neighbors=12":       `SpectralClustering(n_clusters=2, affinity="nearest_neighbors", n_neighbors=12,`,
		"distance=manhattan": `kneighbors_graph(x, 10, metric="manhattan", include_self=True)`,
	} {
		code, err := script.Python.Script(t.Context(), spectral.Method{}, scripttest.Fit(t, "moons", "method=spectral k=2 "+changes))
		analysistest.Must(t, err)
		methodtest.SaysInOrder(t, code, want)
	}
}

func TestARowWithGapsDoesNotMergeTheRowsThatItMatches(t *testing.T) {
	fit := scripttest.Fit(t, "penguins", "method=spectral k=3 distance=gower")
	linked := map[int32]bool{}
	for _, link := range fit.Result.Embedding.Links {
		linked[link[0]], linked[link[1]] = true, true
	}
	if want := fit.Problem.Data.Distinct(1000); len(linked) != want {
		t.Errorf("%d rows have links, but %d differ", len(linked), want)
	}
}
