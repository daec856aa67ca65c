package datasets

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// explain returns the notes of a matrix, among which are those on its rows.
func (t *Table) explain(s Selection, m *Matrix, fitted, encoded []int, onRows note.List) note.List {
	notes := slices.Clone(t.notes)
	for _, i := range encoded {
		// The words in an encoded column are values like any other.
		notes = notes.Without(func(n note.Note) bool {
			return n.Kind == note.WordsAsMissing && n.Columns[0] == t.Columns[i].Name
		})
	}
	if len(s.Columns) == 0 {
		notes = append(notes, t.leftOutNote(fitted, m.Truth)...)
		notes = append(notes, t.doubtNotes(m.measurements())...)
	}
	notes = append(notes, onRows...)
	switch {
	case s.Truth != "":
	case m.Truth != nil:
		notes = append(notes, note.Note{Kind: note.Truth, Columns: []string{m.Truth.Column}}.Saying(
			"Took column %s as the true groups (--truth changes this).", text.Quote(m.Truth.Column)))
	case len(s.Columns) == 0 && slices.Contains(m.measurements(), t.maybeTruth):
		c := t.Columns[t.maybeTruth]
		notes = append(notes, note.Note{Kind: note.MaybeTruth, Columns: []string{c.Name}}.Saying(
			"Column %s is fitted, but holds only %d different integers; if they are classes, use --truth %d.",
			text.Quote(c.Name), c.Distinct(), t.maybeTruth+1))
	}
	if m.Truth != nil && m.Truth.unknown > 0 {
		notes = append(notes, note.Note{Kind: note.TruthMissing, Count: m.Truth.unknown}.Saying(
			"The true group is missing in %s.", text.Count(m.Truth.unknown, "fitted row")))
	}
	return append(notes, t.dominanceNote(m)...)
}

func (t *Table) leftOutNote(fitted []int, truth *Groups) note.List {
	n := note.Note{Kind: note.NotFitted}
	var numeric, other []string
	for i, c := range t.Columns {
		if c.LeftOut == "" || truth != nil && truth.Column == c.Name || c.chosenAsID || slices.Contains(fitted, i) {
			continue
		}
		n.Columns = append(n.Columns, c.Name)
		item := text.Quote(c.Name) + " (" + c.LeftOut + ")"
		if c.Values != nil {
			numeric = append(numeric, item)
		} else {
			other = append(other, item)
		}
	}
	switch {
	case len(numeric) > 0:
		// Numbers come first: leaving them out is a guess, and a long list is cut short.
		return note.List{n.Saying("Not fitted: %s; --columns chooses what is.", text.ListUpTo(append(numeric, other...), 12))}
	case len(other) > 0:
		return note.List{n.Saying("Not fitted: %s.", text.Several(other))}
	}
	return nil
}

// doubtNotes points out the fitted columns that may be no measurements.
func (t *Table) doubtNotes(fitted []int) (notes note.List) {
	for _, doubt := range []struct {
		reason role.Reason
		what   string
	}{{role.ID, "identifiers"}, {role.Rank, "ranks"}, {role.Date, "years"}} {
		var names []string
		for _, i := range fitted {
			if t.Columns[i].doubt == doubt.reason {
				names = append(names, t.Columns[i].Name)
			}
		}
		if len(names) > 0 && len(fitted) > 1 {
			notes = append(notes, note.Note{Kind: note.DoubtfulColumn, Columns: names}.Saying(
				"Fitted %s, whose values may be %s and not measurements; if so, use --exclude.",
				text.Several(text.QuoteAll(names)), doubt.what))
		}
	}
	return notes
}
