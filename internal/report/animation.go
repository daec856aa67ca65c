package report

import (
	"context"
	"io"
	"math"
	"slices"
	"time"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

const (
	// An animation shows its first picks and its first steps one by one, and spaces the rest out.
	firstPicks, mostPicks = 4, 8
	firstSteps, mostSteps = 20, 32
	// glideFrames come between two steps whose centroids differ.
	glideFrames = 5
	// A step stays long enough to take in.
	glideTime, stepTime = 70 * time.Millisecond, 1400 * time.Millisecond
)

func writeAnimation(ctx context.Context, w io.Writer, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	return pictureOf(s).GIF(w, func(yield func(*plot.Scene, error) bool) {
		if err := animate(ctx, plane, run, s, func(next *plot.Scene) bool { return yield(next, nil) }); err != nil {
			yield(nil, err)
		}
	})
}

// animate passes yield the frames of a whole run, with the centroids gliding from each step to the next, until it returns false.
func animate(ctx context.Context, plane *scene.Plane, run *engine.Run, s settings.Settings, yield func(*plot.Scene) bool) error {
	last, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return err
	}
	var from []plot.Point
	for _, step := range animatedSteps(run.FirstStep(), last.Step) {
		frame, err := run.Frame(ctx, step)
		if err != nil {
			return err
		}
		to := plane.ProjectAll(frame.Centers)
		for _, next := range transition(captioned(plane, frame, s), from, to) {
			if err := ctx.Err(); err != nil {
				return err
			}
			if !yield(next) {
				return nil
			}
		}
		from = to
	}
	return nil
}

// transition returns the frames that lead up to a step, and the step itself.
func transition(drawn *plot.Scene, from, to []plot.Point) []*plot.Scene {
	var scenes []*plot.Scene
	if len(from) == len(drawn.Centroids) && !slices.Equal(from, to) {
		for i := 1; i <= glideFrames; i++ {
			gliding := scene.Glide(drawn, from, float64(i)/(glideFrames+1))
			gliding.Hold = glideTime
			scenes = append(scenes, gliding)
		}
	}
	drawn.Hold = stepTime
	return append(scenes, drawn)
}

// animatedSteps chooses which steps of a run to show. The picks are those below 0.
func animatedSteps(first, last int) []int {
	return slices.Concat(thinned(first, -1, firstPicks, mostPicks), thinned(0, last, firstSteps, mostSteps))
}

// thinned returns the whole numbers from first to last: the leading ones in full, then evenly spaced to make at most limit.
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
