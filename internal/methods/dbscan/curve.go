package dbscan

import (
	"cmp"
	"context"
	"fmt"
	"sort"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Curve is the sorted distances by which DBSCAN's eps is chosen.
type Curve struct {
	Settings settings.Settings
	Problem  *analysis.Problem
	*engine.DistanceCurve
}

// NewCurve measures the distances. progress may be nil.
func NewCurve(ctx context.Context, problem *analysis.Problem, s settings.Settings, progress func(done, total int)) (Curve, error) {
	config := s.Config()
	config.Progress = progress
	curve, err := engine.SortedDistances(ctx, problem.Data, config)
	return Curve{s, problem, curve}, err
}

// isSample reports whether the distances are of only some of the rows.
func (c Curve) isSample() bool { return len(c.Distances) < c.Problem.Data.Rows() }

// Chart draws the distances, with the knee marked and a line at eps.
func (c Curve) Chart(eps float64, log bool) plot.Chart {
	chart := plot.Chart{
		Title:  fmt.Sprintf("k-distance: the radius that holds %s", text.Count(c.Nearest, "point")),
		XLabel: "points, sorted", First: 1, Values: c.Distances, Marks: []int{c.Knee + 1}, Level: eps, Log: log, Fine: true,
	}
	if c.isSample() {
		chart.XLabel = "a sample of the points, sorted"
	}
	return chart
}

// Reading says what the chart tells of an eps.
func (c Curve) Reading(eps float64) string {
	reading := fmt.Sprintf("The curve turns steep at %s.", text.Exact(c.Eps))
	if c.Distances[0] == c.Distances[len(c.Distances)-1] {
		reading = "The curve is flat, so it has no real knee."
	}
	if c.Nearest != c.Settings.MinPoints {
		return reading
	}
	below := sort.Search(len(c.Distances), func(i int) bool { return c.Distances[i] > eps })
	return fmt.Sprintf("%s Points up to the line at eps = %s are core points: %s of them.",
		reading, WriteEps(eps), text.Percent(float64(below)/float64(len(c.Distances))))
}

type curveJSON struct {
	MinPoints int            `json:"min_points"`
	Distances []float64      `json:"distances"`
	Knee      int            `json:"knee"`
	Best      jsondoc.Object `json:"best"`
}

// Tune charts the sorted distances, with a line at the eps in force.
func (Method) Tune(ctx context.Context, problem *analysis.Problem, s settings.Settings, progress func(done, total int)) (method.Tuning, error) {
	c, err := NewCurve(ctx, problem, s, progress)
	if err != nil {
		return method.Tuning{}, err
	}
	eps, usual := cmp.Or(s.Eps, c.Eps), cmp.Or(s.Reset(settings.Eps).Value(settings.Eps), "the knee, "+text.Exact(c.Eps))
	return method.Tuning{
		Chart:   c.Chart(eps, s.LogScale),
		Reading: fmt.Sprintf("%s Unless it is given --eps, kstep fit takes %s.", c.Reading(eps), usual),
		Values:  fmt.Sprintf("eps %s, knee %s", WriteEps(eps), text.Exact(c.Eps)),
		Notes:   c.notes(),
		JSON:    jsondoc.Object{curveJSON{c.Nearest, c.Distances, c.Knee + 1, jsondoc.Field("eps", c.Eps)}},
	}, nil
}

func (c Curve) notes() (notes []string) {
	if c.isSample() {
		notes = append(notes, fmt.Sprintf("The distances are those of %s from all through the data, each measured against every row.", text.Count(len(c.Distances), "row")))
	}
	if c.Nearest != c.Settings.MinPoints {
		notes = append(notes, fmt.Sprintf("The distances are for %s, since --min-points %d gives no curve.", text.Count(c.Nearest, "point"), c.Settings.MinPoints))
	}
	return notes
}
