package report

import (
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// CrossTable counts the rows by their groups in two labellings, and marks the cells of the best matching.
// order lists the columns to write. rowHead and columnHead name a group that is not the noise.
func CrossTable(m analysis.Matching, corner string, order []int, rowHead, columnHead func(group int) doc.Line) doc.Table {
	table := doc.NewTable(corner).FlushLeft(0)
	for a := range m.Table {
		table.AddCells(GroupHead(rowHead, a, m.NoiseA))
	}
	for _, b := range order {
		table.AddColumn(GroupHead(columnHead, b, m.NoiseB), func(a int) doc.Line { return Count(m.Table[a][b], m.Pairs(a, b)) })
	}
	return table
}

// GroupHead names a group of a cross table, given the index of its noise.
func GroupHead(head func(group int) doc.Line, group, noise int) doc.Line {
	if group == noise {
		return doc.Line{doc.Words("noise")}
	}
	return head(group)
}

// Count is a cell of a cross table: of rows that the best matching pairs, or of strays.
func Count(rows int, matched bool) doc.Line {
	style := doc.StyleWarning
	switch {
	case matched:
		style = doc.StyleBold
	case rows == 0:
		style = doc.StyleZero
	}
	return doc.Line{{Text: text.Int(rows), Style: style}}
}

// addCrossTable adds the first rows of one, with a column for each cluster.
func addCrossTable(d *doc.Document, corner string, m analysis.Matching, name func(group int) string, names settings.ClusterNames) {
	const mostRows = 50
	more := len(m.Table) - mostRows
	m.Table = m.Table[:min(len(m.Table), mostRows)]
	rowHead := func(group int) doc.Line { return doc.Line{doc.Words(name(group))} }
	columnHead := func(cluster int) doc.Line {
		if names != nil {
			return doc.Line{doc.Badge(cluster, names.Of(cluster))}
		}
		return doc.Line{doc.Number(cluster)}
	}
	d.Add(CrossTable(m, corner, worked.UpTo(len(m.Match)), rowHead, columnHead))
	if more > 0 {
		d.Say("... and %s, which --json gives.", text.Count(more, "more row"))
	}
}

// mismatch adds how far two labellings are apart.
func mismatch(d *doc.Document, lead string, m analysis.Matching) {
	d.Say("%s: %s of %s (%s)", lead, text.Int(m.Mismatched), text.Int(m.Rows),
		text.Percent(float64(m.Mismatched)/float64(m.Rows)))
	d.Say("%s", m.DescribeARI(4))
}

// sizeList has no thousands separators, which would run into the commas between sizes.
func sizeList(sizes []int) string { return strings.Join(text.Each(sizes, strconv.Itoa), ", ") }

// TruthTable sets the true groups against the clusters, and says how far they agree.
func TruthTable(truth *datasets.Groups, m analysis.Matching) (d doc.Document) {
	d.Say("True groups against clusters")
	addCrossTable(&d, truth.Column, m, func(group int) string { return truth.Names[group] }, nil)
	mismatch(&d, "Misassigned after the best matching", m)
	return d
}
