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
	{"plain.csv", "k=2", `pd.read_csv("plain.csv", na_values=["?"]).iloc[:, [1, 2]]`},
	{"plain.csv", "columns=y,same,x scale=z centers=1,7,1;9,7,9", "x = (x - ["},
	{"large.csv", "k=2 scale=range", "MinMaxScaler"},
	{"penguins", "k=4 drop-rows=1,9 encode=island,sex missing=median clip=2.5 log=body_mass_g scale=z components=3", "x = x.drop(index=[0, 8])"},
	{"penguins", "k=3 encode=year,sex log=all scale=range", "[2007, 2008, 2009])"},
	{"iris", "encode=Species columns=1 centers=5,1,0,0;6,0,0.5,0.5", "pd.read_csv(\"iris.csv\")"},
	{"usarrests", "clip=10 log=all scale=z components=2 centers=2,60,50,9;12,280,70,30 max-iter=50", "x = np.log1p(x)"},
	{"faithful", "k=3 scale=z components=1 init=random-partition", "PCA(n_components=1,"},
	{"kinds.csv", "k=2 encode=kind missing=mean log=x", "x.fillna(x.mean())"},
	{"kinds.csv", "k=2 encode=kind drop-rows=2 clip=20", "v.quantile([0.2, 0.8])"},
	{"kinds.csv", "k=2 encode=answer missing=median drop-rows=1 scale=z", "[2.5, np.nan, "},
	{"bare.txt", "k=2", `pd.read_csv("bare.txt", header=None, sep="\t")`},
	{"comma.csv", "k=2 scale=z", `sep=";", decimal=","`},
	{"odd.csv", "k=2 columns=1,2,3 scale=z", `na_values=["n/a", "-"], float_precision="round_trip"`},
	{"rows.json", "k=2", `"a\"\\": [1, 8, 9.5],`},
	{"money.csv", "k=2", `"price": [1200.5, 950, 20.25, 35, 10],`},
	{"~a\"b\\c\x1b'); q(.csv", "k=2", `read_csv("./~a\"b\\c\x1b'); q(.csv")`},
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
	const python = "/usr/bin/python3"
	version, err := exec.Command(python, "-c", "import pandas, sklearn; print(sklearn.__version__)").Output()
	if err != nil {
		t.Skip("needs Python, with pandas and scikit-learn")
	}
	seeded := regexp.MustCompile(`# (KMeans\(.*)\n# From`)
	if regexp.MustCompile(`^(0|1\.[012])\.`).Match(version) {
		seeded = regexp.MustCompile(`# (KMeans\(.*)\n# Up to`)
	}
	scripttest.InFolder(t)
	var program strings.Builder
	for i, call := range callsForPython {
		fit := scripttest.Fit(t, call.data, call.changes)
		code, err := script.Python.Script(t.Context(), kmeans.Method{}, fit)
		analysistest.Must(t, err)
		check := fmt.Sprintf("assert list(fit.labels_ + 1) == [%s] and abs(fit.inertia_ / %s - 1) < 1e-9\n",
			scripttest.Labels(fit), text.Exact(fit.Result.WithinSS))
		if match := seeded.FindStringSubmatch(code); match != nil {
			check += fmt.Sprintf("fit = %s.fit(x)\n%sassert fit.n_iter_ == %d\n", match[1], check, fit.Result.Iterations)
		}
		// Each call has names of its own, so that none lives on another's imports.
		fmt.Fprintf(&program, "print('call', %d)\nexec(open(%q, encoding='utf-8').read(), {})\n", i, analysistest.File(t, "call.py", code+check))
	}
	output, err := exec.Command(python, analysistest.File(t, "calls.py", program.String())).CombinedOutput()
	if err != nil || !strings.Contains(string(output), fmt.Sprint("call ", len(callsForPython)-1)) {
		t.Errorf("%v\n%s", err, output)
	}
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
