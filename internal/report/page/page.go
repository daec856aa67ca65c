// Package page sets out a report for people: wrapped sentences, folded tables, and numbers as R prints them.
package page

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Digits is as many significant digits as R prints.
const Digits = 7

// Page collects a report for people, in sections with a blank line between them.
type Page struct {
	content strings.Builder
	Width   int
}

// New returns an empty page.
func New(width int) *Page { return &Page{Width: width} }

// Say adds a sentence, wrapped to the page.
func (p *Page) Say(format string, values ...any) {
	p.Line(strings.Join(text.Wrap(fmt.Sprintf(format, values...), p.Width), "\n"))
}

// Line adds text as it is: a command has to stay on one line to be copied.
func (p *Page) Line(content string) { p.content.WriteString(content + "\n") }

// Skip adds a blank line.
func (p *Page) Skip() { p.Line("") }

// Table adds one, folded to the page.
func (p *Page) Table(table *text.Table) { p.content.WriteString(table.Folded(p.Width)) }

// Write writes the page out.
func (p *Page) Write(w io.Writer) error {
	_, err := io.WriteString(w, p.content.String())
	return err
}

// Each converts every value.
func Each[T, U any](values []T, convert func(T) U) []U {
	converted := make([]U, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
}

// Aligned writes a column of numbers as R does, with the fewest decimals that show each to
// its digits. A value far below the largest, such as a mean of 1e-17, gets fewer.
func Aligned(values []float64) []string {
	const widestRatio = 100
	largest := max(slices.Max(values), -slices.Min(values))
	decimals, shown := 0, Digits
	if spread := slices.Max(values) - slices.Min(values); spread > largest*1e-13 { // a large offset must not hide how the values differ
		shown = max(Digits, 3+int(math.Log10(largest/spread)))
	}
	for _, value := range values {
		written := text.Like(max(math.Abs(value), largest/widestRatio), shown)(value)
		if strings.Contains(written, "e") {
			return Each(values, text.Like(largest, shown))
		}
		_, fraction, _ := strings.Cut(written, ".")
		decimals = max(decimals, len(strings.TrimRight(fraction, "0")))
	}
	return Each(values, text.Like(1, 1+decimals))
}

// Fixed writes so many decimals, and no minus before a zero.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return text.Undefined
	}
	written := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(written, "-0.") == "" {
		return strings.TrimPrefix(written, "-")
	}
	return written
}
