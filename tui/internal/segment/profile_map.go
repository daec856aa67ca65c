package segment

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

const (
	narrowestCell = 6  // five for a number, and one for an arrow
	roomyCell     = 10 // from here on there is an arrow for each level
	apartWidth    = 5
)

// heatMap is the layout of the heat map at one width.
type heatMap struct {
	*Profile
	style     *ui.Style
	width     int
	nameWidth int // with the pointer
	allWidth  int
	cellWidth int
	from, to  int // the clusters in view
}

func (p *Profile) heatMap(width int) heatMap {
	const shortestName, longestName, widestCell = 14, 36, 40
	m := heatMap{Profile: p, style: p.env.Style, width: width, nameWidth: len(" Medians  ")}
	for _, line := range p.lines {
		m.nameWidth = max(m.nameWidth, 2+ui.Width(line.name(longestName)))
	}
	room := width - apartWidth
	m.from, m.to = p.cluster.Window(max((room-min(m.nameWidth, shortestName))/narrowestCell-1, 1))
	cells := m.to - m.from + 1
	m.nameWidth = min(m.nameWidth, room-cells*narrowestCell)
	m.allWidth = min((room-m.nameWidth)/cells, roomyCell)
	m.cellWidth = min((room-m.nameWidth-m.allWidth)/(cells-1), widestCell)
	return m
}

// frameHeight is the lines of the heading and the legend.
func (m heatMap) frameHeight() int { return m.heading().Height() + 1 }

// view draws as many lines as fit, each lineHeight tall.
func (m heatMap) view(height, lineHeight int) ui.Block {
	room := (height - m.frameHeight()) / lineHeight
	first, last := m.line.Window(room)
	var lines []string
	for at := first; at < last; at++ {
		for part := range lineHeight {
			lines = append(lines, m.draw(at, part == (lineHeight-1)/2))
		}
	}
	body := m.line.Showing(first, ui.Text(m.width, lines...)).OnPointer(func(p ui.Pointer) {
		m.line.Move(map[ui.Gesture]int{ui.WheelUp: -1, ui.WheelDown: 1}[p.Gesture])
		if p.Gesture == ui.Press {
			m.line.At = first + p.Row/lineHeight
			m.chooseCluster(p)
		}
	})
	return ui.Stack(m.cluster.Showing(m.from, m.heading()).OnPointer(m.chooseCluster), body, ui.Text(m.width, m.legend(m.line.More(m.style, room))))
}

func (m heatMap) chooseCluster(p ui.Pointer) {
	across := p.Col - m.nameWidth - apartWidth - m.allWidth
	if cluster := m.from + across/m.cellWidth; p.Gesture == ui.Press && across >= 0 && cluster < m.to {
		m.cluster.At = cluster
	}
}

// numberWidth leaves room for a cell's arrows, and in a wide cell keeps the number near the middle.
func (m heatMap) numberWidth() int {
	if m.cellWidth < roomyCell {
		return m.cellWidth - 1
	}
	return min(m.cellWidth-1-ui.HeatLevels, m.cellWidth/2+3)
}

func (m heatMap) cell(content string) string {
	return ui.Left(ui.Right(content, m.numberWidth()), m.cellWidth)
}

func (m heatMap) margin(name, apart, all string) string {
	return ui.Apart(name, apart, m.nameWidth+apartWidth-1) + " " + ui.Right(all, m.allWidth-1) + " "
}

func (m heatMap) heading() ui.Block {
	style := m.style
	count := func(n, width int) string { return shortNumber(text.Number, float64(n), width) }
	badges := m.margin(" "+style.Bold.Write(map[profile.Statistic]string{profile.Means: "Means", profile.Medians: "Medians"}[m.statistic()]), style.Muted.Write("apart"), style.Muted.Write("all"))
	sizes := m.margin(style.Muted.Write(" rows"), "", style.Muted.Write(count(len(m.frame.Labels)-analysis.Noise(m.frame.Labels, m.frame.Sizes), m.allWidth-1)))
	names, nameLine := ui.ShortenAll(m.names(m.env), m.cellWidth-1), m.margin("", "", "")
	for cluster := m.from; cluster < m.to; cluster++ {
		if cluster < len(names) {
			name := style.Cluster(cluster).Write(names[cluster])
			nameLine += ui.Left(ui.Right(name, max(m.numberWidth(), ui.Width(name))), m.cellWidth)
		}
		badges += m.cell(style.Pointer(cluster == m.cluster.At) + style.Badge(cluster))
		sizes += m.cell(style.Muted.Write(count(m.frame.Sizes[cluster], m.numberWidth())))
	}
	if len(names) > 0 {
		return ui.Text(m.width, badges, nameLine, sizes)
	}
	return ui.Text(m.width, badges, sizes)
}

// draw returns a line of the map, or only its shades.
func (m heatMap) draw(at int, written bool) string {
	line, statistic := m.lines[at], m.statistic()
	drawn := m.margin("", "", "")
	if written {
		pen, apart := ui.Pen{}, text.WholePercent(line.column.Separation)
		if at == m.line.At {
			pen = m.style.Lead
		}
		if at > 0 && m.lines[at-1].column == line.column {
			apart = ""
		}
		drawn = m.margin(m.style.Pointer(at == m.line.At)+pen.Write(line.name(m.nameWidth-1-max(len(apart)-3, 0))), m.style.Muted.Write(apart), line.value(allRows, statistic, m.allWidth-1))
	}
	for cluster := m.from; cluster < m.to; cluster++ {
		level, content := heatLevel(line.deviation(cluster, statistic)), ""
		if written {
			content = ui.Right(line.value(cluster, statistic, m.numberWidth()), m.numberWidth()) + m.arrows(level)
		}
		drawn += m.style.Heat(level).Write(ui.Left(content, m.cellWidth))
	}
	return drawn
}

func heatLevel(deviation float64) int {
	return int(math.Copysign(min(math.Abs(deviation)/profile.Notable, ui.HeatLevels), deviation))
}

// arrows say what the shade does, for those who cannot see it. A narrow cell has room for one.
func (m heatMap) arrows(level int) string {
	arrow := map[bool]string{true: "↑", false: "↓"}[level > 0]
	switch {
	case m.cellWidth >= roomyCell:
		return " " + strings.Repeat(arrow, max(level, -level))
	case level == 0 || m.style.HasHeat():
		return ""
	}
	return arrow
}

func (m heatMap) legend(moreLines string) string {
	style, scale := m.style, " "
	for level := -ui.HeatLevels; level <= ui.HeatLevels; level++ {
		if step := fmt.Sprintf("%+g", profile.Notable*float64(level)); level != 0 && m.style.HasHeat() && m.cellWidth < roomyCell {
			scale += style.Heat(level).Write(" " + step + " ")
		} else if level != 0 {
			scale += style.Heat(level).Write(step+strings.TrimSpace(m.arrows(level))) + " "
		}
	}
	notes := []string{strings.TrimRight(scale, " ") + style.Muted.Write(" sd from all")}
	if k := m.frame.K(); m.to-m.from < k {
		notes = slices.Insert(notes, 0, " "+style.Key.Write("tab")+style.Muted.Write(fmt.Sprintf(" %d more", k-m.to+m.from)))
	}
	if slices.ContainsFunc(m.lines, func(l line) bool { return !l.column.Fitted }) {
		notes = append(notes, style.Muted.Write("( ) not fitted"))
	}
	room := m.width - ui.Width(moreLines) - 2
	for _, apart := range []string{"apart: the share of a column's variance that lies between the clusters", "apart: variance between clusters", "apart: variance explained"} {
		if all := strings.Join(append(notes, style.Muted.Write(apart)), "   "); ui.Width(all) <= room {
			return ui.Apart(all, moreLines, m.width)
		}
	}
	return ui.Apart(strings.Join(notes, "   "), moreLines, m.width)
}
