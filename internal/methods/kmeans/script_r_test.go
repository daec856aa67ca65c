package kmeans_test

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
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
	{"line", "centers=4", "centers = 1"},
	{"moons", "k=2 max-iter=1", "iter.max = 1"},
	{"plain.csv", "k=2", `read.csv("plain.csv", na.strings = c("NA", "?"))[, c(2, 3)]`},
	{"plain.csv", "columns=y,same,x scale=z centers=1,7,1;9,7,9", "scale(x, center = "},
	{"large.csv", "k=2 scale=range", "diff(as.double(range(v)))"},
	{"iris", "k=3 exclude=1,Sepal.Width", `x <- iris[, c("Petal.Length", "Petal.Width")]`},
	{"penguins", "k=4 drop-rows=1,9 encode=island,sex missing=median clip=2.5 log=body_mass_g scale=z components=3", "x <- x[-c(1, 9), , drop = FALSE]"},
	{"penguins", "k=3 encode=year,sex log=all scale=range", "c(2007, 2008, 2009), \"==\""},
	{"iris", "encode=Species columns=1 centers=5,1,0,0;6,0,0.5,0.5", "as.matrix(x[c(1)])"},
	{"usarrests", "clip=10 log=all scale=z components=2 centers=2,60,50,9;12,280,70,30 max-iter=50", "x <- log1p(x)"},
	{"faithful", "k=3 scale=z components=1 init=random-partition", "prcomp(x, rank. = 1)"},
	{"kinds.csv", "k=2 encode=kind missing=mean log=x", "na.strings = c(\"NA\", \"\")"},
	{"kinds.csv", "k=2 encode=kind drop-rows=2 clip=20", "quantile(v, c(0.2, 0.8))"},
	{"kinds.csv", "k=2 encode=answer missing=median drop-rows=1 scale=z", "c(2.5, NA, "},
	{"bare.txt", "k=2", `read.delim("bare.txt", header = FALSE)`},
	{"comma.csv", "k=2 scale=z", `read.csv2("comma.csv")`},
	{"money.csv", "k=2", "c(1200.5, 950, 20.25, 35, 10)"},
	{"iris.csv", "k=3 sample=40", "x <- cbind("},
	{"~a\"b\\c\x1b'); q(.csv", "k=2", `read.csv("./~a\"b\\c\x1b'); q(.csv")`},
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

// TestRRepeatsEachCall runs only where R is installed, with the packages that the calls name.
func TestRRepeatsEachCall(t *testing.T) {
	if exec.Command("Rscript", "-e", "library(cluster); library(palmerpenguins)").Run() != nil {
		t.Skip("needs R, with cluster and palmerpenguins")
	}
	scripttest.InFolder(t)
	var program strings.Builder
	for i, call := range callsForR {
		fit := scripttest.Fit(t, call.data, call.changes)
		code, err := script.R.Script(t.Context(), kmeans.Method{}, fit)
		analysistest.Must(t, err)
		fmt.Fprintf(&program, "cat('call', %d, '\\n')\ninvisible(local({\n%s", i, code)
		fmt.Fprintf(&program, "stopifnot(identical(as.numeric(fit$cluster), c(%s)), all.equal(fit$tot.withinss, %s))\n}))\n",
			scripttest.Labels(fit), text.Exact(fit.Result.WithinSS))
	}
	output, err := exec.Command("Rscript", analysistest.File(t, "calls.R", program.String())).CombinedOutput()
	if err != nil || !strings.Contains(string(output), fmt.Sprint("call ", len(callsForR)-1)) {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestRCallSaysWhyRCannot(t *testing.T) {
	large := analysistest.File(t, "large.csv", "price\n"+strings.Repeat("$1.50\n$2.50\n", 25_001))
	for _, test := range []struct{ data, changes, want string }{
		{"line", "k=3 algorithm=exact", "no exact algorithm"},
		{"iris", "k=3 stop=shift", "no shift rule"},
		{"iris", "k=3 like=sklearn tol=1", "no relative rule"},
		{"iris", "k=3 like=sklearn max-iter=1", "once more"},
		{"overlapping", "k=4 init=random-partition", "empty cluster"},
		{analysistest.File(t, "three.csv", "v\n1\n2\n6\n"), "k=3 like-r", "as many clusters as rows"},
		{large, "k=2", "too many to write out"},
	} {
		if _, err := script.R.Script(t.Context(), kmeans.Method{}, scripttest.Fit(t, test.data, test.changes)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.changes, err, test.want)
		}
	}
}

func TestCheckingAFileForRCanBeCancelled(t *testing.T) {
	fit := scripttest.Fit(t, analysistest.File(t, "points.csv", "size,a|b\n1,1\n2,1\nNA,2\n4,3\n5,4\n"), "k=2")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := script.R.Script(ctx, kmeans.Method{}, fit); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
