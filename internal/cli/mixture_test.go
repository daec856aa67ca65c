package cli

import (
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const storedMixture = "../../testdata/fit-format-2-mixture.json"

type mixtureFit struct {
	Format      int
	LogLik, BIC float64
	Size        []int
	Covariances any
}

// The values are scikit-learn's, from the same k-means clusters.
func TestMixturesOfIris(t *testing.T) {
	for kind, want := range map[string]struct {
		logLik, bic float64
		size, shape []int
	}{
		"full":      {-180.1854776, 580.8389081, []int{50, 45, 55}, []int{3, 4, 4}},
		"diag":      {-307.1775717, 744.6316611, []int{50, 64, 36}, []int{3, 4}},
		"spherical": {-384.3140951, 853.8089902, []int{50, 62, 38}, []int{3}},
		"tied":      {-256.3540432, 632.9633335, []int{50, 49, 51}, []int{4, 4}},
	} {
		inFolderWith(t, nil)
		fit := "fit iris --method gmm --start-rows 1,51,101 --tol 1e-10 --covariance " + kind
		saved := kstep(t, fit+" --json --labels labels.csv").ok(t)
		got := decode[mixtureFit](t, saved)
		var shape []int
		for list, ok := got.Covariances.([]any); ok; list, ok = list[0].([]any) {
			shape = append(shape, len(list))
		}
		if got.Format != 2 || math.Abs(got.LogLik-want.logLik) > 1e-6 || math.Abs(got.BIC-want.bic) > 1e-6 || !slices.Equal(got.Size, want.size) || !slices.Equal(shape, want.shape) {
			t.Errorf("%s: got %+v", kind, got)
		}
		expect(t, piped(t, saved, "predict - iris").ok(t), read(t, "labels.csv"))
		expectIn(t, kstep(t, fit).ok(t), "log-likelihood = "+strconv.FormatFloat(want.logLik, 'g', 7, 64))
	}
}

// The probabilities are from SciPy's multivariate_normal. The first row is nearer the mean of cluster 1.
func TestAStoredMixtureGivesTheLikeliestCluster(t *testing.T) {
	out := piped(t, "eruptions,waiting\n3,65\n2.2,85\n3,\n1e300,1\n", "predict "+storedMixture+" -").ok(t)
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if err != nil || len(rows) != 5 {
		t.Fatalf("%v:\n%s", err, out)
	}
	expectIn(t, out, "eruptions,waiting,probability,cluster\n", "\n3,,,\n1e300,1,,\n")
	for i, want := range []struct {
		probability float64
		cluster     string
	}{{0.78429781, "2"}, {0.94905958, "1"}} {
		if got, _ := strconv.ParseFloat(rows[i+1][2], 64); math.Abs(got-want.probability) > 1e-8 || rows[i+1][3] != want.cluster {
			t.Errorf("got %v, want %v", rows[i+1], want)
		}
	}
	expectIn(t, piped(t, "eruptions;waiting\n2,2;85\n", "predict "+storedMixture+" -").ok(t), "2,2;85;0,949")
}

func TestPredictRefusesADamagedMixtureAndMethodsWithoutCentres(t *testing.T) {
	saved := read(t, storedMixture)
	for _, change := range [][3]string{
		{`"method": "gmm"`, `"method": "optics"`, `the method "optics"`},
		{`"method": "gmm"`, `"lost": "gmm"`, "method is not that of its settings"},
		{`"weights"`, `"lost"`, "a weight above 0"},
		{`"weights": [`, `"weights": [-`, "a weight above 0"},
		{`"covariances"`, `"lost"`, "covariances do not suit"},
		{`"covariance": "full"`, `"covariance": "diag"`, "covariances do not suit"},
		{`[[0.053`, `[[0, 0.053`, "covariances do not suit"},
		{`[[0.053`, `[[0.00053`, "impossible"},
		{`"distance": "euclidean"`, `"distance": "given"`, "given distances"},
	} {
		piped(t, strings.Replace(saved, change[0], change[1], 1), "predict - faithful").refused(t, exitFailed, change[2])
	}
	piped(t, kstep(t, "fit iris --method dbscan --json").ok(t), "predict - iris").refused(t, exitFailed, "DBSCAN, which has no centres")
}

func TestBICChoosesAMixture(t *testing.T) {
	got := decode[struct {
		Rows []struct{ BIC float64 }
		Best struct{ BIC int }
	}](t, kstep(t, "choose faithful --method gmm --k-max 3 --json").ok(t))
	if got.Best.BIC != 2 || math.Abs(got.Rows[1].BIC-2322.1917) > 1e-3 { // scikit-learn's
		t.Errorf("got %+v", got)
	}
	expectIn(t, kstep(t, "choose faithful --method gmm --k-max 3").ok(t), "BIC chooses k = 2.")
	expectIn(t, kstep(t, "choose faithful --method gmm --k-max 2").ok(t), "For BIC, 2 is only the largest k tried")
	expectIn(t, kstep(t, "choose {1,2,3,4,20} --method gmm --k-max 3").err, "At k = 2 and 3 a component has no spread")
}

func TestAFaultyMixtureSaysWhy(t *testing.T) {
	for data, want := range map[string]string{
		"{1,2,3,4,20} --start-rows 1,5":                      "Component 2 has no spread",
		"{1e-9,2e-9,7e-9,9e-9} -k 2 --like sklearn":          "hardly varies",
		"(1,5),(2,5),(7,5),(9,5) -k 2 --columns 1,2":         "is constant",
		"(1,2),(2,4),(3,6),(8,16),(9,18) --start-rows 1,4":   "use fewer columns",
		"{1,2,3,7,8,9} --centers 2;8;90 --empty keep":        "No row is likeliest in component 3",
		"{1,2,3,5,7,8,9} --centers 2;8 --max-iter 1 --tol 0": "did not converge in 1 iteration",
	} {
		done := kstep(t, "fit "+data+" --method gmm")
		expectIn(t, done.err, want)
		if out := done.ok(t); strings.Contains(out, "NaN") {
			t.Errorf("%s:\n%s", data, out)
		}
	}
}

func TestTheStepsOfAMixtureEndAtItsFit(t *testing.T) {
	const run = " {1,2,3,5,7,8} --method gmm --centers 2;7 --json"
	type step struct {
		Responsibilities [][]float64
		LogLik           float64
	}
	got := decode[struct {
		Iterations []step
		Last       step `json:"last_assignment"`
		Converged  bool
	}](t, kstep(t, "steps"+run).ok(t))
	fit := decode[struct {
		Iter   int
		LogLik float64
	}](t, kstep(t, "fit"+run).ok(t))
	const byHand = 0.11540 / (0.11540 + 0.002124)
	if !got.Converged || len(got.Iterations) != fit.Iter || got.Last.LogLik != fit.LogLik || math.Abs(got.Iterations[0].Responsibilities[2][0]-byHand) > 1e-5 {
		t.Errorf("got %+v for the fit %+v", got, fit)
	}
}
