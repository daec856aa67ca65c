package choosing

import (
	"cmp"
	"fmt"
	"io"
	"sort"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Curve reports the sorted distances by which DBSCAN's eps is chosen.
type Curve struct {
	analysis.Curve
	Look plot.Look // of the chart in the summary
}

// CurveChart draws the distances, with the knee marked and a line at eps.
func CurveChart(c analysis.Curve, eps float64, log bool) plot.Chart {
	chart := plot.Chart{
		Title:  fmt.Sprintf("k-distance: the radius that holds %s", text.Count(c.Nearest, "point")),
		XLabel: "points, sorted", First: 1, Values: c.Distances, Marks: []int{c.Knee + 1}, Level: eps, Log: log, Fine: true,
	}
	if c.IsSample() {
		chart.XLabel = "a sample of the points, sorted"
	}
	return chart
}

// CurveReading says what the chart tells of an eps.
func CurveReading(c analysis.Curve, eps float64) string {
	reading := fmt.Sprintf("The curve turns steep at %s.", text.Exact(c.Eps))
	if c.Distances[0] == c.Distances[len(c.Distances)-1] {
		reading = "The curve is flat, so it has no real knee."
	}
	if c.Nearest != c.Settings.MinPoints {
		return reading
	}
	below := sort.Search(len(c.Distances), func(i int) bool { return c.Distances[i] > eps })
	return fmt.Sprintf("%s Points up to the line at eps = %s are core points: %s of them.",
		reading, text.Exact(eps), text.Percent(float64(below)/float64(len(c.Distances))))
}

func (c Curve) eps() float64 { return cmp.Or(c.Settings.Eps, c.Eps) }

func (c Curve) title() string { return "Choosing eps for " + report.DescribeData(c.Problem) }

// Notes returns all that was decided for the user.
func (c Curve) Notes() []string {
	notes := report.DataNotes(c.Problem, c.Settings)
	if c.IsSample() {
		notes = append(notes, fmt.Sprintf("The distances are those of %s from all through the data, each measured against every row.", text.Count(len(c.Distances), "row")))
	}
	if c.Nearest != c.Settings.MinPoints {
		notes = append(notes, fmt.Sprintf("The distances are for %s, since --min-points %d gives no curve.", text.Count(c.Nearest, "point"), c.Settings.MinPoints))
	}
	return notes
}

// WriteJSON writes the distances and their knee.
func (c Curve) WriteJSON(w io.Writer) error {
	type best struct {
		Eps float64 `json:"eps"`
	}
	return jsondoc.Write(w, struct {
		Format    int           `json:"format"`
		Method    engine.Method `json:"method"`
		N         int           `json:"n"`
		Columns   []string      `json:"columns"`
		MinPoints int           `json:"min_points"`
		Distances []float64     `json:"distances"`
		Knee      int           `json:"knee"`
		Best      best          `json:"best"`
		Notes     []string      `json:"notes"`
		report.OriginJSON
	}{
		model.Format, c.Settings.Method, c.Problem.Data.Rows(), report.ColumnNames(c.Problem), c.Nearest, c.Distances, c.Knee + 1, best{c.Eps},
		jsondoc.NeverNil(c.Notes()), report.NewOriginJSON(c.Settings),
	})
}

// WriteSummary writes the chart and how to read it, in lines of at most width cells.
func (c Curve) WriteSummary(w io.Writer, width int) error {
	const height = 20
	p := page.New(width)
	p.Say("%s", c.title())
	p.Skip()
	for _, line := range CurveChart(c.Curve, c.eps(), c.Settings.LogScale).Draw(width, height, plot.NewTheme(c.Look)) {
		p.Line(strings.TrimRight(line, " "))
	}
	p.Skip()
	p.Say("%s Unless it is given --eps, kstep fit takes the knee, %s.", CurveReading(c.Curve, c.eps()), text.Exact(c.Eps))
	return p.Write(w)
}

// WritePicture draws the chart as SVG or PNG, by the path's extension.
func (c Curve) WritePicture(w io.Writer, path string) error {
	if err := report.CheckCharts(path); err != nil {
		return err
	}
	chart := CurveChart(c.Curve, c.eps(), c.Settings.LogScale)
	chart.Title += fmt.Sprintf(" (eps %s, knee %s)", text.Exact(c.eps()), text.Exact(c.Eps))
	if report.IsSVG(path) {
		return report.PictureOf(c.Settings).ChartsSVG(w, c.title(), []plot.Chart{chart})
	}
	return report.PictureOf(c.Settings).ChartsPNG(w, c.title(), []plot.Chart{chart})
}
