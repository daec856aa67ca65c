package view

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// Column is the last of a table of centres: a number for each cluster, written to so many digits. Values may be nil.
type Column struct {
	Name   string
	Values []float64
	Digits int
}

// Costs is the usual last column.
func Costs(run workspace.RunState) Column {
	return Column{Name: strings.Fields(run.Settings.CostName())[0], Values: run.Frame.Costs, Digits: 4}
}

// Centers lists each cluster's size and centre, for as many clusters and columns as fit. It reports whether that was not every fitted column.
func Centers(style *ui.Style, scroll *ui.Scroll, run workspace.RunState, last Column, size ui.Size) (block ui.Block, partial bool) {
	plane, s, frame := run.Plane, run.Settings, run.Frame
	k := len(frame.Centers)
	if k == 0 || size.Height < 2 {
		return ui.Blank(size.Width, 0), false
	}
	footer := ui.Blank(size.Width, 0)
	if plane.Problem.Reshapes() && size.Height > 2 {
		footer = ui.Text(size.Width, style.Muted.Write("as fitted, not the rows' means"))
	}
	from, to := scroll.Window(k, size.Height-1-footer.Height())
	var lines []string
	carriedBack := false
search:
	for i, coordinates := range coordinateChoices(plane, frame.Centers) {
		for _, nameWidth := range []int{14, 10, 8, 6} {
			var fits bool
			lines, fits = ui.SpreadTable(clusterRows(style, s, frame, coordinates, last, nameWidth, size.Width, from, to), 1, size.Width)
			carriedBack = slices.ContainsFunc(coordinates, func(c coordinate) bool { return c.own })
			partial = i > 0 || len(coordinates) < len(plane.Problem.Preparation.Columns)
			if fits {
				break search
			}
		}
	}
	if !carriedBack {
		footer = ui.Blank(size.Width, 0)
	}
	rows := scroll.Frame(style, ui.Text(size.Width, lines[1:]...), k, "↑↓")
	return ui.Stack(ui.Text(size.Width, lines[0]), rows, footer), partial
}

type coordinate struct {
	name   string
	values []float64
	own    bool // in the data's own units
}

// coordinateChoices returns what the table may say of the centroids, best first:
// every column in the data's own units, then the drawn axes, then nothing.
func coordinateChoices(plane *scene.Plane, centers [][]float64) [][]coordinate {
	const mostColumns = 6
	problem := plane.Problem
	along := func(name string, value func(center []float64) float64) coordinate {
		c := coordinate{name: name}
		for _, center := range centers {
			c.values = append(c.values, value(center))
		}
		return c
	}
	column := func(i int) coordinate {
		preparation := problem.Preparation
		c := along(preparation.Columns[i].Name, func(center []float64) float64 { return preparation.Undo(center)[i] })
		c.own = true
		return c
	}
	var choices [][]coordinate
	if dims := len(problem.Preparation.Columns); dims <= mostColumns {
		choices = append(choices, make([]coordinate, dims))
		for i := range dims {
			choices[0][i] = column(i)
		}
	}
	if plane.PlacesOnlyRows() {
		return append(choices, nil)
	}
	if plane.IsPCA() {
		return append(choices, []coordinate{
			along("PC1", func(center []float64) float64 { return plane.Project(center).X }),
			along("PC2", func(center []float64) float64 { return plane.Project(center).Y }),
		}, nil)
	}
	if problem.Preparation.Components != nil {
		column = func(i int) coordinate {
			return along(problem.Matrix.Names[i], func(center []float64) float64 { return center[i] })
		}
	}
	return append(choices, []coordinate{column(plane.X), column(plane.Y)}[:min(2, problem.Data.Dims())], nil)
}

func clusterRows(style *ui.Style, s settings.Settings, frame *engine.Frame, coordinates []coordinate, last Column, nameWidth, width, from, to int) [][]string {
	const besideName = len("* 1  1,000 within")
	names := s.Names.At(frame)
	rows := [][]string{{"", style.Muted.Write("size")}}
	for cluster := from; cluster < to; cluster++ {
		size := style.Muted.Write(text.Undefined)
		if frame.Sizes != nil {
			size = text.Int(frame.Sizes[cluster])
			if frame.Sizes[cluster] == 0 {
				size = style.Warning.Write("empty")
			}
		}
		rows = append(rows, []string{style.NamedBadge(cluster, names, max(width-besideName, 6)), size})
	}
	addColumn := func(name string, values []float64, digits int) {
		rows[0] = append(rows[0], style.Muted.Write(name))
		write := text.Like(num.Largest(values), digits)
		for cluster := from; cluster < to; cluster++ {
			cell := style.Muted.Write(text.Undefined)
			if values != nil {
				cell = write(values[cluster])
			}
			rows[1+cluster-from] = append(rows[1+cluster-from], cell)
		}
	}
	var headings []string
	for _, c := range coordinates {
		headings = append(headings, c.name)
	}
	for i, name := range ui.ShortenAll(headings, nameWidth) {
		addColumn(name, coordinates[i].values, 3)
	}
	addColumn(last.Name, last.Values, last.Digits)
	return rows
}

// Sums returns the lines on the cost and the sums of squares, most important first where only some fit.
func Sums(style *ui.Style, s settings.Settings, total float64, frame *engine.Frame, size ui.Size) []string {
	sums, share := method.Sums(s, total, frame)
	last := sums[3]
	meter := style.Meter(style.Cluster(0), share, size.Width-len(last.Name)-len("  100.0%"))
	lines := []string{
		style.Pair(sums[0].Name, style.Bold.Write(sums[0].Value), size.Width),
		style.Pair(sums[1].Name, sums[1].Value, size.Width),
		style.Pair(sums[2].Name, sums[2].Value, size.Width),
		ui.Apart(style.Muted.Write(last.Name)+" "+meter, last.Value, size.Width),
	}
	if over := len(lines) - max(size.Height, 1); over > 0 && s.Traits().LeastSquares {
		lines = slices.Delete(lines, 1, 1+over) // the share says more than either of its terms
	}
	return lines[:min(max(size.Height, 0), len(lines))]
}
