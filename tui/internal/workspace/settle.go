package workspace

import (
	"context"
	"time"

	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/job"
)

// IsLayingOut reports whether a t-SNE view is still settling.
func (w *Workspace) IsLayingOut() bool { return w.layoutSlot.Busy() }

// settle works on the t-SNE layout that is on show, if one is unfinished. It has a slot of its own, so that the run can
// be stepped meanwhile.
func (w *Workspace) settle() {
	settling := w.shown.Plane.Settling
	if compared := w.shown.Compared.Plane; settling == nil && compared != nil {
		settling = compared.Settling
	}
	if settling == w.settling {
		return
	}
	w.layoutSlot.Cancel()
	if w.settling = settling; settling == nil {
		return
	}
	w.layoutSlot.Start("Laying out by t-SNE", func(ctx context.Context, task *job.Task) func() {
		const units, interval = 1000, 100 * time.Millisecond
		var posted time.Time
		plane, err := settling.Finish(ctx, func(share float64, current func() *scene.Plane) {
			task.Progress(int(share*units), units)
			if time.Since(posted) > interval {
				partial := current()
				task.Post(func() { w.replacePlanes(settling, partial) })
				posted = time.Now()
			}
		})
		return func() {
			if err != nil {
				w.Change(settings.TSNE, "default")
				w.fail(err)
				return
			}
			w.replacePlanes(settling, plane)
			w.settle()
		}
	})
}

// replacePlanes puts a later state of a layout in place of the earlier ones.
func (w *Workspace) replacePlanes(settling *scene.Settling, later *scene.Plane) {
	shown := *w.shown
	for _, plane := range []**scene.Plane{&shown.Plane, &shown.Compared.Plane, &w.draft.Plane, &w.draft.Compared.Plane} {
		if *plane != nil && (*plane).Settling == settling {
			*plane = later
		}
	}
	w.shown = &shown
}
