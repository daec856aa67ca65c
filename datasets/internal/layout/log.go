package layout

import (
	"fmt"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

type event int

const (
	commentSkipped event = iota
	headerSkipped
	remarkSkipped
	footnoteSkipped
	totalSkipped
	totalKept
	otherHeader
	hiddenKept
	mergedFilled
	weightsIgnored
	rowsQuoted
	tabsJoined
	shortPadded
	shortUnplaced
	outsideIgnored
	events
)

// Each takes a count of lines, and then the first of them.
var sentences = [events]string{
	commentSkipped:  "Skipped %s of comments (%s).",
	headerSkipped:   "Skipped %s repeating the header (%s).",
	remarkSkipped:   "Skipped %s of remarks (%s).",
	totalSkipped:    "Skipped %s of totals or averages (%s); relabel any that is data.",
	totalKept:       "Kept %s labelled as a total within the table (%s); remove any that sums other rows.",
	otherHeader:     "Found what looks like another header in %s (%s), but read the rows below under the first; if they are another table, move them to a file of their own.",
	hiddenKept:      "Read %s that the sheet hides or filters out (%s); to do without them, copy the visible rows to a new sheet.",
	mergedFilled:    "Gave a merged cell's value to each row that it spans, which filled in %s (%s).",
	weightsIgnored:  "Ignored the weights in %s (%s): every row counts once.",
	footnoteSkipped: "Skipped %s of footnotes (%s).",
	rowsQuoted:      "A quoted cell runs on over what look like further rows in %s (%s); if they are rows, remove the quotes.",
	tabsJoined:      "Read doubled tabs as one in %s (%s).",
	shortPadded:     "Found too few cells in %s, and took the last ones as missing (%s).",
	shortUnplaced:   "Found too few cells in %s, and took all as missing, since spaces do not show which is (%s).",
	outsideIgnored:  "Ignored values outside the columns that the first rows have, in %s (%s).",
}

// Log counts the lines that were not plain rows, and remembers the first of each kind.
type Log [events]struct {
	count, line int
	excerpt     string
}

func (l *Log) add(e event, row *record.Row) {
	l[e].count++
	if l[e].count == 1 {
		l[e].line, l[e].excerpt = row.Line, excerpt(row.Cells)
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
	for e := range l {
		if l[e].count == 0 {
			l[e] = later[e]
		} else {
			l[e].count += later[e].count
		}
	}
}

// Notes tells it as sentences.
func (l *Log) Notes() (notes []string) {
	for e, entry := range l {
		if entry.count == 0 {
			continue
		}
		first := fmt.Sprintf("line %d: %s", entry.line, entry.excerpt)
		if entry.count > 1 {
			first = "first " + first
		}
		notes = append(notes, fmt.Sprintf(sentences[e], text.Count(entry.count, "line"), first))
	}
	return notes
}
