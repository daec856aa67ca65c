package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/kstep/kstep/internal/figure"
	"github.com/kstep/kstep/internal/handout"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/spf13/cobra"
)

func (a *app) plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot DATA -o FILE [flags]",
		Short: "Draw a frame, the whole run or a panel for a slide",
		Long: "Draw what the explorer shows with the same flags: one frame as .pdf, .svg or\n" +
			".png, or the whole run as .gif, or as .html for a page to step through.\n" +
			"With %d in the name, write a file for each step.\n" +
			"--panel draws the elbow charts, the silhouette, the history, the restarts, two\n" +
			"runs compared, the tree, or a picture repainted in k colours.\n" +
			"Pictures are light unless --theme says otherwise." + dataHelp,
		Example: `  kstep plot iris -k 3 -o iris.pdf --title 'Three species?' --caption ''
  kstep plot overlapping --start-rows 127,27,199,168 --step 1.5 -o assign.png
  kstep plot separated --init kmeans++ -o run.gif
  kstep plot overlapping -o run.html
  kstep plot separated -o 'frame-%d.pdf'
  kstep plot iris --panel elbow --hide-answer --size 800x400 -o elbow.svg
  kstep plot astronaut -k 16 --panel image -o small.png`,
	}
	j := a.newJob(cmd, settings.Plot, checkPlot, plotFigure)
	cmd.Flags().StringVarP(&j.output, "output", "o", "", "the `FILE` to write: .pdf, .svg, .png, .gif or .html; "+
		"- prints SVG")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "pdf", "svg", "png", "gif", "html"))
	return cmd
}

// frameNumber matches the place of a frame's number in a file's name: %d, or with zeros in front %03d.
var frameNumber = text.Pattern(`%(0[1-9])?d`)

func isNumbered(path string) bool { return frameNumber().MatchString(filepath.Base(path)) }

func framePath(pattern string, number int) string {
	folder, name := filepath.Split(pattern)
	numbered := func(verb string) string { return fmt.Sprintf(verb, number) }
	return folder + frameNumber().ReplaceAllStringFunc(name, numbered)
}

func pictureFormat(j *job) (plot.Format, error) {
	if filepath.Ext(j.output) == "" && j.isStandardOutput(j.output) {
		return plot.SVG, nil
	}
	return figure.FormatOf(j.output)
}

func checkPlot(j *job) error {
	format, err := pictureFormat(j)
	isPage, refusal := handout.IsPage(j.output), figure.Check(j.settings)
	switch {
	case j.output == "":
		err = errors.New("-o is missing: name the picture to write, as in -o clusters.svg")
	case (format == figure.GIF || isPage) && isNumbered(j.output):
		err = errors.New("a GIF or a page holds the whole run: leave the %d out, " +
			"or end the frames' name in .pdf, .svg or .png")
	case isPage: // which has a table for a panel without a picture
		err, refusal = nil, methods.RefusesPanel(j.settings, j.settings.Panel)
	case err != nil && j.settings.Panel == settings.PanelImage:
		err = fmt.Errorf("end %q in .png to keep the picture to its k colours, or in .gif for the run", j.output)
	case err != nil:
		err = fmt.Errorf("%w, or in .html for a page", err)
	case format == figure.GIF || isNumbered(j.output):
		err = figure.CheckSteps(j.settings.Panel)
	}
	if j.settings.Versus != nil && j.settings.Panel != settings.PanelCompare {
		err = errors.New("--versus is for the compare panel: leave it out, or use --panel compare")
	}
	if err = cmp.Or(refusal, err); err != nil {
		return usageError{err}
	}
	return nil
}

func plotFigure(ctx context.Context, j *job) error {
	subject := figure.Subject{
		Side:     figure.Side{Settings: j.settings, Problem: j.problem},
		B:        figure.Side{Settings: j.problemB.Named(j.settings.Rival()), Problem: j.problemB},
		Progress: j.progress.fraction,
	}
	if handout.IsPage(j.output) {
		return plotPage(ctx, j, subject)
	}
	drawer, err := figure.New(ctx, subject)
	if err != nil {
		return err
	}
	notes, err := drawer.RunNotes(ctx)
	if err != nil {
		return err
	}
	j.stopClock()
	j.progress.begin("drawing", true)
	format, _ := pictureFormat(j) // checkPlot has accepted it
	var drawn []string
	if isNumbered(j.output) {
		drawn, err = saveFrames(ctx, j, drawer, format)
	} else {
		err = j.save(ctx, func(w io.Writer) (err error) {
			drawn, err = drawer.Write(ctx, w, format)
			return err
		})
	}
	if err != nil {
		return err
	}
	own := j.settings.Value(settings.Title) + j.settings.Value(settings.Caption)
	if format != plot.SVG && !plot.HasLetters(own) {
		drawn = append(drawn, "Characters that the font lacks are drawn as boxes: an .svg keeps your text whole.")
	}
	j.progress.clear()
	j.notes(slices.Concat(notes, drawn))
	return nil
}

func plotPage(ctx context.Context, j *job, subject figure.Subject) error {
	if !subject.Settings.Given(settings.StepName) && subject.Settings.Panel == settings.PanelNone {
		subject.Settings.Step = settings.Step{} // a page is for stepping through the run, from its start
	}
	page, err := handout.OfRun(ctx, subject, j.output)
	if err != nil {
		return err
	}
	j.stopClock()
	if err := page.Write(ctx); err != nil {
		return err
	}
	j.progress.clear()
	j.notes(page.Notes)
	return nil
}

// saveFrames writes a file for each step, numbered from 1.
func saveFrames(ctx context.Context, j *job, drawer *figure.Drawer, format plot.Format) (notes []string, err error) {
	const mostFrames = 200
	steps, all, err := drawer.Steps(ctx, mostFrames)
	if err != nil {
		return nil, err
	}
	count := 0
	for frame, err := range drawer.Frames(ctx, steps) {
		if count++; err == nil {
			write := func(w io.Writer) error { return frame.Write(ctx, w, format) }
			err = safefile.Write(ctx, framePath(j.output, count), j.problem.Source, write)
		}
		if err != nil {
			return nil, err
		}
	}
	notes = []string{fmt.Sprintf("Wrote %s, up to %s.", text.Count(count, "frame"), framePath(j.output, count))}
	if len(steps) < all {
		notes = append(notes, fmt.Sprintf("The run has %s, so the later frames skip some.", text.Count(all, "step")))
	}
	next := framePath(j.output, count+1)
	if _, err := os.Stat(next); err == nil {
		notes = append(notes, next+" is not of this run: remove it and any after it, or a slide may show them.")
	}
	return notes, nil
}
