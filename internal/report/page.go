package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// digits is as many significant digits as R prints.
const digits = 7

// page collects a report for people, in sections with a blank line between them.
type page struct {
	content strings.Builder
	width   int
}

// say adds a sentence, wrapped to the page.
func (p *page) say(format string, values ...any) {
	p.line(strings.Join(text.Wrap(fmt.Sprintf(format, values...), p.width), "\n"))
}

// line adds text as it is: a command has to stay on one line to be copied.
func (p *page) line(content string) { p.content.WriteString(content + "\n") }

func (p *page) skip() { p.line("") }

func (p *page) table(table *text.Table) { p.content.WriteString(table.Folded(p.width)) }

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.content.String())
	return err
}

// crossTable adds counts with a row for each name and a column for each cluster.
func (p *page) crossTable(corner string, names []string, m analysis.Matching) {
	const mostRows = 50
	counts := m.Table
	table := &text.Table{Heading: append([]string{corner}, groupNames(len(counts[0]), m.NoiseB)...), Left: []int{0}}
	for i, row := range counts[:min(len(counts), mostRows)] {
		table.Add(append([]string{names[i]}, each(row, text.Int)...)...)
	}
	p.table(table)
	if len(counts) > mostRows {
		p.say("... and %s, which --json gives.", text.Count(len(counts)-mostRows, "more row"))
	}
}

// mismatch adds how far two labellings are apart.
func (p *page) mismatch(lead string, agreement engine.Agreement) {
	total := 0
	for _, row := range agreement.Table {
		for _, count := range row {
			total += count
		}
	}
	p.say("%s: %s of %s (%s)", lead, text.Int(agreement.Mismatched), text.Int(total), text.Percent(float64(agreement.Mismatched)/float64(total)))
	p.say("Adjusted Rand index: %s", fixed(agreement.ARI, 4))
}

func each[T, U any](values []T, convert func(T) U) []U {
	converted := make([]U, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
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
func sizeList(sizes []int) string { return strings.Join(each(sizes, strconv.Itoa), ", ") }

// aligned writes a column of numbers as R does, with the fewest decimals that show each to
// its digits. A value far below the largest, such as a mean of 1e-17, gets fewer.
func aligned(values []float64) []string {
	const widestRatio = 100
	largest := max(slices.Max(values), -slices.Min(values))
	decimals, shown := 0, digits
	if spread := slices.Max(values) - slices.Min(values); spread > largest*1e-13 { // a large offset must not hide how the values differ
		shown = max(digits, 3+int(math.Log10(largest/spread)))
	}
	for _, value := range values {
		written := text.Like(max(math.Abs(value), largest/widestRatio), shown)(value)
		if strings.Contains(written, "e") {
			return each(values, text.Like(largest, shown))
		}
		_, fraction, _ := strings.Cut(written, ".")
		decimals = max(decimals, len(strings.TrimRight(fraction, "0")))
	}
	return each(values, text.Like(1, 1+decimals))
}

func fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return text.Undefined
	}
	written := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(written, "-0.") == "" {
		return strings.TrimPrefix(written, "-")
	}
	return written
}

// describeData gives "iris, 150 rows, 4 columns".
func describeData(problem *analysis.Problem) string {
	rows := text.Count(problem.Data.Rows(), "row")
	if problem.Table.Sampled() {
		rows = "a sample of " + rows
	}
	if problem.IsGiven() {
		return fmt.Sprintf("%s, the distances between %s", problem.Source.Label(), rows)
	}
	preparation := problem.Preparation
	description := fmt.Sprintf("%s, %s, %s", problem.Source.Label(), rows, text.Count(len(preparation.Columns), "column"))
	if !preparation.OnlyScales() || len(preparation.Dropped()) > 0 {
		return description + ". " + strings.TrimSuffix(strings.Join(preparation.Describe(), " "), ".")
	}
	if preparation.IsScaled() {
		description += fmt.Sprintf(" scaled by %s", preparation.Scaling.Scale)
	}
	return description
}

// fittedSpace is the word for the columns as they are fitted, where that is not in the data's own units.
func fittedSpace(problem *analysis.Problem) string {
	if problem.Preparation.OnlyScales() {
		return "scaled"
	}
	return "prepared"
}

// carried tells a centre that is that of its rows' own values from one that only stands for it, as the mean of logs does.
func carried(problem *analysis.Problem) string {
	if problem.Preparation.OnlyScales() {
		return "in"
	}
	return "carried back to"
}

// describeMethod gives "lloyd, best of 10 greedy++ starts, seed 1", or "hierarchical, linkage ward, euclidean distance".
func describeMethod(s settings.Settings) string {
	if s.IsUsualMethod() {
		return describeKMeans(s)
	}
	words := []string{string(s.Method)}
	for _, setting := range s.OwnSettings() {
		if value := s.Value(setting.Name); value != "" {
			words = append(words, string(setting.Name)+" "+value)
		}
	}
	if s.Applies(settings.Distance) {
		words = append(words, string(s.Distance)+" distance")
	}
	switch {
	case s.Applies(settings.Init):
		words = append(words, "from k-means ("+describeKMeans(s.KMeansPart())+")")
	case s.StartRows != nil:
		words = append(words, "from rows "+text.Printable(strings.Join(s.StartRows, ", ")))
	}
	return strings.Join(words, ", ")
}

func describeKMeans(s settings.Settings) string {
	var start string
	switch {
	case !s.Traits().Start:
		return fmt.Sprintf("%s, with no start to choose", s.Algorithm)
	case s.StartRows != nil:
		start = "from rows " + text.Printable(strings.Join(s.StartRows, ", "))
	case s.Given(settings.StartLabels):
		start = "from the given clusters"
	case s.Centers != nil:
		start = "from the given centres"
	case s.Starts > 1:
		start = fmt.Sprintf("best of %s %s starts, seed %d", text.Int(s.Starts), s.Init, s.Seed)
	default:
		start = fmt.Sprintf("one %s start, seed %d", s.Init, s.Seed)
	}
	if s.Refine {
		start += ", refined"
	}
	if s.Like != "" && s.Like != engine.LikeR {
		start += ", like " + string(s.Like)
	}
	return describeAlgorithm(s) + ", " + start
}

func describeAlgorithm(s settings.Settings) string {
	if s.Traits().LeastSquares {
		return string(s.Algorithm)
	}
	return fmt.Sprintf("%s with %s distance and %ss", s.Algorithm, s.Distance, s.Update)
}
