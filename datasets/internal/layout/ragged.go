package layout

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Ragged finds a table whose rows may differ in length, as those of a triangle do. A title cannot be told from such
// a row by its width, so Ragged only lists the spans of rows that could be the table, for the caller to try.
type Ragged struct {
	Spacing record.Spacing

	rows     []raggedRow
	names    map[string]bool // the cells of the wordy rows, among which is any header
	labels   labels
	previous int // the line of the last row
	log      Log
}

type raggedRow struct {
	wordy    *line // nil unless the row has so few numbers that it could be a title or a footnote
	afterGap bool
}

// console matches an R prompt, but no name such as "> 65", and the size that pandas and psql print.
var console = text.Pattern(`^(>$|> +[^\s\d=.-]|[(\[]\d+ rows)`)

// Add takes the next row, and reports whether it is kept: blank rows, rules, comments and remarks are not.
func (r *Ragged) Add(row *record.Row) bool {
	first := slices.IndexFunc(row.Cells, isFilled)
	if first < 0 {
		return false
	}
	gap := r.previous > 0 && row.Line > r.previous+1
	r.previous = row.Line
	if isRule(row.Cells) || bytes.HasPrefix(row.Cells[0], []byte(fence)) {
		return false
	}
	// The start of a long row says enough, and a large table is spared a second parse.
	const mostCells = 64
	start := slices.Clone(row.Cells[first:min(first+mostCells, len(row.Cells))])
	for i, written := range start {
		start[i] = bytes.Clone(written)
	}
	l := newLine(record.Row{Line: row.Line, Cells: start})
	if r.isAside(&l) {
		r.log.add(remarkSkipped, row)
		return false
	}
	if !l.isWordy() {
		r.labels.add(l.text(l.leadingWords()))
		r.rows = append(r.rows, raggedRow{afterGap: gap})
		return true
	}
	if r.names == nil {
		r.names = map[string]bool{}
	}
	for i := 0; i < len(row.Cells) && len(r.rows) < mostLinesAbove; i++ {
		r.names[r.nameAt(row.Cells, i)] = true
	}
	r.rows = append(r.rows, raggedRow{&l, gap})
	return true
}

// nameAt returns the cell at a place or, between spaces, the first two words of a name that begins there.
func (r *Ragged) nameAt(cells [][]byte, i int) string {
	if r.Spacing == record.Aligned && i+1 < len(cells) {
		return string(cells[i]) + " " + string(cells[i+1])
	}
	return string(cell.Trim(cells[i]))
}

// isAside reports whether a line is surely a comment or a remark. Many an opening of one may also begin a
// row's name, as in "% urban", so the others are left for Spans.
func (r *Ragged) isAside(l *line) bool {
	opening := l.text(len(l.Cells))
	switch {
	case r.names[r.nameAt(l.Cells, 0)] && len(opening) > 1:
		return false
	case opening[0] == '#':
		return isComment(opening)
	case console().Match(opening):
		isPhrase := r.Spacing == record.Aligned || l.filled == 1 || l.spaced
		return isPhrase && l.isWordy() || l.numbers > 0 && l.words > l.leadingWords()
	}
	return l.opensAsRemark() && l.words == l.filled && r.labels.longest > 0
}

func (l *line) opensAsRemark() bool {
	opening := l.text(len(l.Cells))
	return isComment(opening) || isSentence(opening)
}

// text joins a line's first cells with spaces.
func (l *line) text(cells int) []byte {
	return bytes.TrimSpace(bytes.Join(l.Cells[:cells], []byte(" ")))
}

func (l *line) leadingWords() int {
	if end := slices.IndexFunc(l.forms, func(form cell.Form) bool { return form != cell.Word }); end >= 0 {
		return end
	}
	return len(l.forms)
}

// isWordy reports whether a line is words with at most one number, or is a sentence with numbers within it.
// A lone 0 is the diagonal of a triangle.
func (l *line) isWordy() bool {
	if _, values := l.numberCells(); len(values) < 2 {
		mostlyWords := 2*l.words > l.filled-l.numbers || string(l.Cells[0]) == "*" && l.words > 0
		return mostlyWords && !slices.Contains(values, 0)
	}
	return l.words > l.numbers && l.words > l.leadingWords()
}

// Span is the rows from From up to To, counted among those that were kept.
type Span struct {
	From, To int
	// NeedsHeader says that a line above the span reads as a list of names. That line is
	// the header, and cannot be left out, unless the span begins with another.
	NeedsHeader bool
	// Titled says that the first line of the span reads as a title.
	Titled bool
}

// Spans lists where the table may lie, beginning with all the rows.
func (r *Ragged) Spans() (spans []Span) {
	ends := []int{len(r.rows)}
	for i := len(r.rows) - 1; i > max(len(r.rows)-mostLinesAbove, 0) && r.rows[i].wordy != nil; i-- {
		l := r.rows[i].wordy
		if r.rows[i].afterGap && !r.rows[i-1].afterGap || r.labels.isProse(l.text(len(l.Cells))) {
			ends = append(ends, i)
		}
	}
	needsHeader := false
	for from := range min(len(r.rows), mostLinesAbove) {
		titled := r.rows[from].wordy != nil && r.readsAsTitle(r.rows[from].wordy)
		for _, to := range ends {
			if from < to {
				spans = append(spans, Span{from, to, needsHeader, titled})
			}
		}
		if r.rows[from].wordy == nil || from+1 == len(r.rows) {
			break
		}
		needsHeader = needsHeader || !r.rows[from+1].afterGap && !titled
	}
	return spans
}

// readsAsTitle tells "Road distances", "Table 1" and "Unit: km" from a header such as "Paris Rome Oslo".
func (r *Ragged) readsAsTitle(l *line) bool {
	isLower := func(text []byte) bool {
		first, _ := utf8.DecodeRune(text)
		return unicode.IsLower(first)
	}
	if l.filled == 1 || l.numbers > 0 || l.isKey() {
		return true
	}
	isPhrase := r.Spacing == record.Aligned || l.spaced
	return isPhrase && !isLower(l.Cells[0]) && slices.ContainsFunc(l.Cells, isLower)
}

// Notes tells what was skipped, if the table is the given span.
func (r *Ragged) Notes(table Span) (notes note.List) {
	if table.From > 0 {
		notes = append(notes, titlesNote(table.From, &r.rows[0].wordy.Row))
	}
	log := r.log
	for _, row := range r.rows[table.To:] {
		log.add(footnoteSkipped, &row.wordy.Row)
	}
	return append(notes, log.Notes()...)
}
