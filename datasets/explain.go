package datasets

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/role"
)

// explain returns the notes of a matrix.
func (t *Table) explain(s Selection, m *Matrix, fitted, encoded []int, truth int) []string {
	notes := slices.Clone(t.Notes)
	for _, i := range encoded {
		notes = slices.DeleteFunc(notes, func(note string) bool { return column.SaysWordsAreMissing(note, t.Columns[i].Name) })
	}
	if len(s.Columns) == 0 {
		notes = append(notes, t.leftOutNote(fitted, truth)...)
		notes = append(notes, t.doubtNotes(m.measurements())...)
	}
	if lost := t.rows - len(dropped(s)) - len(m.Columns[0]); lost > 0 && t.image == nil { // a picture has its own note
		notes = append(notes, fmt.Sprintf("Left out %s of %s for missing values: %s.",
			prose.Int(lost), prose.Count(t.rows, "row"), t.missingCounts(fitted, encoded)))
	}
	switch {
	case s.Truth != "":
	case truth >= 0:
		notes = append(notes, fmt.Sprintf("Took column %s as the true groups (--truth changes this).", prose.Quote(t.Columns[truth].Name)))
	case len(s.Columns) == 0 && slices.Contains(m.measurements(), t.maybeTruth):
		c := t.Columns[t.maybeTruth]
		notes = append(notes, fmt.Sprintf("Column %s is fitted, but holds only %d different integers; if they are classes, use --truth %d.",
			prose.Quote(c.Name), c.Distinct(), t.maybeTruth+1))
	}
	if m.Truth != nil {
		if unknown := m.Truth.unknown(); unknown > 0 {
			notes = append(notes, fmt.Sprintf("The true group is missing in %s.", prose.Count(unknown, "fitted row")))
		}
	}
	if m.Dominance != "" {
		notes = append(notes, m.Dominance)
	}
	return notes
}

func (t *Table) leftOutNote(fitted []int, truth int) []string {
	var numeric, other []string
	for i, c := range t.Columns {
		if c.LeftOut == "" || i == truth || c.chosenAsID || slices.Contains(fitted, i) {
			continue
		}
		item := prose.Quote(c.Name) + " (" + c.LeftOut + ")"
		if c.Kind == Number {
			numeric = append(numeric, item)
		} else {
			other = append(other, item)
		}
	}
	switch {
	case len(numeric) > 0:
		// Numbers come first: leaving them out is a guess, and a long list is cut short.
		return []string{"Not fitted: " + prose.ListUpTo(append(numeric, other...), 12) + "; --columns chooses what is."}
	case len(other) > 0:
		return []string{"Not fitted: " + prose.List(other) + "."}
	}
	return nil
}

// doubtNotes points out the fitted columns that may be no measurements.
func (t *Table) doubtNotes(fitted []int) (notes []string) {
	for _, doubt := range []struct {
		reason role.Reason
		what   string
	}{{role.ID, "identifiers"}, {role.Rank, "ranks"}, {role.Date, "years"}} {
		var names []string
		for _, i := range fitted {
			if t.Columns[i].doubt == doubt.reason {
				names = append(names, prose.Quote(t.Columns[i].Name))
			}
		}
		if len(names) > 0 && len(fitted) > 1 {
			notes = append(notes, fmt.Sprintf("Fitted %s, whose values may be %s and not measurements; if so, use --exclude.", prose.List(names), doubt.what))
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
			counts = append(counts, prose.Int(gaps[i])+" in "+prose.Quote(t.Columns[i].Name))
		}
	}
	return prose.ListUpTo(counts, 5)
}
