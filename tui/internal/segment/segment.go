// Package segment holds the views that describe the clusters: what sets each apart, and who is in it.
package segment

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// subject is the frame that is being described. After a step, a view keeps the last
// description of the same run until the next is ready, so that it does not flash.
type subject struct {
	problem  *analysis.Problem
	run      *engine.Run
	frame    *engine.Frame
	method   engine.Method
	distance engine.Distance
}

func subjectOf(shown *workspace.Snapshot) subject {
	return subject{shown.Problem, shown.Run, shown.Frame, shown.Settings.Method, shown.Settings.Distance}
}

func (s subject) clustering() profile.Clustering {
	return methods.Clustering(s.problem, settings.Settings{Method: s.method, Distance: s.distance}, s.frame)
}

func (s subject) names(env *view.Env) settings.ClusterNames {
	return env.Work.Shown().Settings.Names.At(s.frame)
}

// call is what a sentence calls a cluster.
func (s subject) call(env *view.Env, cluster int) string {
	if cluster == s.frame.K() {
		return "The noise"
	}
	if name := s.names(env).Of(cluster); name != "" {
		return fmt.Sprintf("Cluster %d (%s)", cluster+1, ui.Cut(name, 24))
	}
	return fmt.Sprint("Cluster ", cluster+1)
}

// nameAction names the clusters, from the chosen one on.
func nameAction(env *view.Env, chosen *ui.List) ui.Action {
	return ui.Also(func() { env.NameClusters(chosen.At) }, "N")
}

// scene is the frame's points and centroids, without the trails that tell how they got there.
func (s subject) scene(shown *workspace.Snapshot) *plot.Scene {
	scene := methods.Scene(shown.Plane, s.frame, shown.Settings.WithoutTruth())
	for i := range scene.Centroids {
		scene.Centroids[i].Trail = nil
	}
	return scene
}

// headed draws a view under the iteration that it describes, unless that is the result.
func (s subject) headed(env *view.Env, size ui.Size, draw view.Drawer) ui.Block {
	if env.Work.Shown().Caveat() == "" {
		return draw(size)
	}
	return ui.Stack(ui.Text(size.Width, " "+view.Heading(env.Style, s.method, s.frame, 28)), draw(size.Less(0, 1)))
}

// cycle moves a cursor round its list.
func cycle(list *ui.List, length, by int) {
	if length > 0 {
		list.At = (list.At + by + length) % length
	}
}

// toggle gives a setting a value, or its default if it has that value.
func toggle(env *view.Env, name settings.Name, value string) func() {
	return func() {
		if env.Work.Settings().Value(name) == value {
			env.Work.Change(name, "default")
			return
		}
		env.Work.Change(name, value)
	}
}

func widest(lines []string) int {
	width := 0
	for _, line := range lines {
		width = max(width, ui.Width(line))
	}
	return width
}

// shortNumber writes a value as a column's writer does, or with fewer digits if that is too wide.
func shortNumber(write func(float64) string, value float64, width int) string {
	if written := write(value); len(written) <= width {
		return written
	}
	return ui.ShortNumber(value, width)
}
