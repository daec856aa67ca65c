package datasets

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// WithCodes returns the table with its codes for missing values as numbers, which is how R and pandas read them.
func (t *Table) WithCodes() *Table {
	if !t.notes.Has(note.Codes) {
		return t
	}
	written := *t
	written.Columns = slices.Clone(t.Columns)
	for i := range written.Columns {
		if c := &written.Columns[i]; c.data.MissingCodes != nil {
			c.data = c.data.WithCodes()
			c.Values, c.Min, c.Max, c.Missing = c.data.Values, c.data.Min, c.data.Max, c.data.Missing
			if c.LeftOut == string(role.MostlyEmpty) && 2*c.Missing <= t.rows {
				c.LeftOut = ""
			}
		}
	}
	written.setNotes(append(t.notes.Without(func(n note.Note) bool { return n.Kind == note.Codes }), t.codesNote(note.Suspect,
		"Read %s as numbers, as R and pandas do, though they look like codes for missing values (--na makes them missing).")...))
	return &written
}

// codesNote puts the list of the codes that were found into a sentence. There is none if there were no codes.
func (t *Table) codesNote(kind note.Kind, format string) note.List {
	n := note.Note{Kind: kind}
	var found []string
	for _, c := range t.Columns {
		for _, code := range c.data.MissingCodes {
			if code.Rows != nil {
				n.Columns, n.Count = append(n.Columns, c.Name), n.Count+len(code.Rows)
				found = append(found, column.Format(code.Value)+" in "+text.Quote(c.Name))
			}
		}
	}
	if found == nil {
		return nil
	}
	return note.List{n.Saying(format, text.Several(found))}
}
