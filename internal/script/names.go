package script

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// Metric is what each library calls a distance.
type Metric struct {
	R       string // the method of dist; "" if x holds the distances already
	SciPy   string // the metric of pdist; likewise
	Sklearn string // the metric of an estimator
}

var metrics = map[engine.Distance]Metric{
	engine.Euclidean:   {R: "euclidean", SciPy: "euclidean", Sklearn: "euclidean"},
	engine.Manhattan:   {R: "manhattan", SciPy: "cityblock", Sklearn: "manhattan"},
	engine.Cosine:      {R: "cosine", SciPy: "cosine", Sklearn: "cosine"},
	engine.Correlation: {R: "cosine", SciPy: "correlation", Sklearn: "correlation"},
	engine.Geo:         {R: "geo", SciPy: "geo", Sklearn: "euclidean"}, // chords have the same neighbours
	engine.Gower:       {Sklearn: "precomputed"},
	engine.Given:       {Sklearn: "precomputed"},
}

// MetricOf returns the names of a fit's distance, or refuses a distance that has none.
func MetricOf(f analysis.Fit) (Metric, error) {
	return Lookup(metrics, settings.Distance, f.Settings.Distance)
}

// RDist returns the R expression for the distances between all rows of x.
func (m Metric) RDist() string {
	switch m.R {
	case "":
		return "x"
	case "euclidean":
		return "dist(x)"
	case "cosine": // for rows of length 1, that is 1 - the cosine
		return "(dist(x)^2 / 2)"
	case "geo":
		return arcs("asin(pmin(dist(x) / 2, 1))")
	}
	return "dist(x, method = " + RString(m.R) + ")"
}

// fills gives the statistic that fills a gap, which R and pandas call by the same name.
var fills = map[prepare.Missing]string{
	"": "", prepare.MissingDrop: "", prepare.MissingMean: "mean", prepare.MissingMedian: "median",
}

// Lookup returns what a table holds for the value of a setting, and refuses a value that it lacks.
func Lookup[Value ~string, Entry any](table map[Value]Entry, setting settings.Name, value Value) (Entry, error) {
	entry, ok := table[value]
	if !ok {
		return entry, Unknown(setting, value)
	}
	return entry, nil
}

// Unknown is the refusal of a value for which no code is known. Code for some other value would mislead.
func Unknown[Value ~string](setting settings.Name, value Value) error {
	return fmt.Errorf("kstep cannot write code for --%s %s: choose another, or write the labels", setting, value)
}
