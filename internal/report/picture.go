package report

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/narrate"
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

// IsSVG reports whether a path names an SVG file.
func IsSVG(path string) bool { return extension(path) == svgFile }

// CheckPicture returns an error unless WritePicture knows the path's extension.
func CheckPicture(path string) error {
	if !slices.Contains([]string{svgFile, pngFile, gifFile}, extension(path)) {
		return fmt.Errorf("%q does not name a kind of picture: end it in .svg, .png or .gif", path)
	}
	return nil
}

// CheckCharts returns an error unless the path names a still picture.
func CheckCharts(path string) error {
	if !slices.Contains([]string{svgFile, pngFile}, extension(path)) {
		return fmt.Errorf("the charts are a still picture: end %q in .svg or .png", path)
	}
	return nil
}

// PictureOf is light unless told otherwise, as slides and paper are.
func PictureOf(s settings.Settings) plot.Picture {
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
	if IsSVG(path) {
		return PictureOf(s).SVG(w, captioned(plane, frame, s))
	}
	return PictureOf(s).PNG(w, captioned(plane, frame, s))
}

func captioned(plane *scene.Plane, frame *engine.Frame, s settings.Settings) *plot.Scene {
	problem := plane.Problem
	drawn := plane.Scene(frame, s)
	drawn.Title = fmt.Sprintf("%s, k = %d: %s", problem.Source.Label(), problem.K(s), narrate.Title(frame))
	if !s.Traits().K {
		drawn.Title = problem.Source.Label() + ": " + narrate.Title(frame)
	}
	drawn.Caption = narrate.Frame(problem, s, frame).String()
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
