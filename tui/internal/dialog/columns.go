package dialog

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

const histogramBins = 10

// Columns describes each column of the table, and chooses which are fitted, how they are prepared and which is the truth.
type Columns struct {
	env        *view.Env
	counting   *job.Memo[*datasets.Table, [][]int]
	histograms [][]int // nil until they are counted
	scatter    *view.Scatter
	list       ui.List
}

// NewColumns returns the column view.
func NewColumns(env *view.Env) *Columns {
	return &Columns{env: env, scatter: view.NewScatter(env), counting: job.NewMemo[*datasets.Table, [][]int](env.Jobs, "Counting values")}
}

func (c *Columns) isTruth(column datasets.Column) bool {
	truth := c.env.Work.Shown().Problem.Matrix.Truth
	return truth != nil && truth.Column == column.Name
}

// Update implements view.Panel.
func (c *Columns) Update() {
	table := c.env.Work.Shown().Problem.Table
	c.list.SetLength(len(table.Columns))
	c.histograms = c.counting.Request(table, func(ctx context.Context, _ job.Reporter[[][]int]) ([][]int, error) {
		histograms := make([][]int, len(table.Columns))
		for i := 0; i < len(histograms) && ctx.Err() == nil; i++ {
			histograms[i] = profile.Histogram(table.Columns[i], histogramBins)
		}
		return histograms, ctx.Err()
	}).Value
}

// View implements view.Panel.
func (c *Columns) View(size ui.Size) ui.Block {
	problem, style := c.env.Work.Shown().Problem, c.env.Style
	table, steps := problem.Table, c.steps(size.Width)
	rowRoom := size.Height - 2 - steps.Height()
	from, to := c.list.Window(rowRoom)
	var lines []string
	for nameWidth := 40; nameWidth >= 8; nameWidth -= 2 {
		rows := [][]string{style.Muted.Each("  fit", "column", "type", "", "range", "missing", "")}
		for i := from; i < to; i++ {
			rows = append(rows, c.row(i, nameWidth))
		}
		lines = ui.Table(rows, len(rows[0]), 2)
		if ui.Width(lines[0]) <= size.Width {
			break
		}
	}
	title := style.Bold.Write(problem.Source.Label()) + style.Muted.Write(fmt.Sprintf("  %s of %s and %d of %s are fitted",
		text.Int(problem.Data.Rows()), text.Count(table.Rows(), "row"), len(slices.Compact(slices.Clone(problem.Matrix.TableColumns))), text.Count(len(table.Columns), "column")))
	title = ui.Apart(title, c.list.More(style, rowRoom), size.Width)
	block := ui.Stack(ui.Text(size.Width, title), steps, ui.Text(size.Width, lines[0]), c.list.Clickable(from, ui.Text(size.Width, lines[1:]...), c.toggleFitted))
	block = ui.Stack(block, ui.Blank(0, 1), c.env.Notes(size.Less(0, block.Height()+1)))
	return c.scatter.Under(block, c.env.Work.Shown().Plane.Bare(), size)
}

// steps shows the steps that are taken on all columns, with their keys. A click changes one.
func (c *Columns) steps(width int) ui.Block {
	shown, style := c.env.Work.Shown(), c.env.Style
	item := func(name settings.Name, value, key string, click func()) ui.Block {
		pen := style.Bold
		if shown.Settings.InBrief(name) == "" {
			pen = style.Muted
		}
		return ui.Word(style.Muted.Write(string(name)+" ") + pen.Write(value) + " " + style.Key.Write(key)).OnClick(click)
	}
	components := "none"
	if fitted := shown.Problem.Preparation.Components; fitted != nil {
		components = fmt.Sprintf("%d (%s)", len(fitted.Explained), text.WholePercent(floats.Sum(fitted.Explained)))
	}
	scale := map[datasets.Scale]string{datasets.ScaleZ: "z-score"}[shown.Settings.Select.Scale]
	return ui.Flow(width, 3,
		item(settings.Missing, shown.Settings.Value(settings.Missing), "g", c.nextMissing),
		item(settings.Clip, cmp.Or(shown.Settings.InBrief(settings.Clip), "none"), "C", c.nextClip),
		item(settings.Scale, cmp.Or(scale, shown.Settings.Value(settings.Scale)), "z", c.nextScale),
		item(settings.Components, components, "P", c.askComponents))
}

// stepsOf names what is done to one of the table's columns alone.
func stepsOf(preparation *prepare.Preparation, tableColumn int) string {
	indicators := 0
	for _, column := range preparation.Columns {
		switch {
		case column.TableColumn != tableColumn:
		case column.IsIndicator():
			indicators++
		case column.Log:
			return "log"
		}
	}
	if indicators == 0 {
		return ""
	}
	return text.Count(indicators, "indicator")
}

func (c *Columns) row(index, nameWidth int) []string {
	problem, style := c.env.Work.Shown().Problem, c.env.Style
	column := problem.Table.Columns[index]
	box, name, role := "[ ]", ui.Shorten(column.Name, nameWidth), style.Muted.Write(column.LeftOut)
	if column.LeftOut == string(column.Kind) {
		role = ""
	}
	if column.LeftOut == "" && c.env.Work.Shown().Settings.Given(settings.Exclude) {
		role = style.Muted.Write("excluded")
	}
	if slices.Contains(problem.Matrix.TableColumns, index) {
		box, name, role = "["+style.Good.Write("✓")+"]", style.Bold.Write(name), style.Lead.Write(stepsOf(problem.Preparation, index))
	}
	if c.isTruth(column) {
		role = style.Lead.Write("truth")
	}
	shape, extent, missing := "", "", style.Muted.Write("0")
	switch {
	case column.Kind == datasets.Number && !math.IsNaN(column.Min):
		extent = text.Digits(column.Min, 3) + style.Muted.Write(" to ") + text.Digits(column.Max, 3)
	case column.Kind == datasets.Text && column.Distinct() < datasets.MaxLevels:
		extent = text.Count(column.Distinct(), "value")
	}
	if c.histograms != nil {
		shape = style.Cluster(0).Write(sparkline(c.histograms[index]))
	}
	if column.Missing > 0 {
		missing = style.Warning.Write(text.Int(column.Missing))
	}
	return []string{style.Pointer(index == c.list.At) + " " + box, name, style.Muted.Write(string(column.Kind)), shape, extent, missing, role}
}

func sparkline(counts []int) string {
	if counts == nil {
		return ""
	}
	heights, tallest := []rune(" ▁▂▃▄▅▆▇"), max(slices.Max(counts), 1)
	var bars strings.Builder
	for _, count := range counts {
		bars.WriteRune(heights[(count*(len(heights)-1)+tallest-1)/tallest])
	}
	return bars.String()
}

// Sentence implements view.Panel.
func (c *Columns) Sentence() doc.Sentence {
	if notes := c.env.Work.Shown().Advice; len(notes) > 0 && !c.env.Teaching {
		others := ""
		if len(notes) > 1 {
			others = fmt.Sprintf(", or o for all %d remedies", len(notes))
		}
		return doc.Sentence{Lead: "Note:", Body: fmt.Sprintf("%s. Press %s to %s%s.", notes[0].Fault, view.MendKey, notes[0].Action, others)}
	}
	scaling := "Where their ranges differ much, the widest decides: z scales them."
	if c.env.Work.Shown().Problem.IsScaled() {
		scaling = "They are prepared first; the ranges here are those of the data."
	}
	return doc.Sentence{Lead: "Columns.", Body: "Distances are measured over the ticked columns. " + scaling}
}
