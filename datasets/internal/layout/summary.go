package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/note"
)

const (
	convincing  = 10_000 // the odds against chance from which a row is a summary whatever its name
	mostClosing = 12     // rows that are looked at as the table's closing statistics

	keepTotals note.Flag = "keep-totals"
)

// A candidate is a row of the last chunk.
type candidate struct {
	line          int
	name          string  // its first cell
	label, ending summary // what its whole name says, and the last word of that
	afterGap      bool
	values        []float64 // of the judged columns
	isPoint       bool      // its name continues a series, or it is a point of a small exercise
	isSummary     bool
	isSum         bool // it is the last row and the sum of the others, but that may be chance
}

// describe gives the rows their values, which are the first of the batch, and marks those that read as points.
func (l *Layout) describe(rows []candidate, batch *column.Batch) {
	const mostInExercise, largestInExercise = 15, 100
	isExercise := len(rows) <= mostInExercise && l.judged[0] == 0
	isLarge := func(v float64) bool { return v != math.Trunc(v) || math.Abs(v) > largestInExercise }
	marks, values, previous := batch.Marks(), make([]float64, len(rows)*len(l.judged)), ""
	for i := range rows {
		row := &rows[i]
		row.values = values[i*len(l.judged):][:len(l.judged)]
		for j, at := range l.judged {
			row.values[j] = batch.Number(i, at, cmp.Or(marks[at].Mark, cell.PointMark))
		}
		if row.label < hinted {
			inSeries := follows(previous, row.name) || i == 0 && len(rows) > 1 && follows(row.name, rows[1].name)
			row.isPoint, previous = inSeries || isExercise && !slices.ContainsFunc(row.values, isLarge), row.name
		}
	}
}

// findSummaries marks the rows whose numbers sum up other rows. earlier holds the sums of the chunks before theirs.
func findSummaries(rows []candidate, columns int, earlier *Log) error {
	kept := make(tallies, columns)
	var run tallies // of the rows below the last summary, if there is one
	copy(kept, earlier.sums[:])
	whole := !slices.ContainsFunc(kept, func(t tally) bool { return t.count > 0 })
	apart, closing := closingRows(rows)
	graded := false // some row that is data has a name like Average or Good
	for i := range rows {
		row := &rows[i]
		nearEnd, last := i >= len(rows)-mostClosing, i == len(rows)-1
		if i == apart && row.label == hinted && (row.ending == total || row.ending == average) {
			row.label = row.ending // as in "Weighted average"
		}
		isTelling := row.label >= hinted && (row.label != average || !graded)
		opensBlock := i == apart && (isTelling || row.label < hinted) || isTelling && nearEnd && i >= 2 && !last
		switch {
		case row.isSummary:
		case opensBlock && kept.areSummedUpBy(rows[i:], i == apart):
			for j := range rows[i:] {
				rows[i+j].isSummary = true
			}
		case i >= closing && isTelling && (rows[i-1].isSummary || kept.bearOut(row, !last)):
			row.isSummary = true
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
			graded = graded || row.label == average || row.label == grade
		}
	}
	if !whole {
		return checkLargeFile(rows, kept, earlier.first)
	}
	markLeadingTotal(rows, kept)
	return nil
}

// checkLargeFile refuses a file of several chunks that has totals among the rows which are handed out already.
// first is its first row.
func checkLargeFile(rows []candidate, kept tallies, first []float64) error {
	const tooLate = "which is found too late in a large file: remove %s, or give %s to fit every row"
	for j, v := range first {
		kept[j].sum -= v
	}
	if kept.addUpTo(&candidate{values: first}, false) {
		return note.Errorf("the first row is the total of the others, "+tooLate, "it", keepTotals)
	}
	parts := make(tallies, len(kept))
	for _, row := range rows {
		if row.ending != total && !row.isSummary {
			parts.add(row.values)
		}
	}
	for _, row := range rows {
		if row.ending != total || row.isSummary {
			continue
		}
		if a := parts.best(&row, asLarger); a.agree > a.dissent {
			return note.Errorf("line %d is a subtotal, "+tooLate, row.line, "the subtotals", keepTotals)
		}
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
