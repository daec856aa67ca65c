package panel

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Profile shows what sets each cluster apart, column by column, in the data's own units.
type Profile struct {
	env       *view.Env
	measuring *job.Memo[*analysis.Problem, profile.Baseline]
	baseline  profile.Baseline // zero until it is measured
	scatter   *view.Scatter
	clusters  ui.List
	scroll    ui.Scroll
}

// NewProfile returns the profile view.
func NewProfile(env *view.Env) *Profile {
	return &Profile{env: env, scatter: view.NewScatter(env), measuring: job.NewMemo[*analysis.Problem, profile.Baseline](env.Jobs, "Measuring the columns")}
}

// Actions implements view.Panel.
func (p *Profile) Actions() []ui.Action {
	cycle := func(by int) func() {
		return func() {
			k := max(len(p.env.Work.Shown().Frame.Centers), 1)
			p.clusters.At = (p.clusters.At + by + k) % k
		}
	}
	return append(p.scroll.Actions(), ui.Offer("tab", "next cluster", cycle(1), "tab"), ui.Also(cycle(-1), "shift+tab"))
}

// Update implements view.Panel.
func (p *Profile) Update() {
	shown := p.env.Work.Shown()
	p.clusters.SetLength(len(shown.Frame.Centers))
	p.baseline = p.measuring.Request(shown.Problem, func(context.Context, job.Reporter[profile.Baseline]) (profile.Baseline, error) {
		return profile.NewBaseline(shown.Problem.Matrix.Columns), nil
	}).Value
}

// View implements view.Panel.
func (p *Profile) View(size ui.Size) ui.Block {
	const headHeight, headingWidth = 3, 28
	shown, style := p.env.Work.Shown(), p.env.Style
	problem, frame := shown.Problem, shown.Frame
	switch {
	case frame.Sizes == nil:
		return p.env.Notice(size, "A profile needs clusters. Press enter to finish the run.")
	case p.baseline.SD == nil:
		return p.env.Notice(size, "Measuring…")
	}
	first, last := p.scroll.Window(problem.Data.Dims(), size.Height-headHeight)
	mean, sd := p.baseline.InOwnUnits(problem.Matrix.Scaling)
	names, all := []string{"", style.Muted.Write("size")}, []string{style.Muted.Write("all"), text.Int(problem.Data.Rows())}
	writers := make([]func(float64) string, problem.Data.Dims())
	for column := first; column < last; column++ {
		source := problem.Table.Columns[problem.Matrix.TableColumns[column]]
		writers[column] = text.Like(min(source.Max-source.Min, 3*sd[column]), 3) // an outlier must not take the digits
		names, all = append(names, ui.Shorten(problem.Matrix.Names[column], max(size.Width/3, 8))), append(all, writers[column](mean[column]))
	}
	cellWidth := widest(all) + 2
	blocks := []ui.Block{ui.Text(widest(names), names...), rightAligned(all, cellWidth), ui.Blank(1, 0)}
	room := size.Width - widest(names) - cellWidth - 1
	from, to := p.clusters.Window(max(room/(cellWidth+4), 1))
	for cluster := from; cluster < to; cluster++ {
		width := min(room/(to-from), cellWidth+14)
		own, deviations := problem.Matrix.Scaling.Undo(frame.Centers[cluster]), p.baseline.Deviations(frame.Centers[cluster])
		numbers, marks := []string{style.Pointer(cluster == p.clusters.At) + style.Badge(cluster), text.Int(frame.Sizes[cluster])}, []string{"", ""}
		for column := first; column < last; column++ {
			if frame.Sizes[cluster] == 0 {
				numbers, marks = append(numbers, text.Undefined), append(marks, "")
				continue
			}
			numbers, marks = append(numbers, writers[column](own[column])), append(marks, " "+p.marks(cluster, deviations[column]))
		}
		blocks = append(blocks, ui.Beside(rightAligned(numbers, width-4), ui.Text(4, marks...)).OnClick(func() { p.clusters.At = cluster }))
	}
	title := style.Bold.Write("Centroids")
	if to-from < len(frame.Centers) {
		title = style.Bold.Write(fmt.Sprintf("Centroids %d-%d of %d", from+1, to, len(frame.Centers)))
	}
	legend := "  +, ++, +++: at least 0.5, 1, 1.5 standard deviations above the mean of all; − below"
	if ui.Width(title+legend)+headingWidth >= size.Width {
		legend = "  + is 0.5 sd, +++ 1.5 or more"
	}
	title = ui.Apart(title+style.Muted.Write(legend), view.Heading(style, frame, headingWidth), size.Width)
	table := p.clusters.Showing(from, ui.Beside(blocks...).Widen(size.Width))
	block := ui.Stack(ui.Text(size.Width, title), p.scroll.Frame(style, table, problem.Data.Dims()+2, "↑↓"))
	if size.Height-block.Height() < problem.Data.Dims()+2 {
		return block
	}
	block = ui.Stack(block, ui.Text(size.Width, "", style.Bold.Write("Where they lie")+style.Muted.Write("  from each column's least value to its greatest")),
		p.strips(names[2:], writers, min(size.Width, 110)))
	return p.scatter.Under(block, shown.Plane.Scene(frame, shown.Settings), size)
}

func widest(lines []string) int {
	width := 0
	for _, line := range lines {
		width = max(width, ui.Width(line))
	}
	return width
}

func rightAligned(lines []string, width int) ui.Block {
	aligned := make([]string, len(lines))
	for i, line := range lines {
		aligned[i] = ui.Right(line, width)
	}
	return ui.Drawn(width, aligned)
}

func (p *Profile) marks(cluster int, deviation float64) string {
	mark := "+"
	if deviation < 0 {
		mark = "−"
	}
	return p.env.Style.Cluster(cluster).Write(strings.Repeat(mark, int(min(math.Abs(deviation)/profile.Notable, 3))))
}

// Sentence implements view.Panel.
func (p *Profile) Sentence() narrate.Sentence {
	const mostNamed = 3
	shown, cluster := p.env.Work.Shown(), p.clusters.At
	if shown.Frame.Sizes == nil || p.baseline.SD == nil {
		return narrate.Sentence{Lead: "Profile.", Body: "What sets each cluster apart, column by column."}
	}
	var traits []string
	all := p.baseline.Traits(shown.Frame.Centers[cluster])
	for _, trait := range all[:min(mostNamed, len(all))] {
		direction := map[bool]string{true: "high", false: "low"}[trait.Deviation > 0]
		traits = append(traits, fmt.Sprintf("%s %s (%+.1f sd)", direction, ui.Shorten(shown.Problem.Matrix.Names[trait.Column], 26), trait.Deviation))
	}
	finding := "is close to the mean of all rows in every column"
	switch {
	case shown.Frame.Sizes[cluster] == 0:
		finding = "has no points"
	case traits != nil:
		finding = "stands out for " + text.List(traits)
	}
	return narrate.Sentence{Lead: "Profile.", Body: fmt.Sprintf("Cluster %d %s.", cluster+1, finding)}
}
