package report

import (
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

// crossTable adds counts with a row for each name and a column for each cluster.
func crossTable(p *page.Page, corner string, names []string, m analysis.Matching) {
	const mostRows = 50
	counts := m.Table
	table := &text.Table{Heading: append([]string{corner}, groupNames(len(counts[0]), m.NoiseB)...), Left: []int{0}}
	for i, row := range counts[:min(len(counts), mostRows)] {
		table.Add(append([]string{names[i]}, page.Each(row, text.Int)...)...)
	}
	p.Table(table)
	if len(counts) > mostRows {
		p.Say("... and %s, which --json gives.", text.Count(len(counts)-mostRows, "more row"))
	}
}

// mismatch adds how far two labellings are apart.
func mismatch(p *page.Page, lead string, agreement engine.Agreement) {
	total := 0
	for _, row := range agreement.Table {
		for _, count := range row {
			total += count
		}
	}
	p.Say("%s: %s of %s (%s)", lead, text.Int(agreement.Mismatched), text.Int(total), text.Percent(float64(agreement.Mismatched)/float64(total)))
	p.Say("Adjusted Rand index: %s", page.Fixed(agreement.ARI, 4))
}

// numbered returns "1", "2" and so on.
func numbered(count int) []string {
	numbers := make([]string, count)
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return numbers
}

// groupNames is numbered, but for the group that is noise, if that is not -1.
func groupNames(count, noise int) []string {
	names := numbered(count)
	if noise >= 0 {
		names[noise] = "noise"
	}
	return names
}

// sizeList has no thousands separators, which would run into the commas between sizes.
func sizeList(sizes []int) string { return strings.Join(page.Each(sizes, strconv.Itoa), ", ") }
