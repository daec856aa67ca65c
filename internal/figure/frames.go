package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"time"

	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

const (
	// A long run is shown by its first picks and its first steps one by one, and the rest spaced out.
	firstPicks, mostPicks = 4, 8
	// mostAnimated is the most steps of a GIF, after its picks.
	mostAnimated = 32
	// glideFrames come between two steps whose centroids differ.
	glideFrames = 5
	// A step stays long enough to take in.
	glideTime, stepTime = 70 * time.Millisecond, 1400 * time.Millisecond
)

// Steps lists the steps of the run up to that of the settings, and counts them. If they are more than limit, it keeps
// at most so many, with the first and the last. limit has to be over 16.
func (d *Drawer) Steps(ctx context.Context, limit int) (steps []settings.Step, all int, err error) {
	return d.stepsTo(ctx, d.Settings.Step, limit)
}

func (d *Drawer) stepsTo(ctx context.Context, end settings.Step, limit int) ([]settings.Step, int, error) {
	if d.searched != nil {
		return nil, 0, CheckSteps(d.Settings.Panel)
	}
	frame, err := d.Run.Frame(ctx, end.In(d.Run))
	if err != nil {
		return nil, 0, err
	}
	first, last := d.Run.FirstStep(), frame.Step
	if d.Settings.Panel == settings.PanelCompare { // B may go on after A has ended
		b, err := d.frameOfB(ctx, moment{end, frame})
		if err != nil {
			return nil, 0, err
		}
		last = max(last, min(d.Run.StepOf(d.B.Run.IterationOf(b.Step)), end.In(d.Run)))
	}
	var steps []settings.Step
	for _, index := range spaced(first, last, limit) {
		steps = append(steps, d.stepAt(index))
	}
	steps[len(steps)-1] = end
	return steps, last - first + 1, nil
}

func (d *Drawer) stepAt(index int) settings.Step {
	s, _ := d.Settings.Set(settings.StepName, settings.FormatStep(d.Run, index)) // FormatStep's words parse
	return s.Step
}

// spaced chooses at most limit of the steps from first to last. The picks are those below 0.
func spaced(first, last, limit int) []int {
	if last-first < limit || last < 0 {
		return thinned(first, last, firstPicks, limit)
	}
	picks := thinned(first, -1, firstPicks, mostPicks)
	return slices.Concat(picks, thinned(0, last, (limit-mostPicks)*5/8, limit-mostPicks))
}

// thinned returns the whole numbers from first to last: the leading ones in full,
// then evenly spaced to make at most limit.
func thinned(first, last, leading, limit int) []int {
	var steps []int
	count := min(last-first+1, limit)
	for i := range count {
		if i < leading {
			steps = append(steps, first+i)
		} else {
			steps = append(steps, first+leading-1+(i-leading+1)*(last-first-leading+1)/(count-leading))
		}
	}
	return steps
}

// Frames yields the figures at some steps, all on the same axes, and passes over those with nothing to show yet.
// Each is made twice, first for the room that it needs, so that memory does not grow with their number.
func (d *Drawer) Frames(ctx context.Context, steps []settings.Step) iter.Seq2[Figure, error] {
	return func(yield func(Figure, error) bool) {
		var envelope plot.Figure
		var shown []settings.Step
		for i, step := range steps {
			switch f, err := d.At(ctx, step); {
			case err == nil:
				envelope, shown = plot.Envelope(envelope, f.Figure), append(shown, step)
			case !errors.As(err, new(NotYet)) || (shown == nil && i == len(steps)-1):
				yield(f, err)
				return
			}
		}
		for _, step := range shown {
			f, err := d.At(ctx, step)
			f.Envelope = &envelope
			if !yield(f, cmp.Or(err, ctx.Err())) {
				return
			}
		}
	}
}

// writeGIF writes the whole run, whatever step the settings name.
func (d *Drawer) writeGIF(ctx context.Context, w io.Writer) (notes []string, err error) {
	end := settings.New(settings.Plot).Step
	steps, _, err := d.stepsTo(ctx, end, mostPicks+mostAnimated)
	if err != nil {
		return nil, err
	}
	last, err := d.At(ctx, end)
	if err != nil {
		return nil, err
	}
	if last.pixels == nil {
		return last.Notes, last.Picture.GIF(w, gliding(d.Frames(ctx, steps)))
	}
	original := last.pixels.Original
	if size := repaint.GIFSize(original); size != original.Rect.Size() {
		last.Notes = []string{last.Notes[0],
			fmt.Sprintf("The GIF is shrunk to %s by %s pixels; a .png has the full size.",
				text.Int(size.X), text.Int(size.Y))}
	}
	steps = slices.DeleteFunc(steps, func(step settings.Step) bool { return step.In(d.Run) < 0 })
	return last.Notes, repaint.WriteGIF(w, original, func(yield func(*repaint.Painting, error) bool) {
		d.Frames(ctx, steps)(func(f Figure, err error) bool { return yield(f.pixels, err) })
	})
}

// gliding puts frames between the steps, in which the centroids glide from each to the next.
func gliding(frames iter.Seq2[Figure, error]) iter.Seq2[plot.Figure, error] {
	return func(yield func(plot.Figure, error) bool) {
		var before plot.Figure
		for f, err := range frames {
			if err = cmp.Or(err, f.checkSize()); err != nil {
				yield(f.Figure, err)
				return
			}
			for i := 1; i <= glideFrames; i++ {
				between, moves := glide(before, f.Figure, float64(i)/(glideFrames+1))
				if moves && !yield(between, nil) {
					return
				}
			}
			f.Hold, before = stepTime, f.Figure
			if !yield(f.Figure, nil) {
				return
			}
		}
	}
}

// glide returns a figure whose centroids have come part of the way from those of another, and whether any moves.
func glide(from, to plot.Figure, part float64) (between plot.Figure, moves bool) {
	places := func(s *plot.Scene) (at []plot.Point) {
		for _, centroid := range s.Centroids {
			at = append(at, centroid.At)
		}
		return at
	}
	to.Scenes, to.Hold = slices.Clone(to.Scenes), glideTime
	for i, earlier := range from.Scenes {
		if was, is := places(earlier), places(to.Scenes[i]); len(was) == len(is) && !slices.Equal(was, is) {
			to.Scenes[i], moves = scene.Glide(to.Scenes[i], was, part), true
		}
	}
	return to, moves
}
