package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// The extensions that name a kind of picture.
const (
	svgFile = ".svg"
	pngFile = ".png"
	gifFile = ".gif"
)

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// isSVG reports whether a path names an SVG file.
func isSVG(path string) bool { return extension(path) == svgFile }

// CheckPicture returns an error unless WritePicture knows the path's extension.
func CheckPicture(path string) error {
	if !slices.Contains([]string{svgFile, pngFile, gifFile}, extension(path)) {
		return fmt.Errorf("%q does not name a kind of picture: end it in .svg, .png or .gif", path)
	}
	return nil
}

// CheckStill returns an error unless the path names a picture that is no animation.
func CheckStill(path string) error {
	if !slices.Contains([]string{svgFile, pngFile}, extension(path)) {
		return fmt.Errorf("that is a still picture: end %q in .svg or .png", path)
	}
	return nil
}

// pictureOf is light unless told otherwise, as slides and paper are.
func pictureOf(s settings.Settings) plot.Picture {
	look := s.Look(plot.Look{Background: plot.Light, Depth: plot.TrueColor})
	look.ASCII = false
	return plot.Picture{Look: look}
}

// WritePicture draws the step that s names as SVG or PNG, or the whole run as a GIF, by the path's extension.
func WritePicture(ctx context.Context, w io.Writer, path string, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	if err := CheckPicture(path); err != nil {
		return err
	}
	if extension(path) == gifFile {
		return writeAnimation(ctx, w, plane, run, s)
	}
	frame, err := run.Frame(ctx, s.Step.In(run))
	if err != nil {
		return err
	}
	if isSVG(path) {
		return pictureOf(s).SVG(w, captioned(plane, frame, s))
	}
	return pictureOf(s).PNG(w, captioned(plane, frame, s))
}

func captioned(plane *scene.Plane, frame *engine.Frame, s settings.Settings) *plot.Scene {
	problem := plane.Problem
	drawn, title := methods.Scene(plane, frame, s), methods.Of(s).Place(frame).Title
	drawn.Title = fmt.Sprintf("%s, k = %d: %s", problem.Source.Label(), problem.K(s), title)
	if !s.Traits().K {
		drawn.Title = problem.Source.Label() + ": " + title
	}
	drawn.Caption = methods.Narrate(problem, s, frame).String()
	if frame.Centers == nil && frame.Labels != nil && !plane.ShowsTruth(s) { // no badge says which cluster is which
		for cluster := range min(frame.K(), engine.MaxK) {
			drawn.Legend = append(drawn.Legend, s.Names.At(frame).Title(cluster))
		}
	}
	if plane.ShowsTruth(s) {
		drawn.Title = problem.Source.Label() + ": the true groups"
		drawn.Caption = fmt.Sprintf("The points are coloured by %s, not by cluster.", problem.Matrix.Truth.Column)
	}
	return drawn
}

// WriteFigure draws the method's own picture at the step that s names, as SVG or PNG.
func WriteFigure(ctx context.Context, w io.Writer, path string, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	illustrator, ok := methods.Of(s).(method.Illustrator)
	if !ok {
		return fmt.Errorf("%s has no picture but the plot: leave out --panel", methods.Words(s).Name)
	}
	frame, err := run.Frame(ctx, s.Step.In(run))
	if err = cmp.Or(err, CheckStill(path)); err != nil {
		return err
	}
	figure := illustrator.Figure(plane, method.Moment{Frame: frame, Problem: plane.Problem, Settings: s}, true)
	if isSVG(path) {
		return figure.SVG(pictureOf(s), w)
	}
	return figure.PNG(pictureOf(s), w)
}

func writeCharts(w io.Writer, path, title string, charts []plot.Chart, s settings.Settings) error {
	if err := CheckStill(path); err != nil {
		return err
	}
	if isSVG(path) {
		return pictureOf(s).ChartsSVG(w, title, charts)
	}
	return pictureOf(s).ChartsPNG(w, title, charts)
}
