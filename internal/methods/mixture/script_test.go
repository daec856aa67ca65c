package mixture_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
	"github.com/kstep/kstep/internal/text"
)

var mixtureCalls = [][2]string{
	{"iris", "k=3"},
	{"iris", "k=4 covariance=diag scale=z"},
	{"iris", "k=3 covariance=tied like=sklearn-1.2 seed=5"},
	{"faithful", "k=3 covariance=spherical max-iter=4"},
	{"penguins", "k=3"},
	{"line", "k=3"},
	{"line", "k=1 covariance=tied"},
	{"faithful", "centers=2,60;4,70 variances=1,2,2,30;0.5,40 weights=1/3,2/3"},
	{"{1,2,4,5,9,11,12,15}", "centers=4;6 variances=2 covariance=spherical"},
}

// checkedMixtureCalls returns each call, followed by a check that takes the labels and the log-likelihood.
func checkedMixtureCalls(t *testing.T, language *script.Language, check string) (calls []string) {
	scripttest.InFolder(t)
	tiny := "a,b\n"
	for i := range 60 {
		tiny += fmt.Sprintf("%de-9,%de-6\n", i*37%101+i%2*150, i*i%89+i%2*70)
	}
	for _, call := range append(mixtureCalls, [2]string{analysistest.File(t, "tiny.csv", tiny), "k=2"}) {
		fit := scripttest.Fit(t, call[0], "method=gmm "+call[1])
		code, err := language.Script(t.Context(), mixture.Method{}, fit)
		analysistest.Must(t, err)
		calls = append(calls, code+fmt.Sprintf(check, scripttest.Labels(fit), text.Exact(fit.Result.EM.LogLik)))
	}
	return calls
}

func TestPythonRepeatsAMixture(t *testing.T) {
	calls := checkedMixtureCalls(t, script.Python, "assert list(fit.predict(x) + 1) == [%s] and "+
		"abs((loglik if 'loglik' in dir() else fit.score(x) * len(x)) / %s - 1) < 1e-9\n")
	if want := `# GaussianMixture(3, covariance_type="tied", tol=0.001, max_iter=100, random_state=5)`; !strings.Contains(calls[2], want) {
		t.Errorf("want %s in\n%s", want, calls[2])
	}
	scripttest.Run(t, script.Python, calls)
}

func TestRRepeatsAMixture(t *testing.T) {
	if _, err := script.R.Script(t.Context(), mixture.Method{}, scripttest.Fit(t, "{1,2,3,20}", "method=gmm start-rows=1,4")); err == nil || !strings.Contains(err.Error(), "adds nothing") {
		t.Errorf("a collapsed component: %v", err)
	}
	calls := checkedMixtureCalls(t, script.R, "stopifnot(map(fit$z) == c(%s), all.equal(fit$loglik, %s, tolerance = 1e-6))\n")
	scripttest.Run(t, script.R, calls)
}

// sumsFile has a column that is the sum of two others, so that only the ridge keeps a covariance invertible.
func sumsFile(t *testing.T, unit int) string {
	rows := "a,b,sum,d\n"
	for i := range 60 {
		a, b := (i*37%101+i%2*300)*unit, i*i%89*unit
		rows += fmt.Sprintf("%d,%d,%d,%d\n", a, b, a+b, i*i*i%53)
	}
	return analysistest.File(t, "sums.csv", rows)
}

func TestPythonRepeatsANearlySingularMixture(t *testing.T) {
	scripttest.InFolder(t)
	huge := sumsFile(t, 100_000)
	_, err := script.Python.Script(t.Context(), mixture.Method{}, scripttest.Fit(t, huge, "method=gmm k=2 like=sklearn"))
	if err == nil || !strings.Contains(err.Error(), "set scale to z") {
		t.Errorf("huge dependent columns: got %v", err)
	}
	var programs []string
	for data, changes := range map[string]string{
		"penguins":             "encode=sex,island missing=median scale=z",
		"penguins.csv":         "encode=sex,island covariance=tied",
		sumsFile(t, 1):         "",
		huge:                   "scale=z like=sklearn",
		sumsFile(t, 1_000_000): "",
	} {
		fit := scripttest.Fit(t, data, "method=gmm k=2 "+changes)
		code, err := script.Python.Script(t.Context(), mixture.Method{}, fit)
		analysistest.Must(t, err)
		programs = append(programs, code+"assert list(fit.predict(x) + 1) == ["+scripttest.Labels(fit)+"]\n")
	}
	scripttest.Run(t, script.Python, programs)
}
