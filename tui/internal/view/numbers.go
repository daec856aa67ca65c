package view

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// ClusterTable lists each cluster's size, centroid and within SS.
type ClusterTable struct{ ui.Scroll }

// View draws as many clusters, and as many of the columns, as fit.
func (t *ClusterTable) View(style *ui.Style, plane *scene.Plane, frame *engine.Frame, size ui.Size) ui.Block {
	k := len(frame.Centers)
	if k == 0 || size.Height < 2 {
		return ui.Blank(size.Width, 0)
	}
	from, to := t.Window(k, size.Height-1)
	coordinates := coordinatesOf(plane, frame.Centers)
	var lines []string
	for _, nameWidth := range []int{14, 10, 8, 6, 0} {
		if nameWidth == 0 {
			coordinates = nil
		}
		var fits bool
		if lines, fits = ui.SpreadTable(clusterRows(style, frame, coordinates, nameWidth, from, to), 1, size.Width); fits {
			break
		}
	}
	return ui.Stack(ui.Text(size.Width, lines[0]), t.Frame(style, ui.Text(size.Width, lines[1:]...), k, "↑↓"))
}

type coordinate struct {
	name   string
	values []float64
}

// coordinatesOf returns the centroids along the drawn axes, in the data's own units where the axes are columns.
func coordinatesOf(plane *scene.Plane, centers [][]float64) []coordinate {
	problem := plane.Problem
	coordinates := []coordinate{{name: problem.Matrix.Names[plane.X]}, {name: problem.Matrix.Names[plane.Y]}}
	for _, center := range centers {
		own := problem.Matrix.Scaling.Undo(center)
		x, y := own[plane.X], own[plane.Y]
		if plane.IsPCA() {
			at := plane.Project(center)
			x, y, coordinates[0].name, coordinates[1].name = at.X, at.Y, "PC1", "PC2"
		}
		coordinates[0].values, coordinates[1].values = append(coordinates[0].values, x), append(coordinates[1].values, y)
	}
	return coordinates[:min(2, problem.Data.Dims())]
}

func clusterRows(style *ui.Style, frame *engine.Frame, coordinates []coordinate, nameWidth, from, to int) [][]string {
	rows := [][]string{{"", style.Muted.Write("size")}}
	for cluster := from; cluster < to; cluster++ {
		size := style.Muted.Write(text.Undefined)
		if frame.Sizes != nil {
			if size = text.Int(frame.Sizes[cluster]); frame.Sizes[cluster] == 0 {
				size = style.Warning.Write("empty")
			}
		}
		rows = append(rows, []string{style.Badge(cluster), size})
	}
	addColumn := func(name string, values []float64, digits int) {
		rows[0] = append(rows[0], style.Muted.Write(name))
		write := text.Like(Largest(values), digits)
		for cluster := from; cluster < to; cluster++ {
			cell := style.Muted.Write(text.Undefined)
			if values != nil {
				cell = write(values[cluster])
			}
			rows[1+cluster-from] = append(rows[1+cluster-from], cell)
		}
	}
	for _, c := range coordinates {
		addColumn(ui.Shorten(c.name, nameWidth), c.values, 3)
	}
	addColumn("within", frame.Within, 4)
	return rows
}

// Largest returns the greatest magnitude among the finite values.
func Largest(values []float64) float64 {
	largest := 0.0
	for _, value := range values {
		if size := math.Abs(value); size > largest && !math.IsInf(size, 0) {
			largest = size
		}
	}
	return largest
}

// Sums returns the lines on the sums of squares, most important first where only some fit.
func Sums(style *ui.Style, total float64, frame *engine.Frame, size ui.Size) []string {
	within, between := math.NaN(), math.NaN()
	if frame.Within != nil {
		within, between = frame.WithinSS, total-frame.WithinSS
	}
	// The rest of the total is the between SS only about the clusters' means, which an assignment has just left behind.
	rest, share := "total − within", "as a share of total"
	if frame.Phase != engine.PhaseAssign {
		rest, share, between = "between SS", "between / total", max(between, 0)
	}
	write := text.Like(total, 5)
	if within < total/1000 {
		write = text.Number
	}
	lines := []string{
		style.Pair("within SS", style.Bold.Write(write(within)), size.Width),
		style.Pair(rest, write(between), size.Width),
		style.Pair("total SS", write(total), size.Width),
		style.Pair(share, text.Percent(between/total), size.Width),
		style.Meter(style.Cluster(0), between/total, size.Width),
	}
	if size.Height < len(lines) {
		lines = slices.Delete(lines, 2, 3)
	}
	return lines[:min(max(size.Height, 0), len(lines))]
}
