package layout

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
)

// summary is what a row's first cell says about the row.
type summary int

const (
	ordinary summary = iota
	hinted           // it is blank, or has a word such as Mean among others
	total
	average   // "Average" may also be a grade
	statistic // "Max" may also be a name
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

func hintsAtSummary(label []byte) bool {
	for word := range bytes.FieldsSeq(label) {
		if summaryOf(word) != ordinary {
			return true
		}
	}
	return cell.IsBlank(label)
}

const (
	convincing  = 10_000 // the odds against chance from which a row is a summary whatever its name
	mostClosing = 12     // rows that are looked at as the table's closing statistics
)

// A candidate is a row of the last chunk.
type candidate struct {
	line      int
	label     summary
	afterGap  bool
	values    []float64 // of the judged columns
	isSummary bool
	isSum     bool // it is the last row and the sum of the others, but that may be chance
}

// findSummaries marks the rows whose numbers sum up other rows. They are the first rows of the batch, and earlier holds
// the sums of the chunks before it.
func (l *Layout) findSummaries(rows []candidate, batch *column.Batch, earlier *Log) error {
	marks, values := batch.Marks(), make([]float64, len(rows)*len(l.judged))
	for i := range rows {
		rows[i].values = values[i*len(l.judged):][:len(l.judged)]
		for j, at := range l.judged {
			rows[i].values[j] = batch.Number(i, at, cmp.Or(marks[at].Mark, cell.PointMark))
		}
	}
	kept := make(tallies, len(l.judged))
	var run tallies // of the rows below the last summary, if there is one
	copy(kept, earlier.sums[:])
	whole := !slices.ContainsFunc(kept, func(t tally) bool { return t.count > 0 })
	apart, closing := closingRows(rows)
	graded := false // some row that is data has a name like Average
	for i := range rows {
		row := &rows[i]
		nearEnd, last := i >= len(rows)-mostClosing, i == len(rows)-1
		opensBlock := i == apart || row.label != ordinary && !graded && nearEnd && i >= 2 && !last
		switch {
		case opensBlock && kept.oddsOfBlock(rows[i:]) >= convincing:
			for j := range rows[i:] {
				rows[i+j].isSummary = true
			}
			return nil
		case i >= closing && (row.label == total || !graded):
			row.isSummary = rows[i-1].isSummary || i == apart && row.label != statistic || kept.bearOut(row, !last)
		case whole || nearEnd:
			row.isSummary = kept.addUpTo(row, last) || whole && run != nil && run.addUpTo(row, false)
		}
		if last && i >= 3 {
			sum := kept.best(row, asSum)
			row.isSum = sum.odds > 1 && sum.agree > sum.dissent && sum.agree*len(rows) > 6
		}
		switch {
		case row.isSummary:
			run = make(tallies, len(kept))
		case row.label != total:
			kept.add(row.values)
			run.add(row.values)
			graded = graded || row.label == average
		}
	}
	if whole {
		markLeadingTotal(rows, kept)
		return nil
	}
	for j, v := range earlier.first {
		kept[j].sum -= v
	}
	if kept.addUpTo(&candidate{values: earlier.first}, false) {
		return errors.New("the first row is the total of the others, which is found too late in a large file: remove it")
	}
	return nil
}

// closingRows returns where the last rows begin that a gap sets apart, and where those begin that are named as
// summaries. A table with many gaps sets nothing apart.
func closingRows(rows []candidate) (apart, named int) {
	apart, named = len(rows), len(rows)
	for i := len(rows) - 1; i >= max(len(rows)-mostClosing, 1); i-- {
		if rows[i].afterGap && !rows[i-1].afterGap && apart == len(rows) {
			apart = i
		}
		if rows[i].label >= total && named == i+1 {
			named = i
		}
	}
	return apart, named
}

// markLeadingTotal finds a total that stands above some of its parts, as World does above or among the countries. It is
// half the sum of a column.
func markLeadingTotal(rows []candidate, kept tallies) {
	for i := range rows {
		isHalf := rows[i].label == total
		for j, v := range rows[i].values {
			isHalf = isHalf || v == kept[j].high && math.Abs(v+v-kept[j].sum) < sumTolerance*v
		}
		if !isHalf || rows[i].isSummary || i > 0 && rows[i].label == total {
			continue
		}
		others := make(tallies, len(kept))
		for j, row := range rows {
			if j != i && !row.isSummary {
				others.add(row.values)
			}
		}
		if rows[i].isSummary = others.addUpTo(&rows[i], false); rows[i].isSummary {
			return
		}
	}
}
