// Package csvout writes CSV in which users' text stays text, in a spreadsheet and in a terminal.
package csvout

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
)

// Writer writes rows. Call Flush after the last.
type Writer struct {
	csv *csv.Writer
	row []string
}

// New returns a writer that separates cells with delimiter.
func New(w io.Writer, delimiter rune) *Writer {
	writer := csv.NewWriter(w)
	writer.Comma = delimiter
	return &Writer{csv: writer}
}

// Write writes cells and then more as one row.
func (w *Writer) Write(cells []string, more ...string) error {
	w.row = append(append(w.row[:0], cells...), more...)
	for i, cell := range w.row {
		w.row[i] = harmless(cell)
	}
	return w.csv.Write(w.row)
}

// Flush writes what is buffered.
func (w *Writer) Flush() error {
	w.csv.Flush()
	return w.csv.Error()
}

func harmless(cell string) string {
	if !isPlainASCII(cell) {
		cell = strings.Map(withoutControl, strings.ReplaceAll(cell, "\r\n", "\n"))
	}
	if isFormula(cell) {
		return "'" + cell
	}
	return cell
}

func isPlainASCII(cell string) bool {
	for i := range len(cell) {
		if cell[i] < ' ' || cell[i] > '~' {
			return false
		}
	}
	return true
}

// withoutControl keeps tabs and line ends, which a quoted cell may rightly hold.
func withoutControl(r rune) rune {
	switch {
	case r == '\r':
		return '\n'
	case unicode.IsControl(r) && r != '\t' && r != '\n':
		return unicode.ReplacementChar
	}
	return r
}

func isFormula(cell string) bool {
	cell = strings.TrimSpace(cell)
	if cell == "" {
		return false
	}
	switch cell[0] {
	case '=', '@':
		return true
	case '+', '-':
		return !isMagnitude(cell[1:])
	}
	return false
}

// isMagnitude reports whether what follows a sign is only a number as people write
// them (1.204,75 €, 1e-5, 12%) or the dashes that stand for a missing one.
func isMagnitude(text string) bool {
	if strings.Trim(text, "-") == "" {
		return true
	}
	var previous rune
	for _, r := range text {
		switch {
		case '0' <= r && r <= '9', r == '.', r == ',':
		case r == 'e' || r == 'E':
			if previous != '.' && !unicode.IsDigit(previous) {
				return false // E5 is a cell of the sheet
			}
		case r == '+' || r == '-':
			if previous != 'e' && previous != 'E' {
				return false
			}
		case !strings.ContainsRune("%'’", r) && !unicode.In(r, unicode.Sc, unicode.Zs):
			return false
		}
		previous = r
	}
	return true
}
