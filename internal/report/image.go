package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// CheckImage returns an error unless WriteImage knows the path's extension.
func CheckImage(path string) error {
	if extension(path) != pngFile && extension(path) != gifFile {
		return fmt.Errorf("only PNG and GIF keep a repainted picture to its k colours: end %q in .png, or .gif for the run", path)
	}
	return nil
}

// WriteImage repaints the picture that is the data: the step that s names as PNG, or the whole run as a GIF.
func WriteImage(ctx context.Context, w io.Writer, path string, problem *analysis.Problem, run *engine.Run, s settings.Settings) error {
	if err := cmp.Or(CheckImage(path), repaint.Check(problem)); err != nil {
		return err
	}
	paintingAt := func(step int) (*repaint.Painting, error) {
		frame, err := run.Frame(ctx, step)
		if err != nil {
			return nil, err
		}
		return repaint.New(problem, s.Distance, frame)
	}
	if extension(path) == pngFile {
		painting, err := paintingAt(s.Step.In(run))
		if err != nil {
			return err
		}
		return painting.WritePNG(ctx, w)
	}
	last, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return err
	}
	return repaint.WriteGIF(w, problem.Table.Image(), func(yield func(*repaint.Painting, error) bool) {
		for _, step := range thinned(0, last.Step, firstSteps, mostSteps) {
			if err := ctx.Err(); err != nil {
				yield(nil, err)
				return
			}
			if painting, err := paintingAt(step); !errors.Is(err, repaint.ErrNoColorsYet) && !yield(painting, err) {
				return
			}
		}
	})
}

// ImageNotes tells of what WriteImage writes in so many colours.
func ImageNotes(path string, problem *analysis.Problem, colors int) []string {
	picture := problem.Table.Image()
	notes := []string{repaint.NewSaving(picture, colors).Sentence()}
	switch size := repaint.GIFSize(picture); {
	case extension(path) == gifFile && size != picture.Rect.Size():
		notes = append(notes, fmt.Sprintf("The GIF is shrunk to %s by %s pixels; a .png has the full size.", text.Int(size.X), text.Int(size.Y)))
	case problem.Table.Sampled():
		notes = append(notes, "Every pixel, in the sample or not, took the colour of its nearest centre.")
	}
	return notes
}
