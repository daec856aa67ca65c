package kmeans_test

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
	"github.com/kstep/kstep/internal/text"
)

var callsForPython = []struct{ data, changes, has string }{
	{"iris", "k=3 seed=42 like=sklearn", "# KMeans(n_clusters=3, n_init=1, random_state=42)\n# From version 1.3"},
	{"iris", "k=3 seed=42 like=sklearn", "start = np.asarray(x)[[56, 37, 59]]\nfit = KMeans(n_clusters=3, init=start, n_init=1).fit(x)"},
	{"usarrests", "k=4 seed=0 like=sklearn-1.2 scale=z", "x = StandardScaler().fit_transform(x)\n# KMeans(n_clusters=4, n_init=10, random_state=0)\n# Up to"},
	{"moons", "k=5 like=sklearn-1.2 init=random-points tol=0.05", `# KMeans(n_clusters=5, init="random", n_init=10, random_state=1, tol=0.05)`},
	{"moons", "k=2 like=sklearn max-iter=1", "n_init=1, max_iter=1)"},
	{"moons", "k=7 refine", "# KMeans cannot refine"},
	{"iris", "k=3 columns=3,4 seed=4711 init=random-partition", "start = np.array([["},
	{"faithful", "k=3 scale=range", "MinMaxScaler().fit_transform(x)\n# KMeans cannot draw this random-points start"},
	{"penguins", "scale=z start-rows=5,200,300", "x = x.dropna()\nx = (x - x.mean()) / x.std()"},
	{"line", "centers=4", "start = np.array([[4]])\nfit = KMeans(n_clusters=1, init=start, n_init=1, tol=0)"},
}

func TestPythonCall(t *testing.T) {
	scripttest.InFolder(t)
	for _, call := range callsForPython {
		code, err := script.Python.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, call.data, call.changes))
		if err != nil || !strings.Contains(code, call.has) {
			t.Errorf("%q %s: want %s in\n%s%v", call.data, call.changes, call.has, code, err)
		}
	}
}

// TestPythonRepeatsEachCall runs only where pandas and scikit-learn are installed.
// Where their version is the one that a call's comment names, it runs that call too.
func TestPythonRepeatsEachCall(t *testing.T) {
	version, err := exec.Command("python3", "-c", "import pandas, sklearn; print(sklearn.__version__)").Output()
	if err != nil {
		t.Skip("needs Python, with pandas and scikit-learn")
	}
	seeded := regexp.MustCompile(`# (KMeans\(.*)\n# From`)
	if regexp.MustCompile(`^(0|1\.[012])\.`).Match(version) {
		seeded = regexp.MustCompile(`# (KMeans\(.*)\n# Up to`)
	}
	scripttest.InFolder(t)
	var programs []string
	for _, call := range callsForPython {
		fit := scripttest.Fit(t, call.data, call.changes)
		code, err := script.Python.Script(t.Context(), kmeans.Method{}, fit)
		analysistest.Must(t, err)
		check := fmt.Sprintf("assert list(fit.labels_ + 1) == [%s] and abs(fit.inertia_ / %s - 1) < 1e-9\n",
			scripttest.Labels(fit), text.Exact(fit.Result.WithinSS))
		if match := seeded.FindStringSubmatch(code); match != nil {
			check += fmt.Sprintf("fit = %s.fit(x)\n%sassert fit.n_iter_ == %d\n", match[1], check, fit.Result.Iterations)
		}
		programs = append(programs, code+check)
	}
	scripttest.Run(t, script.Python, programs)
}

func TestPythonCallWarnsOfATie(t *testing.T) {
	points := analysistest.File(t, "points.csv", "v\n0.1\n0.2\n0.3\n0.9\n")
	for start, tied := range map[string]bool{"1,3": true, "1,4": false} {
		code, err := script.Python.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, points, "start-rows="+start))
		if err != nil || strings.Contains(code, "# Row 2 is equally near") != tied {
			t.Errorf("from rows %s:\n%s%v", start, code, err)
		}
	}
}

func TestPythonCallSaysWhyPythonCannot(t *testing.T) {
	for _, test := range []struct{ data, changes, want string }{
		{"iris", "k=3 like-r", "no hartigan-wong algorithm"},
		{"iris", "k=3 distance=manhattan", "only Euclidean"},
		{"iris", "k=3 stop=shift", "no shift rule"},
		{"iris", "k=3 max-iter=1", "once more"},
		{"overlapping", "k=4 init=random-partition", "empty cluster"},
	} {
		if _, err := script.Python.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, test.data, test.changes)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.changes, err, test.want)
		}
	}
}
