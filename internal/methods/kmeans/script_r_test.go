package kmeans_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
	"github.com/kstep/kstep/internal/text"
)

var callsForR = []struct{ data, changes, has string }{
	{"iris", "k=3 seed=42 like-r", "x <- iris[, c(\"Sepal.Length\", \"Sepal.Width\", \"Petal.Length\", \"Petal.Width\")]\nset.seed(42)\nfit <- kmeans(x, centers = 3)\nfit\n"},
	{"iris", "k=5 seed=-7 nstart=20 algorithm=macqueen", `kmeans(x, centers = 5, nstart = 20, iter.max = 300, algorithm = "MacQueen")`},
	{"iris", "k=4 init=kmeans++ nstart=5", "# kmeans cannot draw this kmeans++ start"},
	{"iris", "k=7 refine", "# kmeans cannot refine"},
	{"iris", "k=3 columns=3,4 seed=4711 init=random-partition", "start <- matrix(c("},
	{"usarrests", "k=4 seed=123 scale=z like=r-3.5", `set.seed(123, sample.kind = "Rounding")`},
	{"usarrests", "k=6 seed=123 like=r", "set.seed(123)\n"},
	{"usarrests", "k=6 scale=z like=sklearn init=random-points", "x <- scale(x) * sqrt(nrow(x) / (nrow(x) - 1))"},
	{"faithful", "k=3 scale=range", "x <- apply(x, 2, "},
	{"usarrests", "k=4 scale=z like-r", "x <- scale(x)\n"},
	{"ruspini", "k=4 init=farthest", "cluster::ruspini"},
	{"penguins", "scale=z start-rows=5,200,300", "x <- na.omit(x)\nx <- scale(x)\nstart <- x[c(4, 199, 298), , drop = FALSE]"},
	{"overlapping", "start-rows=127,27,199,168", "# First, in a shell: kstep data overlapping > overlapping.csv"},
	{"line", "centers=0;5;9", "drop = FALSE]\nstart <- matrix(c(0, 5, 9), nrow = 3, byrow = TRUE)"},
	{"line", "start-rows=1,2,3", "start <- as.matrix(x)[c(1, 2, 3), , drop = FALSE]"},
	{"line", "centers=4", "centers = 1"},
	{"moons", "k=2 max-iter=1", "iter.max = 1"},
}

func TestRCall(t *testing.T) {
	scripttest.InFolder(t)
	for _, call := range callsForR {
		code, err := script.R.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, call.data, call.changes))
		if err != nil || !strings.Contains(code, call.has) {
			t.Errorf("%q %s: want %s in\n%s%v", call.data, call.changes, call.has, code, err)
		}
	}
}

func TestRCallSaysWhyRCannot(t *testing.T) {
	for _, test := range []struct{ data, changes, want string }{
		{"line", "k=3 algorithm=exact", "no exact algorithm"},
		{"iris", "k=3 stop=shift", "no shift rule"},
		{"iris", "k=3 like=sklearn tol=1", "no relative rule"},
		{"iris", "k=3 like=sklearn max-iter=1", "once more"},
		{"overlapping", "k=4 init=random-partition", "empty cluster"},
		{analysistest.File(t, "three.csv", "v\n1\n2\n6\n"), "k=3 like-r", "as many clusters as rows"},
	} {
		if _, err := script.R.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, test.data, test.changes)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.changes, err, test.want)
		}
	}
}

func TestRRepeatsEachCall(t *testing.T) {
	scripttest.InFolder(t)
	var programs []string
	for _, call := range callsForR {
		fit := scripttest.Fit(t, call.data, call.changes)
		code, err := script.R.Script(t.Context(), kmeans.Method{}, fit)
		analysistest.Must(t, err)
		const check = "stopifnot(identical(as.numeric(fit$cluster), c(%s)), all.equal(fit$tot.withinss, %s))\n"
		programs = append(programs, code+fmt.Sprintf(check, scripttest.Labels(fit), text.Exact(fit.Result.WithinSS)))
	}
	scripttest.Run(t, script.R, programs)
}
