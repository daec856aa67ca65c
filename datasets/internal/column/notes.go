package column

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// mostAlike is how many columns get a note of their own about the same thing, before the rest are only counted.
const mostAlike = 5

// Notes tells how the numbers of the chosen columns were read.
func (p *Profile) Notes(chosen func(column int) bool) note.List {
	var asFitted, mixed, commas, thousands, doubtful, signs, negatives, flagged []string
	var strays note.List
	for i, v := range p.MarkChoices() {
		c, name := &p.columns[i], text.Quote(p.spec.Names[i])
		if !chosen(i) {
			continue
		}
		strays = append(strays, c.wordsNote(p.spec.Names[i])...)
		if !c.numeric() || v.Err != nil {
			continue
		}
		if sign := c.signNote(p.spec.Units[i]); sign != "" {
			signs = append(signs, sign+" from "+name)
		}
		if c.styles&cell.Flagged != 0 {
			flagged = append(flagged, name)
		}
		if c.styles&cell.Accounting != 0 {
			negatives = append(negatives, name)
		}
		switch {
		case p.spec.Decimal != cell.UnknownMark:
		case c.mixed():
			mixed = append(mixed, fmt.Sprintf("%s, on line %d and line %d", name, c.first[cell.Point].line, c.first[cell.Comma].line))
		case v.FromFallback:
			asFitted = append(asFitted, name)
		case v.Mark == cell.CommaMark:
			commas = append(commas, name)
		case c.of[cell.EitherComma] > 0:
			thousands = append(thousands, name)
		case v.Needed && !v.Certain && c.pointsLikeThousands():
			doubtful = append(doubtful, name)
		}
	}
	var notes note.List
	list := func(format string, items []string) {
		if len(items) > 0 {
			notes = append(notes, note.New(note.Numbers, format, text.Several(items)))
		}
	}
	list("Read the points and commas in %s, as the fit did (--decimal changes this).", asFitted)
	list("Read decimal commas, and any points as marks of thousands, in %s (--decimal changes this).", commas)
	list("Read the commas in %s as marks of thousands (--decimal changes this).", thousands)
	list("Read the points in %s as decimal points, as in the other columns; if they mark thousands, remove them.", doubtful)
	list("Kept the numbers as written, and dropped %s.", signs)
	list("Dropped the footnote letters or marks after numbers in %s.", flagged)
	list("Read numbers in parentheses, or with a minus after them, as negative in %s.", negatives)
	list("Accepted mixes of decimal points and commas in %s (--decimal accepts only one).", mixed)
	if others := len(strays) - mostAlike; others > 1 {
		strays = append(strays[:mostAlike], note.New(note.Numbers, "Another %s columns mix words and numbers.", text.Int(others)))
	}
	return append(notes, strays...)
}

func (c *counts) wordsNote(name string) note.List {
	numbers, words, first := c.numbers(), c.of[cell.Word], c.first[cell.Word]
	n := note.Note{Kind: note.WordsAsMissing, Columns: []string{name}, Count: words, Line: first.line}
	name = text.Quote(name)
	switch {
	case words == 0:
	case c.numeric() && words == 1:
		return note.List{n.Saying("Column %s has %v, which is not a number and is read as missing.", name, first)}
	case c.numeric():
		return note.List{n.Saying("Column %s has %s values that are not numbers and are read as missing, first %v.", name, text.Int(words), first)}
	case c.listsOptions():
		n.Kind = note.Numbers
		return note.List{n.Saying("Column %s is read as text, because it lists several answers, first %v.", name, first)}
	case 5*numbers >= numbers+words, first.measured:
		n.Kind = note.Numbers
		return note.List{n.Saying("Column %s is read as text, because %s of its %s values are not numbers, first %v.", name, text.Int(words), text.Int(numbers+words), first)}
	}
	return nil
}

// signNote names the unit and the sign that were taken off a column's numbers, and says so if the sign was on only
// some of them. It is "" if there were none.
func (c *counts) signNote(unit string) string {
	found := c.signNames()
	if c.signed > 0 && c.signed < c.numbers() {
		found[0] += fmt.Sprintf(" (on only %s of %s values)", text.Int(c.signed), text.Int(c.numbers()))
	}
	if unit != "" {
		found = append(found, "the unit "+text.Quote(unit))
	}
	return strings.Join(found, " and ")
}
