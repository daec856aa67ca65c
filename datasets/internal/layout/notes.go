package layout

import (
	"bytes"
	"slices"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

func (l *Layout) explain(h *head, header record.Header) {
	var titles, units []line
	for i, skipped := range slices.Concat(h.lines, h.comments, h.preamble) {
		switch {
		case skipped.Line >= l.firstLine, i == h.header, skipped.inHeader:
		case h.header >= 0 && i > h.header && i < len(h.lines):
			units = append(units, skipped)
		default:
			titles = append(titles, skipped)
		}
	}
	if len(titles) > 0 {
		first := slices.MinFunc(titles, func(a, b line) int { return a.Line - b.Line })
		l.Notes = append(l.Notes, titlesNote(len(titles), &first.Row))
	}
	if len(units) > 0 {
		l.note(note.Note{Kind: note.Skipped, Count: len(units), Line: units[0].Line},
			"Skipped %s of units or other words below the header: line %d is %s.",
			text.Count(len(units), "line"), units[0].Line, excerpt(units[0].Cells))
	}
	for _, line := range h.lines[:min(h.data+1, len(h.lines))] {
		if line.inHeader {
			l.note(note.Note{Kind: note.Header, Line: line.Line},
				"Took line %d, %s, as part of the header (--header yes reads it as data).", line.Line, excerpt(line.Cells))
		}
	}
	switch {
	case h.fit == ShortHeader:
		l.note(note.Note{Kind: note.Header},
			"The header is one name short, as R writes it, so the first column is taken as row names.")
	case header != record.HeaderAuto:
	case h.header < 0:
		l.note(note.Note{Kind: note.Header, Line: l.firstLine},
			"Found no header, so the columns are called V1, V2 and so on (use --header yes if line %d holds names).", l.firstLine)
	case h.lines[h.header].numericNames:
		number := h.lines[h.header].Line
		l.note(note.Note{Kind: note.Header, Line: number},
			"Took line %d as the header, though it holds numbers (--header no reads it as data).", number)
	}
}

func (l *Layout) note(facts note.Note, format string, args ...any) {
	l.Notes = append(l.Notes, facts.Saying(format, args...))
}

func titlesNote(count int, first *record.Row) note.Note {
	return note.Note{Kind: note.Skipped, Count: count, Line: first.Line}.Saying(
		"Skipped %s above the table, starting with %s.", text.Count(count, "line"), excerpt(first.Cells))
}

// excerpt quotes the start of a row.
func excerpt(cells [][]byte) string {
	return text.Quote(string(bytes.Join(cells[:min(len(cells), 20)], []byte(" "))))
}

// noteHidden takes a flag for each cell of a row.
func (l *Layout) noteHidden(hidden []bool) {
	var names []string
	for i, name := range l.Names {
		if at := l.from + i; at < len(hidden) && hidden[at] {
			names = append(names, name)
		}
	}
	if len(names) > 0 {
		l.note(note.Note{Kind: note.Hidden, Columns: names},
			"Read %s that the sheet has hidden, %s; --exclude leaves out any that should not be fitted.",
			text.Count(len(names), "column"), text.Several(text.QuoteAll(names)))
	}
}
