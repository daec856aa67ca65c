package report

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// The extensions that name a kind of picture.
const (
	svg = ".svg"
	png = ".png"
	gif = ".gif"
)

const (
	// A film shows its first picks and its first steps one by one, and spaces the rest out.
	firstPicks, mostPicks = 4, 8
	firstSteps, mostSteps = 20, 32
	// glideFrames come between two steps whose centroids differ.
	glideFrames = 5
)

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckPicture returns an error unless WritePicture knows the path's extension.
func CheckPicture(path string) error {
	if !slices.Contains([]string{svg, png, gif}, extension(path)) {
		return fmt.Errorf("%q does not name a kind of picture: end it in .svg, .png or .gif", path)
	}
	return nil
}

// CheckCharts returns an error unless WriteCharts knows the path's extension.
func CheckCharts(path string) error {
	if !slices.Contains([]string{svg, png}, extension(path)) {
		return fmt.Errorf("the charts are a still picture: end %q in .svg or .png", path)
	}
	return nil
}

// slide is light unless told otherwise, as slides and paper are.
func slide(s settings.Settings) plot.Picture {
	look := s.Look(plot.Look{Background: plot.Light, Depth: plot.TrueColor})
	look.ASCII = false
	return plot.Picture{Look: look}
}

// WritePicture draws the step that s names as SVG or PNG, or the whole run as a GIF, by the path's extension.
func WritePicture(ctx context.Context, w io.Writer, path string, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	if err := CheckPicture(path); err != nil {
		return err
	}
	if extension(path) == gif {
		return slide(s).GIF(w, film(ctx, plane, run, s))
	}
	frame, err := run.Frame(ctx, s.Step.In(run))
	if err != nil {
		return err
	}
	if extension(path) == svg {
		return slide(s).SVG(w, captioned(plane, frame, s))
	}
	return slide(s).PNG(w, captioned(plane, frame, s))
}

// WriteCharts draws within SS and CH against k, and with s.Gap the silhouette and the gap, as SVG or PNG.
func WriteCharts(w io.Writer, path string, problem *analysis.Problem, choice *engine.Choice, s settings.Settings) error {
	if err := CheckCharts(path); err != nil {
		return err
	}
	title := "Choosing k for " + problem.Source.Label()
	if extension(path) == svg {
		return slide(s).ChartsSVG(w, title, chosenCharts(choice, s))
	}
	return slide(s).ChartsPNG(w, title, chosenCharts(choice, s))
}

func captioned(plane *scene.Plane, frame *engine.Frame, s settings.Settings) *plot.Scene {
	problem := plane.Problem
	drawn := plane.Scene(frame, s)
	drawn.Title = fmt.Sprintf("%s, k = %d: %s", problem.Source.Label(), problem.K(s), narrate.Title(frame))
	drawn.Caption = narrate.Frame(problem, s, frame).String()
	return drawn
}

// film yields the scenes of a whole run, with the centroids gliding from each step to the next.
func film(ctx context.Context, plane *scene.Plane, run *engine.Run, s settings.Settings) iter.Seq2[*plot.Scene, error] {
	return func(yield func(*plot.Scene, error) bool) {
		last, err := run.Frame(ctx, math.MaxInt)
		if err != nil {
			yield(nil, err)
			return
		}
		var from []plot.Point
		for _, step := range filmSteps(run.FirstStep(), last.Step) {
			frame, err := run.Frame(ctx, step)
			if err == nil {
				err = ctx.Err()
			}
			if err != nil {
				yield(nil, err)
				return
			}
			drawn, to := captioned(plane, frame, s), plane.ProjectAll(frame.Centers)
			for _, shot := range arrival(drawn, from, to) {
				if !yield(shot, nil) {
					return
				}
			}
			from = to
		}
	}
}

// arrival returns the scenes that lead up to a step, and the step itself.
func arrival(drawn *plot.Scene, from, to []plot.Point) []*plot.Scene {
	var shots []*plot.Scene
	if len(from) == len(drawn.Centroids) && !slices.Equal(from, to) {
		for i := 1; i <= glideFrames; i++ {
			shots = append(shots, scene.Glide(drawn, from, float64(i)/(glideFrames+1)))
		}
	}
	return append(shots, drawn)
}

// filmSteps chooses which steps of a run to show. The picks are those below 0.
func filmSteps(first, last int) []int {
	return slices.Concat(spread(first, -1, firstPicks, mostPicks), spread(0, last, firstSteps, mostSteps))
}

// spread returns the whole numbers from first to last: the opening ones in full, then evenly spaced to make at most limit.
func spread(first, last, opening, limit int) []int {
	var steps []int
	count := min(last-first+1, limit)
	for i := range count {
		if i < opening {
			steps = append(steps, first+i)
		} else {
			steps = append(steps, first+opening-1+(i-opening+1)*(last-first-opening+1)/(count-opening))
		}
	}
	return steps
}
