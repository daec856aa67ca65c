package panel

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// crossTable draws a report.CrossTable. One that is too wide gets a line for each row: its match, and how many fell elsewhere.
func crossTable(style *ui.Style, m analysis.Matching, corner string, order []int, rowHead, columnHead func(int) doc.Line, width int) []string {
	const narrowestColumn = 3
	if len(order)*narrowestColumn < width {
		if lines, fits := ui.SpreadTable(report.CrossTable(m, corner, order, rowHead, columnHead).Set(style.Span), 1, width); fits {
			return lines
		}
	}
	table := doc.NewTable(corner, "match", "in it", "not")
	for a, counts := range m.Table {
		partner, hits, all := doc.Line{doc.Words(text.Undefined)}, 0, 0
		for b, count := range counts {
			all += count
			if m.Pairs(a, b) {
				partner, hits = report.GroupHead(columnHead, b, m.NoiseB), count
			}
		}
		table.AddCells(report.GroupHead(rowHead, a, m.NoiseA), partner, report.Count(hits, hits > 0), report.Count(all-hits, false))
	}
	lines, _ := ui.SpreadTable(table.Set(style.Span), 2, width)
	return lines
}

func badge(cluster int) doc.Line { return doc.Line{doc.Badge(cluster, "")} }

// isMatchable reports whether a frame has labels, in few enough clusters to pair them with others.
func isMatchable(frame *engine.Frame) bool { return frame.Labels != nil && frame.K() <= engine.MaxK }

// ariLines give the adjusted Rand index, and again without any noise.
func ariLines(style *ui.Style, m analysis.Matching, ari string, width int) ui.Block {
	lines := []string{style.Pair("adjusted Rand index", style.Bold.Write(ari), width)}
	if m.NoiseRows > 0 {
		label := "without " + text.Count(m.NoiseRows, "noise row")
		lines = append(lines, style.Pair(label, style.Bold.Write(formatARI(m.ARIWithoutNoise)), width))
	}
	return ui.Text(width, lines...)
}

func formatARI(ari float64) string { return text.Like(0.1, 3)(ari) }
