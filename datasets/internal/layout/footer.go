package layout

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// summary is what a row's first cell says about the row.
type summary int

const (
	ordinary summary = iota
	total
	average   // "Average" may also be a grade, and so a row's own label
	statistic // counts only below a total or an average, since Max is also a name
)

func summaryOf(label []byte) summary {
	var lower [24]byte
	if len(label) > len(lower) || !isLetter(label[0]) {
		return ordinary
	}
	for i, c := range label {
		lower[i] = c
		if isLetter(c) {
			lower[i] |= 0x20
		}
	}
	word := bytes.TrimRight(lower[:len(label)], ":. ")
	switch string(word) {
	case "total", "totals", "grand total", "subtotal", "sub-total", "sum", "summe", "gesamt", "totale", "totaal", "somme", "suma":
		return total
	case "mean", "average", "avg", "median", "mittelwert", "moyenne":
		return average
	case "min", "max", "minimum", "maximum", "sd", "std", "stdev", "count":
		return statistic
	}
	if bytes.HasPrefix(word, []byte("total (")) || string(label) == "All" { // pandas calls its totals "All", but "ALL" is a kind of leukaemia
		return total
	}
	return ordinary
}

// footer says on which line a file's closing totals begin, and on which its footnotes do. 0 means that it has none.
type footer struct{ totals, notes int }

// findFooter finds the totals and the footnotes at the end of the last chunk.
func (l *Layout) findFooter(chunk record.Chunk) (footer, error) {
	seen := map[string]bool{}
	notes := footnotes{layout: l}
	rows, line, lastTotal := 0, 0, 0
	err := l.each(chunk, new(Log), func(row *record.Row, label summary) {
		notes.add(row)
		if notes.from > 0 {
			return
		}
		rows++
		first := slices.IndexFunc(row.Cells, isFilled)
		if label == ordinary || first < 0 {
			line = 0
			return
		}
		name := strings.ToLower(string(row.Cells[first]))
		switch {
		case label != total && seen[name], rows == 1:
			line = 0
		case line == 0 && label != statistic:
			line = row.Line
		}
		seen[name] = true
		lastTotal = 0
		if label == total {
			lastTotal = row.Line
		}
	})
	if line == 0 || line != lastTotal || err != nil {
		return footer{line, notes.from}, err
	}
	sums, err := l.endsInSum(chunk, line)
	if !sums {
		line = 0
	}
	return footer{line, notes.from}, err
}

// endsInSum reports whether the last row, on the given line, could sum or average those above.
// If not, Total is taken for an ordinary name.
func (l *Layout) endsInSum(chunk record.Chunk, line int) (bool, error) {
	// A cell such as 1.234 is not settled yet, so each reading is tried.
	readings := [...]struct{ thousands, unless cell.Form }{{cell.Word, cell.Word}, {cell.EitherPoint, cell.Point}, {cell.EitherComma, cell.Comma}}
	columns := make([][len(readings)]runningSum, len(l.Names))
	var judged, summed, averaged int
	err := l.each(chunk, new(Log), func(row *record.Row, label summary) {
		for i, text := range row.Cells {
			value, form, _ := cell.Parse(text)
			if !form.IsNumber() || label == total && row.Line < line {
				continue
			}
			var sums, averages bool
			for r, reading := range readings {
				s, v := &columns[i][r], value
				if form == reading.thousands {
					v *= 1000
				}
				s.ruledOut = s.ruledOut || form == reading.unless
				if row.Line < line {
					s.add(v)
				} else if !s.ruledOut {
					sums, averages = sums || s.couldTotal(v, chunk.Line <= l.firstLine), averages || s.hasMean(v)
				}
			}
			if row.Line == line {
				judged, summed, averaged = judged+1, summed+oneIf(sums), averaged+oneIf(averages)
			}
		}
	})
	return summed > 0 || averaged == judged, err
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

type runningSum struct {
	count, sum, magnitude, largest float64
	ruledOut                       bool
}

func (s *runningSum) add(v float64) {
	s.count, s.sum, s.magnitude, s.largest = s.count+1, s.sum+v, s.magnitude+math.Abs(v), max(s.largest, v)
}

// couldTotal reports whether v could be the total of the values so far. It allows for earlier rows that were not seen,
// unless seenAll, and for subtotals among the values.
func (s *runningSum) couldTotal(v float64, seenAll bool) bool {
	if s.sum < s.magnitude {
		return !seenAll || math.Abs(v-s.sum) <= 0.01*s.magnitude
	}
	return v > 0 && v >= s.largest && v >= 0.45*s.sum
}

func (s *runningSum) hasMean(v float64) bool {
	return math.Abs(float64(v*s.count)-s.sum) <= 0.02*s.magnitude
}
