package dialog

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

const histogramBins = 10

// Columns describes each column of the table, and chooses which are fitted and which is the truth.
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

// Actions implements view.Panel.
func (c *Columns) Actions() []ui.Action {
	return append(c.list.Actions(),
		ui.Bind("space", "fit this column, or leave it out", c.toggleFitted, " ").Briefly("fit"),
		ui.Bind("t", "take this column as the true groups, or not", c.toggleTruth, "t").Briefly("truth"),
		ui.Bind("enter", "go to the plot", c.env.Host.Close, "enter").Briefly("plot"),
	)
}

// fitted returns the table's columns that are wanted, which a quick key may have changed since they were drawn.
func (c *Columns) fitted() []int {
	problem, selection := c.env.Work.Shown().Problem, c.env.Work.Settings().Select
	var columns []int
	for _, name := range selection.Columns {
		column, err := problem.Table.Find(name)
		if err != nil { // a range, which no key here writes
			return slices.Clone(problem.Matrix.TableColumns)
		}
		columns = append(columns, column)
	}
	if columns == nil || selection.Exclude != nil { // the keys here replace it with a list of columns
		return slices.Clone(problem.Matrix.TableColumns)
	}
	return columns
}

func (c *Columns) chosen() (datasets.Column, bool) {
	columns := c.env.Work.Shown().Problem.Table.Columns
	if work := c.env.Work; work.Settings().Data != work.Shown().Settings.Data || c.list.At >= len(columns) {
		return datasets.Column{}, false
	}
	return columns[c.list.At], true
}

func (c *Columns) toggleFitted() {
	column, ok := c.chosen()
	fitted := c.fitted()
	switch at := slices.Index(fitted, c.list.At); {
	case !ok:
	case at >= 0 && len(fitted) == 1:
		c.env.Tell("One column has to stay.", "Add another before you leave "+column.Name+" out.")
	case at >= 0:
		c.fit(slices.Delete(fitted, at, at+1))
	case column.Kind == datasets.Text && column.Values == nil:
		c.env.Tell("Not a number.", column.Name+" is text, which has no mean. It can be the truth: press t.")
	default:
		if c.isTruth(column) {
			c.env.Work.Change(settings.Truth, "none")
		}
		c.fit(slices.Sorted(slices.Values(append(fitted, c.list.At))))
	}
}

func (c *Columns) fit(columns []int) {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = c.env.Work.Shown().Problem.Table.Columns[column].Name
	}
	c.env.Work.Change(settings.Columns, settings.FormatColumns(names))
}

func (c *Columns) isTruth(column datasets.Column) bool {
	truth := c.env.Work.Shown().Problem.Matrix.Truth
	return truth != nil && truth.Column == column.Name
}

func (c *Columns) toggleTruth() {
	column, ok := c.chosen()
	switch {
	case !ok:
	case c.isTruth(column):
		c.env.Work.Change(settings.Truth, "none")
	default:
		if c.env.Work.Settings().Given(settings.Columns) && slices.Contains(c.fitted(), c.list.At) {
			c.toggleFitted()
		}
		c.env.Work.Change(settings.Truth, column.Name)
	}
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
	table := problem.Table

	from, to := c.list.Window(size.Height - 2)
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
		text.Int(problem.Data.Rows()), text.Count(table.Rows(), "row"), problem.Data.Dims(), text.Count(len(table.Columns), "column")))
	title = ui.Apart(title, c.list.More(style, size.Height-2), size.Width)
	block := ui.Stack(ui.Text(size.Width, title, lines[0]), c.list.Clickable(from, ui.Text(size.Width, lines[1:]...), c.toggleFitted))
	block = ui.Stack(block, ui.Blank(0, 1), view.SomeNotes(style, problem.Matrix.Notes, size.Less(0, block.Height()+1)))
	return c.scatter.Under(block, c.env.Work.Shown().Plane.Bare(), size)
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
		box, name, role = "["+style.Good.Write("✓")+"]", style.Bold.Write(name), ""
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
func (c *Columns) Sentence() narrate.Sentence {
	scaling := "Where their ranges differ much, the widest decides: z scales them."
	if c.env.Work.Shown().Problem.IsScaled() {
		scaling = "They are scaled first; the ranges here are those of the data."
	}
	return narrate.Sentence{Lead: "Columns.", Body: "Distances are measured over the ticked columns. " + scaling}
}
