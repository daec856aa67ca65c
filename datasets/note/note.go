// Package note holds what the reading of a file has to tell its user: a [Note] for each guess or
// decision, and errors that know which flag mends them. Programs ask for a note's kind and facts,
// since its wording may change.
package note

import (
	"fmt"
	"slices"
)

// Note is one thing that was guessed, skipped or noticed.
type Note struct {
	Kind    Kind
	Columns []string // the columns that it is about, if any
	Count   int      // how many rows, lines or cells it is about, or 0
	Line    int      // the first line of the file that it is about, from 1, or 0
	Text    string   // the sentence, which is free of control characters
}

// New returns a note whose only fact is its kind.
func New(kind Kind, format string, args ...any) Note { return Note{Kind: kind}.Saying(format, args...) }

// Saying returns the note with its sentence.
func (n Note) Saying(format string, args ...any) Note {
	n.Text = fmt.Sprintf(format, args...)
	return n
}

// String returns the sentence.
func (n Note) String() string { return n.Text }

// Equal reports whether two notes are the same in every field.
func (n Note) Equal(other Note) bool {
	return n.Kind == other.Kind && slices.Equal(n.Columns, other.Columns) &&
		n.Count == other.Count && n.Line == other.Line && n.Text == other.Text
}

// List is some notes, in the order in which they are best read.
type List []Note

// Sentences returns the text of each note.
func (l List) Sentences() []string {
	var sentences []string
	for _, n := range l {
		sentences = append(sentences, n.Text)
	}
	return sentences
}

// Find returns the first note of a kind.
func (l List) Find(kind Kind) (Note, bool) {
	if i := slices.IndexFunc(l, func(n Note) bool { return n.Kind == kind }); i >= 0 {
		return l[i], true
	}
	return Note{}, false
}

// Has reports whether there is a note of a kind.
func (l List) Has(kind Kind) bool {
	_, found := l.Find(kind)
	return found
}

// Without returns a copy that lacks the notes for which drop is true.
func (l List) Without(drop func(Note) bool) List { return slices.DeleteFunc(slices.Clone(l), drop) }

// Split returns the notes that other has too, and the rest.
func (l List) Split(other List) (shared, own List) {
	for _, n := range l {
		if slices.ContainsFunc(other, n.Equal) {
			shared = append(shared, n)
		} else {
			own = append(own, n)
		}
	}
	return shared, own
}
