package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/spf13/cobra"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot DATA -o FILE [flags]",
		Short: "Draw a frame, the whole run or the elbow charts for a slide",
		Long: "Draw what the explorer shows with the same flags: one frame as .svg or .png, or\n" +
			"the whole run as .gif. With --panel elbow, draw the charts of kstep choose.\n" +
			"With --panel tree, draw the dendrogram of --method hierarchical.\n" +
			"With --panel image, repaint a picture in k colours, at full size.\n" +
			"Pictures are light unless --theme says otherwise." + dataHelp,
		Example: `  kstep plot iris -k 3 -o iris.svg
  kstep plot overlapping --start-rows 127,27,199,168 --step 1.5 -o assign.png
  kstep plot separated --init kmeans++ -o run.gif
  kstep plot iris --panel elbow -o elbow.svg
  kstep plot astronaut -k 16 --panel image -o small.png`,
	}
	j := a.newJob(cmd, settings.Plot, checkPlot, func(ctx context.Context, j *job) error {
		if j.settings.Panel == settings.PanelElbow {
			return plotCharts(ctx, j)
		}
		return plotRun(ctx, j)
	})
	cmd.Flags().StringVarP(&j.output, "output", "o", "", "the `FILE` to write: .svg, .png or .gif; - prints SVG")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "svg", "png", "gif"))
	return cmd
}

func checkPlot(j *job) error {
	var err error
	switch panel := j.settings.Panel; {
	case j.output == "":
		err = errors.New("-o is missing: name the picture to write, as in -o clusters.svg")
	case panel == settings.PanelElbow || panel == settings.PanelTree:
		err = cmp.Or(methods.RefusesPanel(j.settings, panel), report.CheckStill(pictureName(j)))
	case panel == settings.PanelImage:
		err = report.CheckImage(j.output)
	case panel == settings.PanelNone:
		err = report.CheckPicture(pictureName(j))
	default:
		return usageErrorf("the %s panel has no picture: leave out --panel to draw the points%s", panel, otherPanels(j))
	}
	if err != nil {
		return usageError{err}
	}
	return nil
}

// otherPanels offers the panels that do have a picture under the method.
func otherPanels(j *job) string {
	var names []string
	for _, panel := range []settings.Panel{settings.PanelElbow, settings.PanelTree} {
		if methods.RefusesPanel(j.settings, panel) == nil {
			names = append(names, string(panel))
		}
	}
	if names == nil {
		return ""
	}
	return ", or use --panel " + text.OrList(names)
}

// pictureName is a name whose extension is the kind of picture to write.
func pictureName(j *job) string {
	if filepath.Ext(j.output) == "" && j.isStandardOutput(j.output) {
		return ".svg"
	}
	return j.output
}

func plotCharts(ctx context.Context, j *job) error {
	choice, err := report.Choose(ctx, j.problem, j.settings.For(settings.Choose), j.look, j.progress.fraction)
	if err != nil {
		return err
	}
	j.stopClock()
	return savePicture(ctx, j, choice.Notes(), func(w io.Writer) error { return choice.WritePicture(w, pictureName(j), j.settings) })
}

func plotRun(ctx context.Context, j *job) error {
	repaints := j.settings.Panel == settings.PanelImage
	if err := repaint.Check(j.problem); repaints && err != nil {
		return err
	}
	plane, err := scene.NewPlane(ctx, j.problem, j.settings)
	if err != nil {
		return err
	}
	if j.settings.Overlays.Has(settings.LayerTruth) && j.problem.Matrix.Truth == nil {
		if err := j.settings.NeedsPoints("the truth overlay"); err != nil {
			return fmt.Errorf("%w: leave out --overlays", err)
		}
		return errors.New("the truth overlay needs true groups: name their column with --truth")
	}
	run, err := j.problem.NewRun(ctx, j.settings, j.progress.fraction("fitting"))
	if err != nil {
		return err
	}
	// The notes cover the whole run, even if only one frame is drawn.
	notes := j.problem.Matrix.Notes.Sentences()
	fitted, err := analysis.Finish(ctx, j.problem, j.settings, run)
	switch {
	case err == nil:
		notes = report.Fit{Fit: fitted}.Notes()
	case errors.As(err, new(*engine.EmptyClusterError)):
		notes = append(notes, "The run stops at an empty cluster, as --empty stop asks.")
	default:
		return err
	}
	j.stopClock()
	if asked := j.settings.Value(settings.StepName); asked != "end" {
		frame, err := run.Frame(ctx, j.settings.Step.In(run))
		if err != nil {
			return err
		}
		if frame.Step != j.settings.Step.In(run) || (strings.HasPrefix(asked, "pick") && run.FirstStep() == 0) {
			notes = append(slices.Clip(notes), fmt.Sprintf("This run has no step %s; the nearest is %s.", asked, settings.FormatStep(run, frame.Step)))
		}
	}
	if repaints {
		return plotImage(ctx, j, run, notes)
	}
	return savePicture(ctx, j, notes, func(w io.Writer) error {
		if j.settings.Panel == settings.PanelTree {
			return report.WriteFigure(ctx, w, pictureName(j), plane, run, j.settings)
		}
		return report.WritePicture(ctx, w, pictureName(j), plane, run, j.settings)
	})
}

func plotImage(ctx context.Context, j *job, run *engine.Run, notes []string) error {
	frame, err := run.Frame(ctx, j.settings.Step.In(run))
	if err != nil {
		return err
	}
	return savePicture(ctx, j, slices.Concat(notes, report.ImageNotes(j.output, j.problem, frame.K())), func(w io.Writer) error {
		return report.WriteImage(ctx, w, j.output, j.problem, run, j.settings)
	})
}

func savePicture(ctx context.Context, j *job, notes []string, write func(io.Writer) error) error {
	j.progress.begin("drawing", true)
	if err := j.save(ctx, write); err != nil {
		return err
	}
	j.progress.clear()
	j.notes(notes)
	return nil
}
