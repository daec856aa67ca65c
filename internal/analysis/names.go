package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// HasNames reports whether a column names the rows.
func (p *Problem) HasNames() bool { return p.Table.RowNames() != nil }

// RowName is what stands for a fitted row in a table or a list: its name, or else its number. It is safe to print.
func (p *Problem) RowName(row int) string {
	number := p.InputRow(row)
	if names := p.Table.RowNames(); names != nil && names.Of(number-1) != "" {
		return text.Printable(names.Of(number - 1))
	}
	return strconv.Itoa(number)
}

// CallRows is what a sentence calls some fitted rows: "A1 and B1", "rows 1 and 4", or "id 1042 and id 1077".
func (p *Problem) CallRows(rows ...int) string {
	words := make([]string, len(rows))
	for i, row := range rows {
		words[i] = p.RowName(row)
	}
	if !p.HasNames() {
		return text.Plural(len(rows), "row ", "rows ") + text.List(words)
	}
	for i, name := range words {
		switch {
		case name == strconv.Itoa(p.InputRow(rows[i])):
			words[i] = "row " + name
		case p.Table.Rows() <= datasets.MaxLevels && len(p.Table.RowNames().Find(name)) > 1: // a longer search would be felt
			words[i] = fmt.Sprintf("%s (row %d)", name, p.InputRow(rows[i]))
		case isWholeNumber(name): // alone, it would be taken for a row's number
			words[i] = text.Printable(p.Table.RowNames().Column) + " " + name
		}
	}
	return text.List(words)
}

// FindRow is FindInputRow for a row that has to be among the fitted ones. It returns its index there.
func (p *Problem) FindRow(typed string) (int, error) {
	number, err := FindInputRow(p.Table, typed)
	if err != nil {
		return 0, err
	}
	return p.MatrixRow(number)
}

// FindInputRow returns the number, counted from 1, of the row that a user means. A number within the table is
// that row. Anything else is a name, which may follow its column's, as in "id 17". That takes a pass over the rows.
func FindInputRow(table *datasets.Table, typed string) (int, error) {
	number, err := strconv.Atoi(typed)
	isNumber := err == nil
	if isNumber && number >= 1 && number <= table.Rows() {
		return number, nil
	}
	names := table.RowNames()
	var found []int
	if names != nil {
		found = names.Find(typed)
		if name, ok := strings.CutPrefix(typed, names.Column+" "); ok && found == nil {
			found = names.Find(name)
		}
	}
	switch {
	case len(found) == 1:
		return found[0] + 1, nil
	case len(found) > 1:
		return 0, fmt.Errorf("%s are called %q, the first being rows %d and %d: give a row's number", text.Count(len(found), "row"), typed, found[0]+1, found[1]+1)
	case isNumber:
		return 0, noSuchRow(table, number)
	case names == nil:
		return 0, note.Errorf("%q is not a row, since these rows have no names: count from 1, as in 1,21,51, or name them with %s COLUMN",
			typed, note.Flag("id"))
	}
	var some []string
	for row := range min(table.Rows(), 8) {
		some = append(some, text.Printable(names.Of(row)))
	}
	if table.Rows() > len(some) {
		some = append(some, "more")
	}
	some = slices.DeleteFunc(some, func(name string) bool { return name == "" })
	hint := ""
	if strings.Contains(typed, " ") {
		hint = "; separate rows with commas"
	}
	return 0, fmt.Errorf("no row is called %q: column %q has %s%s", typed, names.Column, text.List(some), hint)
}

func noSuchRow(table *datasets.Table, number int) error {
	within := ""
	if table.Sampled() {
		within = ", since rows count within the sample"
	}
	return fmt.Errorf("there is no row %d: choose from 1 to %d%s", number, table.Rows(), within)
}

func isWholeNumber(word string) bool {
	_, err := strconv.Atoi(word)
	return err == nil
}
