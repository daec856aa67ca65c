package datasets

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// explain returns the notes of a matrix.
func (t *Table) explain(s Selection, m *Matrix, fitted, encoded []int, truth int) note.List {
	notes := slices.Clone(t.notes)
	for _, i := range encoded {
		// The words in an encoded column are values like any other.
		notes = notes.Without(func(n note.Note) bool {
			return n.Kind == note.WordsAsMissing && n.Columns[0] == t.Columns[i].Name
		})
	}
	if len(s.Columns) == 0 {
		notes = append(notes, t.leftOutNote(fitted, truth)...)
		notes = append(notes, t.doubtNotes(m.measurements())...)
	}
	if lost := t.rows - len(dropped(s)) - len(m.Columns[0]); lost > 0 && t.image == nil { // a picture has its own note
		notes = append(notes, note.Note{Kind: note.IncompleteRows, Count: lost}.Saying("Left out %s of %s for missing values: %s.",
			text.Int(lost), text.Count(t.rows, "row"), t.missingCounts(fitted, encoded)))
	}
	switch {
	case s.Truth != "":
	case truth >= 0:
		notes = append(notes, note.Note{Kind: note.Truth, Columns: []string{t.Columns[truth].Name}}.Saying(
			"Took column %s as the true groups (--truth changes this).", text.Quote(t.Columns[truth].Name)))
	case len(s.Columns) == 0 && slices.Contains(m.measurements(), t.maybeTruth):
		c := t.Columns[t.maybeTruth]
		notes = append(notes, note.Note{Kind: note.MaybeTruth, Columns: []string{c.Name}}.Saying(
			"Column %s is fitted, but holds only %d different integers; if they are classes, use --truth %d.",
			text.Quote(c.Name), c.Distinct(), t.maybeTruth+1))
	}
	if m.Truth != nil {
		if unknown := m.Truth.unknown(); unknown > 0 {
			notes = append(notes, note.Note{Kind: note.TruthMissing, Count: unknown}.Saying(
				"The true group is missing in %s.", text.Count(unknown, "fitted row")))
		}
	}
	return append(notes, t.dominanceNote(m)...)
}

func (t *Table) leftOutNote(fitted []int, truth int) note.List {
	n := note.Note{Kind: note.NotFitted}
	var numeric, other []string
	for i, c := range t.Columns {
		if c.LeftOut == "" || i == truth || c.chosenAsID || slices.Contains(fitted, i) {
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

// missingCounts lists the columns that lack values, the worst first.
func (t *Table) missingCounts(fitted, encoded []int) string {
	gaps := map[int]int{}
	for _, i := range fitted {
		gaps[i] = t.Columns[i].gaps(slices.Contains(encoded, i))
	}
	fitted = slices.Clone(fitted)
	slices.SortStableFunc(fitted, func(a, b int) int { return gaps[b] - gaps[a] })
	var counts []string
	for _, i := range fitted {
		if gaps[i] > 0 {
			counts = append(counts, text.Int(gaps[i])+" in "+text.Quote(t.Columns[i].Name))
		}
	}
	return text.ListUpTo(counts, 5)
}
