package panel

import (
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// bandLabelWidth is the room for a cluster's marker and number.
const bandLabelWidth = 6

// silhouetteAxis maps widths onto columns, with a whole number of columns to each quarter so that its ticks are even.
type silhouetteAxis struct {
	firstQuarter, perQuarter int // the axis runs from firstQuarter/4 to 1
}

func (a silhouetteAxis) column(width float64) int {
	return int(math.Round((4*width - float64(a.firstQuarter)) * float64(a.perQuarter)))
}

func (a silhouetteAxis) lines(style *ui.Style) []string {
	rule, labels := strings.Repeat(" ", bandLabelWidth), ""
	for quarter := a.firstQuarter; quarter <= 4; quarter++ {
		rule += "┬"
		if quarter < 4 {
			rule += strings.Repeat("─", a.perQuarter-1)
		}
		if label := text.Number(float64(quarter) / 4); quarter%4 == 0 || quarter%2 == 0 && a.perQuarter > 2 || a.perQuarter > len("-0.75") {
			labels = ui.Left(labels, bandLabelWidth+a.column(float64(quarter)/4)-len(label)/2) + label
		}
	}
	return style.Muted.Each(rule, labels)
}

// bandHeights gives the clusters half lines in proportion to their sizes, as many as fit in some lines.
// Each band starts on a line of its own; one of 0 halves is drawn as a hairline.
func bandHeights(sizes []int, lines int) []int {
	halves, largest := make([]int, len(sizes)), max(slices.Max(sizes), 1)
	for tallest := 2 * lines; ; tallest-- {
		used := 0
		for cluster, size := range sizes {
			halves[cluster] = int(math.Round(float64(tallest) * float64(size) / float64(largest)))
			used += max((halves[cluster]+1)/2, 1)
		}
		const leastTallest = 4 // with less, sizes could not be told apart: the bands scroll instead
		if used <= lines || tallest <= leastTallest {
			return halves
		}
	}
}

// silhouetteBands draws a band for each cluster, and the axis. Each half line stands for an equal share of its
// cluster, in order of width, and shows the median of that share.
func silhouetteBands(style *ui.Style, result *engine.Silhouettes, sizes []int, size ui.Size) (lines, axisLines []string) {
	heights := bandHeights(sizes, size.Height)
	widthAt := func(cluster, half int) float64 {
		widths, halves := result.Widths[cluster], max(heights[cluster], 1)
		return widths[(2*half+1)*len(widths)/(2*halves)]
	}
	lowest := 0.0
	for cluster, halves := range heights {
		if len(result.Widths[cluster]) > 0 {
			lowest = min(lowest, widthAt(cluster, max(halves-1, 0)))
		}
	}
	axis := silhouetteAxis{firstQuarter: int(math.Floor(4 * lowest))}
	axis.perQuarter = (size.Width - bandLabelWidth - 1) / (4 - axis.firstQuarter)
	if axis.perQuarter < 1 || math.IsNaN(result.Mean) {
		return nil, nil
	}
	for cluster, halves := range heights {
		label := style.Badge(cluster)
		if len(result.Widths[cluster]) == 0 {
			continue
		}
		end := func(half int) int { return axis.column(widthAt(cluster, half)) }
		for half := 0; half < max(halves, 1); half += 2 {
			zero, last := axis.column(0), max(axis.column(0), end(half))
			reaches := func(half, col int) bool {
				return half < max(halves, 1) && col >= min(zero, end(half)) && col <= max(zero, end(half))
			}
			var bar strings.Builder
			for col := range last + 1 {
				bar.WriteString(barCell(reaches(half, col), reaches(half+1, col), halves == 0))
			}
			line := ui.Left(label, bandLabelWidth) + style.Cluster(cluster).Write(bar.String())
			if mean := axis.column(result.Mean); mean > last {
				line += strings.Repeat(" ", mean-last-1) + style.Muted.Write("│")
			}
			lines, label = append(lines, line), ""
		}
	}
	return lines, axis.lines(style)
}

func barCell(upper, lower, hairline bool) string {
	switch {
	case upper && hairline:
		return "─"
	case upper && lower:
		return "█"
	case upper:
		return "▀"
	case lower:
		return "▄"
	}
	return " "
}
