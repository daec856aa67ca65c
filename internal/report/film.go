package report

import (
	"bytes"
	"context"
	"image/gif"
	"io"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

const (
	// A film shows its first picks and its first steps one by one, and spaces the rest out.
	firstPicks, mostPicks = 4, 8
	firstSteps, mostSteps = 20, 32
	// glideFrames come between two steps whose centroids differ.
	glideFrames = 5
	// The times of a frame, in hundredths of a second. A step stays long enough to take in.
	glideTime, stepTime = 7, 140
)

// shot is a frame of a film.
type shot struct {
	scene *plot.Scene
	time  int
}

// writeFilm sets the time of each frame afterwards, because Picture.GIF gives them all the same.
func writeFilm(ctx context.Context, w io.Writer, plane *scene.Plane, run *engine.Run, s settings.Settings) error {
	var times []int
	var even bytes.Buffer
	err := slide(s).GIF(&even, func(yield func(*plot.Scene, error) bool) {
		err := shoot(ctx, plane, run, s, func(next shot) bool {
			times = append(times, next.time)
			return yield(next.scene, nil)
		})
		if err != nil {
			yield(nil, err)
		}
	})
	if err != nil {
		return err
	}
	film, err := gif.DecodeAll(&even)
	if err != nil {
		return err
	}
	copy(film.Delay, times[:len(times)-1]) // the last frame keeps its long hold
	return gif.EncodeAll(w, film)
}

// shoot passes take the frames of a whole run, with the centroids gliding from each step to the next, until it returns false.
func shoot(ctx context.Context, plane *scene.Plane, run *engine.Run, s settings.Settings, take func(shot) bool) error {
	last, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return err
	}
	var from []plot.Point
	for _, step := range filmSteps(run.FirstStep(), last.Step) {
		frame, err := run.Frame(ctx, step)
		if err != nil {
			return err
		}
		to := plane.ProjectAll(frame.Centers)
		for _, next := range arrival(captioned(plane, frame, s), from, to) {
			if err := ctx.Err(); err != nil || !take(next) {
				return err
			}
		}
		from = to
	}
	return nil
}

// arrival returns the frames that lead up to a step, and the step itself.
func arrival(drawn *plot.Scene, from, to []plot.Point) []shot {
	var shots []shot
	if len(from) == len(drawn.Centroids) && !slices.Equal(from, to) {
		for i := 1; i <= glideFrames; i++ {
			shots = append(shots, shot{scene.Glide(drawn, from, float64(i)/(glideFrames+1)), glideTime})
		}
	}
	return append(shots, shot{drawn, stepTime})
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
