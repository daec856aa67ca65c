// Package htmlreport describes a fit in one web page, for a reader who does not know k-means.
package htmlreport

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/separation"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// CheckPath returns an error unless a browser would take the file for a page.
func CheckPath(path string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return fmt.Errorf("the report is a web page: end %q in .html", path)
	}
	return nil
}

// Page is a report, and the command that writes it again, which is left out if it is "".
type Page struct {
	Title, Command string
	Body           doc.Document
}

// New makes the report of a fit and its run, whose table must still have its values. It does not repeat
// the fit, but it makes others, of resamples and for each k. progress may be nil.
func New(ctx context.Context, fit analysis.Fit, run *engine.Run, progress func(done, total int)) (*Page, error) {
	m, err := measure(ctx, fit, run, progress)
	if err != nil {
		return nil, err
	}
	title := text.Count(m.k(), "cluster") + " in " + m.dataName()
	d := doc.Document{doc.Title(title), m.opening()}
	for _, finding := range m.findings() {
		d.Add(doc.CallOut(finding))
	}
	figures, err := m.figures(ctx, run)
	d.Add(m.sizes(), figures, m.clusters(), m.heatMap(), m.truth(), m.stability(), m.choice())
	d.Add(doc.Heading("What was done to the data"), m.prepared())
	if notes := text.Each(m.Notes(), text.Printable); len(notes) > 0 {
		d.Add(doc.Subheading{doc.Words("Notes for the analyst")}, doc.List{Items: doc.Cells(doc.Muted, notes...)})
	}
	return &Page{Title: title, Command: m.Settings.CommandLine() + " -o report.html", Body: d}, err
}

// Write writes the page as HTML.
func (p *Page) Write(w io.Writer) error {
	d := slices.Clone(p.Body)
	if p.Command != "" {
		how := doc.Say("With the program kstep and the same data, this command writes the page again.")
		d.Add(doc.Subheading{doc.Words("To repeat it")}, how, doc.Code(p.Command))
	}
	_, err := io.WriteString(w, d.HTML(p.Title))
	return err
}

// measured is a fit with all that the page says of it.
type measured struct {
	report.Fit
	last       *engine.Frame
	plane      *scene.Plane
	components []profile.Component // nil unless the plot's axes are principal components
	columns    []profile.Column    // nil for a table of distances, as are the rules
	layout     profile.Layout
	rules      []profile.Rule
	words      [][]profile.Word // nil without free text
	typical    [][]int32
	gaps       separation.Gaps
	sweep      analysis.Sweep
}

func measure(ctx context.Context, fit analysis.Fit, run *engine.Run, progress func(int, int)) (*measured, error) {
	const units = 1000
	half := func(number int) func(done, total int) {
		return func(done, total int) {
			if progress != nil {
				progress(number*units+int(units*float64(done)/float64(max(total, 1))), 2*units)
			}
		}
	}
	m := &measured{Fit: report.Fit{Fit: fit}}
	if m.k() == 0 {
		return nil, fmt.Errorf("every row is noise, so there is no cluster to report on: %s",
			methods.LessNoise(fit.Settings, fit.Problem.Data.Rows()))
	}
	if k := m.k(); k > engine.MaxK {
		return nil, fmt.Errorf("the fit has %s, and a report needs from 1 to %s: "+
			"change --%s, which kstep choose helps to find", text.Count(k, "cluster"), text.Int(engine.MaxK),
			cmp.Or(methods.Words(fit.Settings).Tuned, settings.Method))
	}
	m.Settings = reportSettings(fit)
	if err := m.describe(ctx, run); err != nil {
		return nil, err
	}
	if m.Settings.TakesClusters() {
		return m, nil // they cannot be made again, from resamples or for another k
	}
	if err := m.MeasureStability(ctx, half(0)); err != nil {
		return nil, err
	}
	if !m.Settings.Traits().K {
		return m, nil
	}
	swept, err := forSweep(m.Problem)
	if err != nil {
		return nil, err
	}
	m.sweep, err = analysis.NewSweep(ctx, swept, m.sweepSettings(), nil, half(1))
	return m, err
}

// reportSettings returns the settings with which the report command repeats the run, less the explorer's own views.
func reportSettings(fit analysis.Fit) settings.Settings {
	s := fit.FitSettings().SameRunFor(settings.Report)
	for _, setting := range settings.All() {
		if setting.Stage == settings.StageView && setting.Commands&settings.Report == 0 {
			s = s.Reset(setting.Name)
		}
	}
	if s.MaxK == settings.New(settings.Report).MaxK {
		s = s.Reset(settings.MaxK) // the printed command omits a default, so it must not count as given
	}
	return s
}

func (m *measured) describe(ctx context.Context, run *engine.Run) (err error) {
	if m.last, err = run.Frame(ctx, math.MaxInt); err != nil {
		return err
	}
	if m.plane, err = scene.NewPlane(ctx, m.Problem, m.Settings); err != nil {
		return err
	}
	if m.plane.IsPCA() {
		if m.components, err = profile.Components(ctx, m.Problem); err != nil {
			return err
		}
	}
	clustering := methods.Clustering(m.Problem, m.Settings, m.last)
	if !m.Problem.IsGiven() {
		if m.words, err = clustering.Words(ctx); err != nil {
			return err
		}
		if m.columns, err = clustering.Columns(ctx); err != nil {
			return err
		}
		m.layout = profile.LayoutOf(m.Problem)
		m.columns = slices.DeleteFunc(m.columns, m.saysNothing)
		if m.rules, err = clustering.Rules(ctx, m.columns); err != nil {
			return err
		}
	}
	if m.typical, err = clustering.Sorted(ctx, clustering.Typical()); err != nil {
		return err
	}
	m.gaps, err = separation.Measure(ctx, m.Problem, m.Result.Labels, m.Result.Sizes, m.Settings.Seed)
	return err
}

// forSweep returns the problem on which to try each k. That takes about a hundred fits, so large data is sampled.
func forSweep(problem *analysis.Problem) (_ *analysis.Problem, err error) {
	const mostRows = 20_000
	if problem.Data.Rows() <= mostRows {
		return problem, nil
	}
	rows := rand.New(rand.NewPCG(1, 1)).Perm(problem.Data.Rows())[:mostRows]
	columns := make([][]float64, problem.Data.Dims())
	for j, column := range problem.Matrix.Columns {
		for _, row := range rows {
			columns[j] = append(columns[j], column[row])
		}
	}
	sampled := *problem
	sampled.Data, err = engine.NewMixedData(columns, problem.Preparation.Variables())
	return &sampled, err
}

func (m *measured) sweptAll() bool { return m.sweep.Problem == m.Problem }

// sweepSettings fit each k from ten greedy++ starts, however the reported fit was begun.
// Unless --k-max is given, they reach at least three past the reported k, but not past 30.
func (m *measured) sweepSettings() settings.Settings {
	const beyond, farthest = 3, 30
	s := m.Settings.WithoutStart().Reset(settings.K, settings.Refine, settings.Empty).For(settings.Choose)
	s, _ = s.Set(settings.Init, string(engine.GreedyPlusPlus)) // these are valid values
	s, _ = s.Set(settings.Starts, "10")
	if !s.Given(settings.MaxK) {
		s, _ = s.Set(settings.MaxK, strconv.Itoa(min(max(s.MaxK, m.k()+beyond), farthest)))
	}
	return s
}

func (m *measured) k() int { return len(m.Result.Sizes) }

// statisticWord is the everyday word for the figure that sums up a column.
func (m *measured) statisticWord() string {
	return map[bool]string{false: "average", true: "median"}[m.Settings.Describe.Medians]
}

// figures returns the plot of the rows, and then the clusters' shapes and the method's own figure, if there are any.
func (m *measured) figures(ctx context.Context, run *engine.Run) (d doc.Document, err error) {
	subject := figure.Subject{Side: figure.Side{Settings: m.Settings, Problem: m.Problem, Plane: m.plane, Run: run}}
	subject.Settings.Overlays = settings.Overlays{settings.LayerRegions}
	add := func(f figure.Figure, height int, caption doc.Paragraph) error {
		var svg strings.Builder
		f.Title, f.Caption, f.Key, f.Picture = "", "", false, plot.Picture{Width: 1000, Height: height, Look: doc.Paper}
		err := f.Write(ctx, &svg, plot.SVG)
		d.Add(doc.Figure(svg.String(), strings.TrimSuffix(f.Alt(), "."), caption))
		return err
	}
	points, err := figure.Draw(ctx, subject)
	if err != nil {
		return nil, err
	}
	// The marks that explain the run's last step would only puzzle a reader who sees just the result.
	drawn, height := points.Scenes[0], 720
	drawn.Focus, drawn.Note = nil, ""
	ofNoCluster := func(outline plot.Outline) bool { return outline.Cluster == engine.NoCluster }
	drawn.Outlines = slices.DeleteFunc(drawn.Outlines, ofNoCluster)
	if m.Problem.Data.Dims() == 1 && !m.Problem.IsGiven() {
		height = 480
	}
	err = add(points, height, m.caption())
	if subject.Settings.Panel = settings.PanelProfile; err == nil && m.layout.Columns != nil {
		var shapes figure.Figure
		if shapes, err = figure.Draw(ctx, subject); err == nil {
			err = add(shapes, min(max(90*m.k(), 560), 2000), doc.Say("%s", shapes.Description))
		}
	}
	if subject.Settings.Panel = settings.PanelTree; err != nil || figure.Check(subject.Settings) != nil {
		return d, err
	}
	own, err := figure.Draw(ctx, subject)
	if err == nil {
		err = add(own, 620, doc.Say("%s", own.Reading))
	}
	return d, err
}

func (m *measured) caption() doc.Paragraph {
	words := "Each mark is a row, in the colour and shape of its cluster."
	if !m.plane.PlacesOnlyRows() {
		words = cmp.Or(methods.Words(m.Settings).Marks, words)
	}
	if m.Noise() > 0 {
		words += " Noise is a small grey cross."
	}
	switch {
	case m.plane.Layout != nil:
		sentences := []string{words, "They are laid out by t-SNE.", scene.TSNEReading(m.Settings)}
		words = strings.Join(append(sentences, scene.SampleNotes(m.plane.Layout)...), " ")
	case m.Problem.IsGiven():
		words += " The rows have only distances, of which this drawing keeps " + m.Problem.Kept() +
			". The clusters were made from the distances themselves."
	case m.Problem.Data.Dims() == 1, m.plane.IsMap():
	case m.plane.IsPCA():
		words += " The axes are the two blends of the columns that spread the rows most, " +
			"so clusters that overlap here may still differ in other ways."
		if m.plane.HidesMuch() {
			words += " They keep less than half of the variance: --tsne may show more."
		}
	case !m.plane.IsWhole():
		words += " Only two of the columns are drawn, so clusters that overlap here may still differ in the others."
	}
	caption := doc.Say("%s", words)
	for _, c := range m.components {
		caption.Details = append(caption.Details, doc.Line{doc.Words(c.Name + " = " + text.Printable(c.MadeOf(4)))})
	}
	return caption
}
