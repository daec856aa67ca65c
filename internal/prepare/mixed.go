package prepare

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
)

// Categories names the columns that Gower's distance takes as categories: those that are asked to be encoded, and all
// others of text but names, free text and the true groups. A fault in the selection is left for the matrix to report.
func Categories(table *datasets.Table, selection datasets.Selection) (names []string) {
	if !slices.Equal(selection.Encode, []string{datasets.EncodeAll}) {
		names = slices.Clone(selection.Encode)
	}
	selection.Encode = []string{datasets.EncodeAll}
	all, _ := table.Encoded(selection)
	for _, i := range all {
		if column := &table.Columns[i]; len(selection.Columns) > 0 || !isFreeText(column, table.Rows()) {
			names = append(names, column.Name)
		}
	}
	return names
}

// isFreeText reports whether a column's texts seldom repeat, and are too many or too wordy for that to be chance.
func isFreeText(column *datasets.Column, rows int) bool {
	const fewTexts, fewWords = 10, 3
	texts, words := rows-column.Missing, 0
	if 2*column.Distinct() <= texts {
		return false
	}
	for row := range rows {
		words += len(strings.Fields(column.Text(row)))
	}
	return column.Distinct() > fewTexts || words >= fewWords*texts
}

// fitMixed scales each column to run from 0 to 1, as Gower's distance needs, and chooses what stands for its gaps.
// That is the value next to its mean which no row has, so that a gap is drawn in the middle.
func (p *Preparation) fitMixed(m *datasets.Matrix) {
	p.Scaling.Scale = datasets.ScaleRange
	for j, column := range m.Columns {
		low, high := math.Inf(1), math.Inf(-1)
		for _, value := range column {
			if !math.IsNaN(value) {
				low, high = min(low, value), max(high, value)
			}
		}
		offset, divisor := low, high-low
		if p.Columns[j].IsIndicator() || low > high {
			offset, divisor = 0, 1
		} else if low == high {
			divisor = 1
		}
		p.Scaling.Offset, p.Scaling.Divisor = append(p.Scaling.Offset, offset), append(p.Scaling.Divisor, divisor)
		m.Columns[j] = make([]float64, len(column))
		for row, value := range column {
			m.Columns[j][row] = (value - offset) / divisor
		}
		const aside = 1e-9 / math.Pi // no new row is likely to have the value either
		gap := aside
		if low <= high {
			gap += num.Mean(slices.DeleteFunc(slices.Clone(m.Columns[j]), math.IsNaN))
		}
		for slices.Contains(m.Columns[j], gap) {
			gap += aside
		}
		p.Space.Gaps = append(p.Space.Gaps, gap)
	}
}

// markGaps replaces each NaN by what stands for it. It returns nil if there is nothing else.
func (s Space) markGaps(point []float64) []float64 {
	gaps := 0
	for j, value := range point {
		if math.IsNaN(value) {
			point[j], gaps = s.Gaps[j], gaps+1
		}
	}
	if gaps == len(point) {
		return nil
	}
	return point
}

// Count is how many columns are fitted. To Gower's distance, a category is one.
func (p *Preparation) Count() int { return cmp.Or(len(p.Variables()), len(p.Columns)) }

// Variables groups the columns by their sources. It is nil unless the distance is Gower's.
func (p *Preparation) Variables() (variables []engine.Variable) {
	for j, gap := range p.Space.Gaps {
		if j == 0 || p.Columns[j].Source != p.Columns[j-1].Source {
			variables = append(variables, engine.Variable{From: j, Gap: gap})
		}
		variables[len(variables)-1].To = j + 1
	}
	return variables
}
