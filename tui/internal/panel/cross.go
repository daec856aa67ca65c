package panel

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// crossTable writes the counts with the matched cells picked out. order lists
// the columns to write; heads names the rows and the columns. A table too wide
// for that is written a row to a line: its match, and how many fell elsewhere.
func crossTable(style *ui.Style, m analysis.Matching, order []int, rowHead, columnHead func(int) string, width int) []string {
	const narrowestColumn = 3
	rowHead, columnHead = orNoise(rowHead, m.NoiseA), orNoise(columnHead, m.NoiseB)
	if len(order)*narrowestColumn < width {
		if lines, fits := ui.SpreadTable(crossRows(style, m, order, rowHead, columnHead), 1, width); fits {
			return lines
		}
	}
	rows := [][]string{style.Muted.Each("", "match", "in it", "not")}
	for a, counts := range m.Table {
		partner, hits, all := text.Undefined, 0, 0
		for b, count := range counts {
			all += count
			if m.Match[b] == a {
				partner, hits = columnHead(b), count
			}
		}
		rows = append(rows, []string{rowHead(a), partner, style.Bold.Write(text.Int(hits)), strayCount(style, all-hits)})
	}
	lines, _ := ui.SpreadTable(rows, 2, width)
	return lines
}

func orNoise(head func(int) string, noise int) func(int) string {
	return func(group int) string {
		if group == noise {
			return "noise"
		}
		return head(group)
	}
}

// isMatchable reports whether a frame has labels, in few enough clusters to pair them with others.
func isMatchable(frame *engine.Frame) bool { return frame.Labels != nil && frame.K() <= engine.MaxK }

func crossRows(style *ui.Style, m analysis.Matching, order []int, rowHead, columnHead func(int) string) [][]string {
	rows := [][]string{{""}}
	for _, b := range order {
		rows[0] = append(rows[0], columnHead(b))
	}
	for a, counts := range m.Table {
		row := []string{rowHead(a)}
		for _, b := range order {
			cell := strayCount(style, counts[b])
			if m.Match[b] == a {
				cell = style.Bold.Write(text.Int(counts[b]))
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	return rows
}

func strayCount(style *ui.Style, count int) string {
	if count == 0 {
		return style.Muted.Write("·")
	}
	return style.Warning.Write(text.Int(count))
}

func inOrder(count int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	return order
}

func formatARI(ari float64) string { return text.Like(0.1, 3)(ari) }
