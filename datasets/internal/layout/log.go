package layout

import (
	"fmt"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

type event int

const (
	commentSkipped event = iota
	headerSkipped
	remarkSkipped
	footnoteSkipped
	totalSkipped
	summarySkipped
	totalKept
	sumKept
	otherHeader
	hiddenKept
	mergedFilled
	weightsIgnored
	rowsQuoted
	tabsJoined
	shortPadded
	outsideIgnored
	events
)

// reports has the note on each event. Its sentence takes a count of lines, and then the first of them.
var reports = [events]struct {
	kind     note.Kind
	sentence string
}{
	commentSkipped: {note.Skipped, "Skipped %s of comments (%s)."},
	headerSkipped:  {note.Skipped, "Skipped %s repeating the header (%s)."},
	remarkSkipped:  {note.Skipped, "Skipped %s of remarks (%s)."},
	totalSkipped:   {note.Skipped, "Skipped %s of totals or averages (%s); --keep-totals reads such lines as rows."},
	summarySkipped: {note.Skipped, "Skipped %s summing up the rest (%s); --keep-totals reads such lines as rows."},
	totalKept:      {note.Suspect, "Kept %s labelled as a total, but not found to sum the rows above (%s)."},
	sumKept: {note.Suspect, "Kept %s whose numbers are the sums of those above (%s), " +
		"as such small ones may be by chance; label it Total if it is one."},
	otherHeader: {note.Suspect, "Kept %s with words in place of all the numbers (%s); " +
		"if that is another header, move its table to a file of its own."},
	hiddenKept: {note.Hidden, "Read %s that the sheet hides or filters out (%s); " +
		"to do without them, copy the visible rows to a new sheet."},
	mergedFilled:    {note.Irregular, "Gave a merged cell's value to each row that it spans, which filled in %s (%s)."},
	weightsIgnored:  {note.Ignored, "Ignored the weights in %s (%s): every row counts once."},
	footnoteSkipped: {note.Skipped, "Skipped %s of footnotes (%s)."},
	rowsQuoted: {note.Suspect, "A quoted cell runs on over what look like further rows in %s (%s); " +
		"if they are rows, remove the quotes."},
	tabsJoined:     {note.Irregular, "Read doubled tabs as one in %s (%s)."},
	shortPadded:    {note.Irregular, "Found too few cells in %s, and took the last ones as missing (%s)."},
	outsideIgnored: {note.Irregular, "Ignored values outside the columns that the first rows have, in %s (%s)."},
}

// Log counts the lines that were not plain rows, and remembers the first of each kind.
type Log struct {
	entries [events]struct {
		count, line int
		excerpt     string
	}
	sums  [mostSummed]tally // of the first judged columns, by which a total at the end is known
	first []float64         // their values in the first row
}

// mostSummed is how many columns of a large file are added up. Among so many rows, a few that agree are proof enough.
const mostSummed = 4

func (l *Log) add(e event, row *record.Row) {
	entry := &l.entries[e]
	if entry.count++; entry.count == 1 {
		entry.line, entry.excerpt = row.Line, excerpt(row.Cells)
	}
}

func (l *Log) addTraits(row *record.Row) {
	for _, known := range [...]struct {
		trait record.Traits
		event event
	}{{record.Hidden, hiddenKept}, {record.Merged, mergedFilled}, {record.MayHoldRows, rowsQuoted}, {record.Weighted, weightsIgnored}} {
		if row.Traits&known.trait != 0 {
			l.add(known.event, row)
		}
	}
}

// Append adds the log of a later chunk.
func (l *Log) Append(later *Log) {
	for e, entry := range later.entries {
		if l.entries[e].count == 0 {
			l.entries[e] = entry
		} else {
			l.entries[e].count += entry.count
		}
	}
	if l.first == nil {
		l.first = later.first
	}
	for j, t := range later.sums {
		l.sums[j].sum += t.sum
		l.sums[j].count += t.count
	}
}

// Notes returns a note for each kind of line that was met.
func (l *Log) Notes() (notes note.List) {
	for e, entry := range l.entries {
		if entry.count == 0 {
			continue
		}
		first := fmt.Sprintf("line %d: %s", entry.line, entry.excerpt)
		if entry.count > 1 {
			first = "first " + first
		}
		facts := note.Note{Kind: reports[e].kind, Count: entry.count, Line: entry.line}
		notes = append(notes, facts.Saying(reports[e].sentence, text.Count(entry.count, "line"), first))
	}
	return notes
}
