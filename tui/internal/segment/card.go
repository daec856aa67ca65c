package segment

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Card says who a row is: its name, its cluster, the runner-up, and what is unusual about it.
type Card struct {
	env       *view.Env
	measuring *job.Memo[subject, []profile.Column]
	loading   *job.Memo[*analysis.Problem, []int]
	texts     job.Result[[]int] // the table's columns of free text
	columns   []profile.Column  // of the frame on show; nil until they are measured
}

// NewCard returns a card for any row of the frame on show.
func NewCard(env *view.Env) *Card {
	return &Card{env: env, measuring: job.NewMemo[subject, []profile.Column](env.Jobs, ""),
		loading: job.NewMemo[*analysis.Problem, []int](env.Jobs, "")}
}

// Update is for the Update of a panel that shows the card.
func (c *Card) Update() {
	now := subjectOf(c.env.Work.Shown())
	c.texts = c.loading.Request(now.problem, func(ctx context.Context, _ job.Reporter[[]int]) ([]int, error) {
		err := now.problem.LoadTexts(ctx)
		return profile.FreeTexts(now.problem.Table), err
	})
	c.columns = nil
	if c.env.Work.Shown().WhyNoClusters() == "" {
		c.columns = c.measuring.Request(now, func(ctx context.Context, _ job.Reporter[[]profile.Column]) ([]profile.Column, error) {
			return now.clustering().Columns(ctx)
		}).Value
	}
}

// Lines describes a fitted row.
func (c *Card) Lines(row, width int) []string {
	const widest = 48
	width = min(width, widest)
	shown, style := c.env.Work.Shown(), c.env.Style
	number := shown.Problem.InputRow(row)
	title := style.Bold.Write("Row " + strconv.Itoa(number))
	if name := shown.Problem.CallRows(row); name != "row "+strconv.Itoa(number) {
		title = style.Bold.Words(name) + style.Muted.Words(", row "+strconv.Itoa(number))
	}
	lines := append(ui.Wrap(title, width), c.textLines(number-1, width)...)
	if shown.WhyNoClusters() != "" {
		return lines
	}
	clustering := subjectOf(shown).clustering()
	standing := clustering.Standing(row)
	place := func(label string, cluster int, distance float64) string {
		far := text.Digits(distance, 3) + shown.Settings.Unit()
		away := style.Muted.Write(far + " away")
		badge := style.NamedBadge(cluster, shown.Names(), width-len("runner-up # 1   away")-max(len(far), len("1.23")))
		return ui.Apart(style.Muted.Write(ui.Left(label, len("runner-up ")))+badge, away, width)
	}
	own := int(shown.Frame.Labels[row])
	if own != engine.NoCluster {
		lines = append(lines, place("cluster", own, standing.Own))
	}
	switch {
	case own == engine.NoCluster:
		lines = append(lines, "in no cluster", place("nearest", standing.RunnerUp, standing.Next))
	case !shown.Settings.Traits().Cost: // the nearest centre does not decide
	case standing.Next < standing.Own:
		lines = append(lines, place("nearer to", standing.RunnerUp, standing.Next))
	case standing.RunnerUp >= 0:
		lines = append(lines, place("runner-up", standing.RunnerUp, standing.Next))
	}
	if shown.Problem.IsGiven() {
		return lines
	}
	unusual := c.unusual(clustering, row, width)
	if len(unusual) == 1 && ui.Width(lines[0]+unusual[0])+2 <= width { // saves a line for the arithmetic
		lines[0] = ui.Apart(lines[0], unusual[0], width)
		return lines
	}
	return append(lines, unusual...)
}

// textLines gives a row's free texts whole, but for one that is its name.
func (c *Card) textLines(tableRow, width int) (lines []string) {
	table := c.env.Work.Shown().Problem.Table
	if c.texts.Err != nil {
		return ui.Wrap(c.env.Style.Muted.Words("Its texts are not shown: "+text.Printable(c.texts.Err.Error())), width)
	}
	for _, i := range c.texts.Value {
		column := table.Columns[i]
		if names := table.RowNames(); column.Text(tableRow) != "" && (names == nil || names.Column != column.Name) {
			lines = append(lines, ui.Wrap(text.Printable(column.Text(tableRow)), width)...)
		}
	}
	return lines
}

func (c *Card) unusual(clustering profile.Clustering, row, width int) []string {
	const mostListed = 3
	style := c.env.Style
	oddities, heading := clustering.Unusual(c.columns, row), "Unusual in its cluster"
	if oddities == nil {
		oddities, heading = clustering.UnusualOverall(c.columns, row), "Unusual among all rows"
	}
	switch {
	case c.columns == nil:
		return []string{style.Muted.Write("…")}
	case oddities == nil && clustering.Labels[row] == engine.NoCluster:
		return nil
	case oddities == nil:
		return []string{style.Muted.Write("nothing unusual")}
	case len(oddities) > mostListed:
		heading += fmt.Sprintf(" (%d)", len(oddities))
	}
	var names, figures []string
	for _, odd := range oddities[:min(len(oddities), mostListed)] {
		source := clustering.Problem.Table.Columns[odd.Column.TableColumn]
		arrow := map[bool]string{true: " ↑", false: " ↓"}[odd.Deviation > 0]
		names = append(names, text.Printable(source.Name))
		figures = append(figures, writeValue(source, odd.Value)+arrow+style.Muted.Write(" mean "+odd.Column.Writer()(odd.Among.Mean)))
	}
	lines := []string{style.Muted.Write(heading + ":")}
	for i, name := range names {
		lines = append(lines, " "+ui.Shorten(name, max(width-2-ui.Width(figures[i]), 6))+" "+figures[i])
	}
	return lines
}

// writeValue writes a row's value to four digits, or to more where a large offset would swallow the differences.
func writeValue(column datasets.Column, value float64) string {
	digits := 4
	if span := column.Max - column.Min; span > 0 && math.Abs(value) > span {
		digits += min(int(num.Log10(math.Abs(value)/span)), 11)
	}
	return text.Digits(value, digits)
}
