package segment

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// spread draws the chosen column in each cluster: a box plot, or the commonest texts.
func (p *Profile) spread(size ui.Size) ui.Block {
	const narrowestBox = 30
	line, style, badges := p.lines[p.line.At], p.env.Style, p.badges(size.Width/6)
	column, name := line.column, ui.Shorten(text.Printable(line.column.Name), size.Width/2)
	if line.level != nil {
		return ui.Stack(p.title(size.Width, name, "the commonest values in each cluster"), p.byCluster(size.Height-1, func(cluster int) ui.Block {
			return ui.Text(size.Width, badges[cluster]+p.shares(line, cluster, size.Width-ui.Width(badges[0])))
		}))
	}

	room := size.Width - ui.Width(badges[0])
	figures := spreadTable(style, column, "min", "25%", "median", "75%", "max", "sd")
	if room-ui.Width(figures[0]) < narrowestBox {
		figures = spreadTable(style, column, "25%", "median", "75%", "sd")
	}
	axis := axisOf(column.Clusters, max(room-ui.Width(figures[0])-2, 1))
	write := column.Writer()
	ends := style.Muted.Write(ui.Apart(write(axis.low), write(axis.high), axis.width))
	return ui.Stack(
		p.title(size.Width, name, "box: the middle half; line: 5% to 95%"),
		ui.Text(size.Width, strings.Repeat(" ", ui.Width(badges[0]))+ends+"  "+figures[0]),
		p.byCluster(size.Height-2, func(cluster int) ui.Block {
			return ui.Text(size.Width, badges[cluster]+axis.box(style, cluster, column.Clusters[cluster])+"  "+figures[1+cluster])
		}))
}

// spreadTable has a line of headings, and one for each cluster.
func spreadTable(style *ui.Style, column *profile.Column, headings ...string) []string {
	rows, write := [][]string{style.Muted.Each(headings...)}, column.Writer()
	for _, s := range column.Clusters {
		values := map[string]float64{"min": s.Min, "25%": s.Q1, "median": s.Median, "75%": s.Q3, "max": s.Max, "sd": s.SD}
		cells := make([]string, len(headings))
		for i, heading := range headings {
			cells[i] = write(values[heading])
		}
		rows = append(rows, cells)
	}
	return ui.Table(rows, 0, 2)
}

// axis spans the clusters' 5th to 95th percentiles: the extremes would squeeze the boxes of a skewed column into one cell.
type axis struct {
	low, high float64
	width     int
}

func axisOf(clusters []profile.Summary, width int) axis {
	a := axis{math.NaN(), math.NaN(), width}
	for _, s := range clusters {
		switch {
		case s.Count == 0:
		case math.IsNaN(a.low):
			a.low, a.high = s.P5, s.P95
		default:
			a.low, a.high = min(a.low, s.P5), max(a.high, s.P95)
		}
	}
	return a
}

func (a axis) cell(value float64) int {
	if share := (value - a.low) / (a.high - a.low); share >= 0 && share <= 1 {
		return int(math.Round(share * float64(a.width-1)))
	}
	return 0
}

func (a axis) box(style *ui.Style, cluster int, s profile.Summary) string {
	if s.Count == 0 {
		return ui.Left("", a.width)
	}
	cells := slices.Repeat([]string{" "}, a.width)
	fill := func(from, to float64, glyph string) {
		for i := a.cell(from); i <= a.cell(to); i++ {
			cells[i] = glyph
		}
	}
	fill(s.P5, s.P95, "─")
	fill(s.Q1, s.Q3, "▇")
	fill(s.Median, s.Median, "│")
	return style.Cluster(cluster).Write(strings.Join(cells, ""))
}

// shares draws a cluster's share of the chosen value, and lists its commonest.
func (p *Profile) shares(chosen line, cluster, width int) string {
	const mostListed = 8
	levels := slices.DeleteFunc(slices.Clone(chosen.column.Levels), func(l profile.Level) bool { return !(l.Shares[cluster] > 0) })
	slices.SortStableFunc(levels, func(a, b profile.Level) int { return cmp.Compare(b.Shares[cluster], a.Shares[cluster]) })
	var listed []string
	for _, level := range levels[:min(len(levels), mostListed)] {
		pen := ui.Pen{}
		if level.Name == chosen.level.Name {
			pen = p.env.Style.Lead
		}
		listed = append(listed, pen.Write(ui.Shorten(text.Printable(level.Name), 24))+": "+text.WholePercent(level.Shares[cluster]))
	}
	if len(levels) > mostListed {
		listed = append(listed, "…")
	}
	return p.env.Style.Meter(p.env.Style.Cluster(cluster), chosen.level.Shares[cluster], width/4) + "  " + strings.Join(listed, ", ")
}
