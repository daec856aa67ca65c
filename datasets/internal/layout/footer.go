package layout

import (
	"bytes"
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
	average   // which may also be a grade
	statistic // counts only below a total or an average, since Max is also a name
)

func summaryOf(label []byte) summary {
	var lower [24]byte
	if len(label) > len(lower) || !isLetter(label[0]) {
		return ordinary
	}
	for i, c := range label {
		if lower[i] = c; isLetter(c) {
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
	if bytes.HasPrefix(word, []byte("total (")) {
		return total
	}
	return ordinary
}

// footerLine returns the line from which the last chunk holds only totals and the like, or 0.
func (l *Layout) footerLine(chunk record.Chunk) (line int, err error) {
	seen := map[string]bool{}
	rows := 0
	err = l.each(chunk, new(Log), func(row *record.Row, label summary) {
		rows++
		first := slices.IndexFunc(row.Cells, func(text []byte) bool { return !cell.IsBlank(text) })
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
	})
	return line, err
}
