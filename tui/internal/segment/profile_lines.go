package segment

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// mostLevels is how many lines a column of text gets in the heat map.
const mostLevels = 8

// allRows stands in for a cluster's number.
const allRows = -1

// line is a line of the heat map: a column of numbers, or one value of a column of text.
type line struct {
	column *profile.Column
	level  *profile.Level // nil for numbers
}

func linesOf(columns []profile.Column) []line {
	var lines []line
	for i := range columns {
		column := &columns[i]
		if column.Levels == nil {
			lines = append(lines, line{column, nil})
		}
		for _, level := range commonest(column.Levels) {
			lines = append(lines, line{column, &level})
		}
	}
	return lines
}

// commonest adds up the rarest of many levels, so that a cluster's shares still make a whole.
func commonest(levels []profile.Level) []profile.Level {
	if len(levels) <= mostLevels {
		return levels
	}
	kept, rest := levels[:mostLevels-1], levels[mostLevels-1:]
	others := profile.Level{Name: text.Count(len(rest), "other"), Shares: make([]float64, len(rest[0].Shares))}
	for _, level := range rest {
		others.All += level.All
		floats.Add(others.Shares, level.Shares)
	}
	return append(slices.Clip(kept), others)
}

// name is in brackets if the column was not fitted.
func (l line) name(width int) string {
	name := text.Printable(l.column.Name)
	if l.level != nil {
		name += ": " + text.Printable(l.level.Name)
	}
	if l.column.Fitted {
		return ui.Shorten(name, width)
	}
	return "(" + ui.Shorten(name, width-2) + ")"
}

func (l line) deviation(cluster int, statistic profile.Statistic) float64 {
	if l.level != nil {
		return l.level.Deviation(cluster)
	}
	return l.column.Deviation(cluster, statistic)
}

// value writes a cluster's mean, median or share in at most width cells.
func (l line) value(cluster int, statistic profile.Statistic, width int) string {
	switch {
	case l.level != nil && cluster == allRows:
		return text.WholePercent(l.level.All)
	case l.level != nil:
		return text.WholePercent(l.level.Shares[cluster])
	}
	write := l.column.Writer()
	if usual := write(statistic.Of(l.column.All)); len(usual) >= width && strings.Contains(usual, ".") {
		write = l.column.WriterOf(2) // cells that are all full run together
	}
	if cluster == allRows {
		return shortNumber(write, statistic.Of(l.column.All), width)
	}
	return shortNumber(write, statistic.Of(l.column.Clusters[cluster]), width)
}

// mostDeviant returns the columns of numbers in which a cluster lies notably far from all rows, the farthest first.
func mostDeviant(lines []line, cluster int, statistic profile.Statistic, most int) []line {
	size := func(l line) float64 { return math.Abs(l.deviation(cluster, statistic)) }
	lines = slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return l.level != nil || size(l) < profile.Notable })
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(size(b), size(a)) })
	return lines[:min(len(lines), most)]
}
