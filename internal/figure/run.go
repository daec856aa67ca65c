package figure

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

// atFrame is a figure without panels, whose title and caption say where a frame stands and what its step did.
func (s Side) atFrame(frame *engine.Frame) (f Figure) {
	f.Title = s.title() + ": " + methods.Of(s.Settings).Place(frame).Title
	if !s.hidesTuning() {
		f.Caption = methods.Narrate(s.Problem, s.Settings, frame).String()
	}
	return f
}

// hidesTuning reports whether the run rests on a value that a rule chose for a setting, and that is to stay unseen.
func (s Side) hidesTuning() bool {
	tuned := methods.Words(s.Settings).Tuned
	return s.Settings.Figure.HideAnswer && tuned != "" && !s.Settings.Given(tuned)
}

// scene draws a frame under some settings. The outlines and the note of a tuned method show the tuned value.
func (s Side) scene(frame *engine.Frame, drawn settings.Settings) *plot.Scene {
	made := methods.Scene(s.Plane, frame, drawn)
	if s.hidesTuning() && !s.Plane.ShowsTruth(drawn) {
		made.Outlines, made.Note = nil, ""
	}
	return made
}

func (s Side) title() string {
	if !s.Settings.Traits().K {
		return s.Problem.Source.Label()
	}
	return fmt.Sprintf("%s, k = %d", s.Problem.Source.Label(), s.Problem.K(s.Settings))
}

func (d *Drawer) points(_ context.Context, m moment) (Figure, error) {
	f, s := d.atFrame(m.Frame), d.Settings
	drawn := d.scene(m.Frame, s)
	f.Scenes, f.Key = []*plot.Scene{drawn}, true
	axes := drawn.XLabel
	if d.Plane.Layout != nil {
		axes = drawn.YLabel + ", in which " + axes
	} else if drawn.YLabel != "" {
		axes += " and " + drawn.YLabel
	}
	f.Description = "A plot of " + text.Count(d.Problem.Data.Rows(), "point") + " by " + axes + "."
	f.Notes = scene.SampleNotes(d.Plane.Layout)
	switch {
	case d.Plane.ShowsTruth(s):
		f.Title = d.Problem.Source.Label() + ": the true groups"
		f.Caption = fmt.Sprintf("The points are coloured by %s, not by cluster.", d.Problem.Matrix.Truth.Column)
	case m.Labels != nil && m.K() > 0:
		f.Description += " Cluster sizes: " + text.ShortList(text.Each(m.Sizes, text.Int)) + "."
		if len(drawn.Centroids) == 0 { // no badge says which cluster is which
			for cluster := range min(m.K(), engine.MaxK) {
				drawn.Legend = append(drawn.Legend, s.Names.At(m.Frame).Title(cluster))
			}
		}
	}
	return f, nil
}

func (d *Drawer) history(ctx context.Context, m moment) (Figure, error) {
	f, err := d.points(ctx, m)
	chart := methods.History(d.Settings, m.Frame)
	if len(chart.Values) == 0 && m.End != engine.Running {
		return f, errors.New("the run ended without an iteration, so it has no history: leave out --panel")
	}
	chart.Title = text.Capital(chart.Title)
	f.Scenes[0].Title = "The points"
	f.Charts = []spec.Chart{spec.Chart(chart)}
	f.Description += " " + describeChart(chart)
	return f, err
}

// describeChart reads out a chart's values, or of many the first and the last.
func describeChart(chart plot.Chart) string {
	const mostListed = 30
	values := text.Each(chart.Values, func(value float64) string { return text.Digits(value, 4) })
	switch n := len(values); {
	case n == 0:
		return chart.Title + ": no value yet."
	case n > mostListed:
		return fmt.Sprintf("%s: from %s to %s.", chart.Title, values[0], values[n-1])
	}
	return chart.Title + ": " + strings.Join(values, "; ") + "."
}

func (d *Drawer) silhouette(ctx context.Context, m moment) (Figure, error) {
	f, s := d.atFrame(m.Frame), d.Settings
	if filled := slices.DeleteFunc(slices.Clone(m.Sizes), func(size int) bool { return size == 0 }); m.Labels == nil ||
		len(filled) < 2 || m.K() > engine.MaxK {
		remedy := "use a later --step"
		if m.End != engine.Running {
			remedy = "choose settings that give so many"
		}
		return f, NotYet{fmt.Errorf("a silhouette needs points in 2 to %s clusters: %s", text.Int(engine.MaxK), remedy)}
	}
	measured, err := s.Distance.Silhouette(ctx, d.Problem.Data, m.Labels, m.K(), s.Seed)
	if err != nil {
		return f, err
	}
	drawn := spec.Silhouette{Mean: measured.Mean}
	var means []string
	for cluster, widths := range measured.Widths {
		band, sum := spec.Band{Name: s.Names.At(m.Frame).Title(cluster), Widths: widths}, 0.0
		for _, width := range widths {
			sum += width
		}
		band.Note = text.Count(m.Sizes[cluster], "point")
		if len(widths) > 0 {
			band.Note += ", mean " + text.Fixed(sum/float64(len(widths)), 2)
		}
		drawn.Bands, means = append(drawn.Bands, band), append(means, band.Name+" ("+band.Note+")")
	}
	f.Silhouettes = []spec.Silhouette{drawn}
	f.Description = fmt.Sprintf("The silhouettes of clusters %s. The mean of all is %s.",
		text.ShortList(means), text.Fixed(measured.Mean, 3))
	f.Caption = "Each point's silhouette, cluster by cluster. Below 0, a point is closer to another cluster."
	if analysis.Noise(m.Labels, m.Sizes) > 0 {
		f.Caption += " Noise is left out."
	}
	if measured.Sample > 0 {
		f.Caption += fmt.Sprintf(" From a sample of %s.", text.Count(measured.Sample, "row"))
	}
	return f, nil
}

func (d *Drawer) illustration(_ context.Context, m moment) (Figure, error) {
	illustrator, ok := methods.Of(d.Settings).(method.Illustrator)
	if !ok {
		return Figure{}, fmt.Errorf("%s has no picture but the plot: leave out --panel", methods.Words(d.Settings).Name)
	}
	own, reading := illustrator.Figure(d.Plane, method.Moment{Frame: m.Frame, Problem: d.Problem, Settings: d.Settings})
	return Figure{Figure: own, Reading: reading}, nil
}

// isBare reports whether a repainted picture is to be written pixel for pixel, with nothing around it.
func (d *Drawer) isBare() bool {
	own := d.Settings.Figure
	return own.Width == 0 && (own.Title == nil || *own.Title == "") && (own.Caption == nil || *own.Caption == "")
}

func (d *Drawer) repainted(_ context.Context, m moment) (f Figure, err error) {
	painting, err := repaint.New(d.Problem, d.Settings.Distance, m.Frame)
	if errors.Is(err, repaint.ErrNoColorsYet) {
		return f, NotYet{err}
	} else if err != nil {
		return f, err
	}
	f = d.atFrame(m.Frame)
	f.Caption = repaint.NewSaving(painting.Original, m.K()).Sentence()
	f.Description = "The picture, repainted in " + text.Count(m.K(), "colour") + "."
	f.Notes = []string{f.Caption}
	if d.Problem.Table.Sampled() {
		f.Notes = append(f.Notes, "Every pixel, in the sample or not, took the colour of its nearest centre.")
	}
	if d.isBare() {
		f.pixels = painting
	}
	f.Images = []image.Image{shrunk{painting, repaint.GIFSize(painting.Original)}}
	return f, nil
}

// shrunk is a painting at a size that suits a figure. It works a pixel out only when that is drawn.
type shrunk struct {
	*repaint.Painting
	size image.Point
}

func (shrunk) ColorModel() color.Model   { return color.NRGBAModel }
func (s shrunk) Bounds() image.Rectangle { return image.Rectangle{Max: s.size} }

func (s shrunk) At(x, y int) color.Color {
	whole := s.Original.Rect.Size()
	return s.Painting.At(x*whole.X/s.size.X, y*whole.Y/s.size.Y)
}
