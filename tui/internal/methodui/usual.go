package methodui

import (
	"slices"
	"strconv"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// kKeys change k, if the method has one.
func kKeys(env *view.Env) []ui.Action {
	if !env.Work.Adjustable().Traits().K {
		return nil
	}
	change := func(by int) func() {
		return func() {
			if k, ok := changedK(env, env.Work.Shown().Adjustable().Problem.K(env.Work.Adjustable()), by); ok {
				env.Work.Change(settings.K, k)
			}
		}
	}
	return []ui.Action{
		ui.Bind("+ -", "k up, down", change(1), "+", "=").Answers("What about one cluster more?", "k up").First(),
		ui.Also(change(-1), "-", "_").Answers("What about one cluster fewer?", "k down"),
	}
}

// changedK spells k + by, or says that there can be no such k.
func changedK(env *view.Env, k, by int) (value string, ok bool) {
	if k+by < 1 {
		env.Tell("k is 1:", "there cannot be fewer clusters.")
	}
	return strconv.Itoa(k + by), k+by >= 1
}

// sizeTable lists the clusters of a method without centres.
func sizeTable(env *view.Env, scroll *ui.Scroll, size ui.Size) ui.Block {
	shown := env.Work.Shown()
	sizes := shown.Frame.Sizes
	if shown.Settings.TakesClusters() { // a method that finds noise counts it in its own legend
		if noise := analysis.Noise(shown.Frame.Labels, sizes); noise > 0 {
			sizes = append(slices.Clip(sizes), noise)
		}
	}
	return clusterList(env, scroll, size, size.Width/2, len(sizes), []string{"size"}, func(cluster int) []string { return []string{text.Int(sizes[cluster])} })
}

// clusterList is a table that scrolls, with a badge and some cells for each of k clusters.
// One past the last cluster of given labels is their noise.
func clusterList(env *view.Env, scroll *ui.Scroll, size ui.Size, nameWidth, k int, headings []string, cells func(cluster int) []string) ui.Block {
	if k == 0 || size.Height < 2 {
		return ui.Blank(size.Width, 0)
	}
	shown, style := env.Work.Shown(), env.Style
	from, to := scroll.Window(k, size.Height-1)
	rows := [][]string{append([]string{""}, style.Muted.Each(headings...)...)}
	for cluster := from; cluster < to; cluster++ {
		name := style.NamedBadge(cluster, shown.Names(), nameWidth)
		if shown.Settings.TakesClusters() && cluster == len(shown.Frame.Sizes) {
			name = style.Muted.Write("noise")
		}
		rows = append(rows, append([]string{name}, cells(cluster)...))
	}
	lines, _ := ui.SpreadTable(rows, 1, size.Width)
	return ui.Stack(ui.Text(size.Width, lines[0]), scroll.Frame(style, ui.Text(size.Width, lines[1:]...), k, "↑↓"))
}

func centersWithCosts(env *view.Env, scroll *ui.Scroll, size ui.Size) (ui.Block, bool) {
	run := env.Work.Shown().RunState
	return view.Centers(env.Style, scroll, run, view.Costs(run), size)
}

func sums(env *view.Env, size ui.Size) []string {
	shown := env.Work.Shown()
	return view.Sums(env.Style, shown.Settings, shown.Problem.Data.TotalSS(), shown.Frame, size)
}
