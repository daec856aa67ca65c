package methods_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/script/scripttest"
	"github.com/kstep/kstep/internal/text"
)

var scriptLanguages = map[string]*script.Language{"R": script.R, "Python": script.Python}

func TestScriptsRefuseValuesThatTheyDoNotKnow(t *testing.T) {
	distance := func(f *analysis.Fit) { f.Settings.Distance = "novel" }
	for _, c := range []struct {
		changes, want string
		change        func(*analysis.Fit)
	}{
		{"k=3", "only Euclidean", distance},
		{"method=gmm", "--distance novel", distance},
		{"method=hierarchical", "--distance novel", distance},
		{"method=dbscan", "--distance novel", distance},
		{"method=pam", "--distance novel", distance},
		{"method=hierarchical", "--linkage novel", func(f *analysis.Fit) { f.Settings.Linkage = "novel" }},
		{"method=gmm", "--covariance novel", func(f *analysis.Fit) { f.Settings.Covariance = "novel" }},
		{"k=3", "no novel algorithm", func(f *analysis.Fit) { f.Settings.Algorithm = "novel" }},
		{"k=3", "--like novel", func(f *analysis.Fit) { f.Settings.Like = "novel" }},
		{"k=3", "--missing novel", func(f *analysis.Fit) { f.Settings.Plan.Missing = "novel" }},
		{"k=3 scale=z", "--scale novel", func(f *analysis.Fit) { f.Problem.Preparation.Scaling.Scale = "novel" }},
	} {
		fit := scripttest.Fit(t, "iris", c.changes)
		c.change(&fit)
		for name, language := range scriptLanguages {
			want := c.want
			if fit.Settings.Method == engine.PAM && language == script.Python {
				want = "no PAM"
			}
			if _, err := methods.Script(t.Context(), language, fit); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s in %s: got %v, want %s", c.changes, name, err, want)
			}
		}
	}
}

// scriptLabels gives the expression for a method's clusters, counted from 1, with 0 for noise.
var scriptLabels = map[engine.Method]map[string]string{
	engine.KMeans:       {"R": "fit$cluster", "Python": "fit.labels_ + 1"},
	engine.PAM:          {"R": "fit$clustering"},
	engine.Hierarchical: {"R": "fit", "Python": "pd.factorize(fit)[0] + 1"},
	engine.GMM:          {"R": "map(fit$z)", "Python": "fit.predict(x) + 1"},
	engine.DBSCAN:       {"R": "fit$cluster", "Python": "fit.labels_ + 1"},
}

// labelCheck returns code that fails unless a script found the fit's clusters, under the same numbers.
func labelCheck(language string, f analysis.Fit) string {
	check := "stopifnot(identical(as.numeric(%s), c(%s)))\n"
	if language == "Python" {
		check = "import pandas as pd\nassert list(%s) == [%s]\n"
	}
	return fmt.Sprintf(check, scriptLabels[f.Settings.Method][language], scripttest.Labels(f))
}

// scatter returns the same n points each time, in three groups, with no two distances equal.
func scatter(n int) (points [][2]float64) {
	for i := range n {
		x, y := math.Sin(float64(i*i))*3+float64(i%3*5), math.Cos(float64(7*i))*2+float64(i%3%2*5)
		points = append(points, [2]float64{math.Round(x*1e6) / 1e6, math.Round(y*1e6) / 1e6})
	}
	return points
}

func distanceFile(t *testing.T, n int) string {
	var table strings.Builder
	points := scatter(n)
	for i, p := range points {
		fmt.Fprintf(&table, "p%d", i)
		for _, q := range points[:i+1] {
			fmt.Fprintf(&table, " %.9f", math.Hypot(p[0]-q[0], p[1]-q[1]))
		}
		table.WriteString("\n")
	}
	return analysistest.File(t, "distances.txt", table.String())
}

func TestScriptsRepeatEveryMethodOnEveryKindOfData(t *testing.T) {
	scripttest.InFolder(t)
	plain, gaps := "x,y\n", "x,y,kind\n"
	for i, p := range scatter(90) {
		plain += fmt.Sprintf("%v,%v\n", p[0], p[1])
		cells := []string{text.Exact(p[0]), text.Exact(p[1]), []string{"red", "dark blue"}[i/3%2]}
		if i%11 == 5 {
			cells[i%3] = []string{"", "NA"}[i%2]
		}
		gaps += strings.Join(cells, ",") + "\n"
	}
	gapsFile := analysistest.File(t, "gaps.csv", gaps)
	ofPairs := []string{"method=hierarchical k=3", "method=hierarchical linkage=average height=3",
		"method=pam k=3", "method=dbscan eps=1.2345 min-points=4"}
	ofPoints := append([]string{"k=3", "k=4 init=kmeans++", "method=gmm k=2 covariance=spherical",
		"method=hierarchical linkage=complete distance=manhattan", "method=pam distance=manhattan",
		"method=dbscan distance=manhattan eps=1.2345"}, ofPairs...)
	onSphere := []string{"k=3", "method=gmm k=2 covariance=spherical", "method=hierarchical k=3", "method=pam k=3",
		"method=dbscan", "method=hierarchical linkage=ward.D k=3"}
	places := analysistest.File(t, "places.csv", strings.Replace(plain, "x,y", "lon,lat", 1))
	var fits []analysis.Fit
	for _, c := range []struct {
		data, changes string
		runs          []string
	}{
		{"usarrests", "scale=z", ofPoints},
		{analysistest.File(t, "plain.csv", plain), "", ofPoints},
		{analysistest.File(t, "plain.csv", plain), "columns=x", ofPoints[:3]},
		{analysistest.File(t, "semicolons.csv", strings.NewReplacer(",", ";", ".", ",").Replace(plain)), "", ofPoints},
		{gapsFile, "encode=kind", ofPoints},
		{gapsFile, "encode=kind missing=mean drop-rows=2", ofPoints},
		{distanceFile(t, 40), "distance=given", ofPairs},
		{"usarrests", "distance=cosine scale=z", onSphere},
		{"usarrests", "distance=correlation", onSphere},
		{places, "distance=geo", onSphere},
		{gapsFile, "distance=gower", onSphere[2:]},
		{gapsFile, "distance=gower clip=2 columns=x,y", onSphere[2:3]},
	} {
		for _, run := range c.runs {
			fits = append(fits, scripttest.Fit(t, c.data, run+" "+c.changes))
		}
	}
	for name, language := range scriptLanguages {
		t.Run(name, func(t *testing.T) {
			var programs []string
			for _, fit := range fits {
				if scriptLabels[fit.Settings.Method][name] != "" {
					code, err := methods.Script(t.Context(), language, fit)
					analysistest.Must(t, err)
					programs = append(programs, code+labelCheck(name, fit))
				}
			}
			scripttest.Run(t, language, programs)
		})
	}
}

func TestTheScriptForTooManyDistancesRunsOnOneLine(t *testing.T) {
	const rows = 317
	fit := scripttest.Fit(t, distanceFile(t, rows), "method=hierarchical distance=given k=3")
	var flat []float64
	for _, p := range scatter(rows) {
		flat = append(flat, p[:]...)
	}
	for name, read := range map[string]string{
		"R": "x <- dist(matrix(" + script.RVector(flat) + ", ncol = 2, byrow = TRUE))\n",
		"Python": "import numpy as np\np = np.reshape(" + script.PythonList(flat) + ", (-1, 2))\n" +
			"x = np.linalg.norm(p[:, None] - p, axis=2)\n",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := methods.Script(t.Context(), scriptLanguages[name], fit)
			_, call, found := strings.Cut(fmt.Sprint(err), ", and run ")
			if !found || strings.ContainsAny(call, "#\n") {
				t.Fatalf("got %v", err)
			}
			scripttest.Run(t, scriptLanguages[name], []string{read + call + "\n" + labelCheck(name, fit)})
		})
	}
}
