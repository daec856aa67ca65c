package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// mostIndicators is how many columns one may be encoded as. With more values, it holds names and not categories.
const mostIndicators = 200

// EncodeAll stands for every text column of up to 200 values but the rows' names and the true groups, if it is alone
// in Selection.Encode and no column has that name.
const EncodeAll = "all"

// Encoded returns the columns that Selection.Encode asks for. If Selection.Columns is given, EncodeAll keeps to those.
func (t *Table) Encoded(s Selection) ([]int, error) {
	encoded, err := t.FindAll(s.Encode)
	if err == nil || len(s.Encode) > 1 || fold(s.Encode[0]) != EncodeAll {
		return encoded, err
	}
	truth, truthErr := t.truthOf(s)
	names := t.RowNames()
	chosen, err := t.FindAll(s.Columns)
	for i, c := range t.Columns {
		// Names that are only mostly different may as well be the categories of a short table.
		isName := c.chosenAsID || names != nil && names.Column == c.Name && (c.Distinct() == t.rows || t.rows > 10)
		isCategory := c.Kind == Text && c.Missing < t.rows && c.Distinct() <= mostIndicators
		if isCategory && (slices.Contains(chosen, i) || chosen == nil && i != truth && !isName) {
			encoded = append(encoded, i)
		}
	}
	return encoded, cmp.Or(truthErr, err)
}

// noNumbers is the error for a table in which there is nothing to fit by default.
func (t *Table) noNumbers(s Selection) error {
	s.Encode = []string{EncodeAll}
	categories, _ := t.Encoded(s) // the selection has been checked
	remedy := errors.New("if the file does hold numbers, check --delimiter and --decimal" + t.encodingDoubt)
	if lists, ok := t.notes.Find(note.Lists); ok {
		return fmt.Errorf("there is no numeric column to cluster. %s", lists)
	}
	names := text.Each(t.Columns, func(c Column) string {
		return text.Quote(c.Name) + map[bool]string{true: " (" + c.LeftOut + ")"}[c.Kind == Number]
	})
	// A wrong delimiter leaves one column, and a wrong decimal mark leaves digits.
	holdsDigits := func(i int) bool { return cell.FormOf([]byte(t.Columns[i].Text(0))).IsNumber() }
	switch {
	case len(categories) == 0:
	case len(t.Columns) == 1 || slices.ContainsFunc(categories, holdsDigits):
		remedy = fmt.Errorf("%w; or %w", remedy, errOnlyText)
	default:
		remedy = errOnlyText
	}
	return note.Errorf("there is no numeric column to cluster, only %s: %w", text.Several(names), remedy)
}

// errOnlyText lists the ways to cluster a table of text alone.
var errOnlyText = note.Errorf("use %s all, which fits a 0/1 column for each value, "+
	"or %s gower --method pam, which counts the answers that differ", note.Flag("encode"), note.Flag("distance"))

// brokenVectors refuses a table whose vectors could not be read, since the other columns are hardly what was meant.
func (t *Table) brokenVectors(s Selection) error {
	excluded, _ := t.FindAll(s.Exclude) // the caller reports a wrong name
	for _, n := range t.notes {
		if n.Kind == note.BrokenVectors && !slices.Contains(excluded, record.FindName(t.names(), n.Columns[0])) {
			return note.Errorf("%s To fit the other columns, leave it out with %s.", n, note.Flag("exclude"))
		}
	}
	return nil
}

func (m *Matrix) add(name string, tableColumn int, level string, values []float64) {
	m.Names, m.TableColumns = append(m.Names, name), append(m.TableColumns, tableColumn)
	m.Levels, m.Columns = append(m.Levels, level), append(m.Columns, values)
	m.Flags = append(m.Flags, isFlag(values))
}

// addIndicators adds a 0/1 column for each value that a column has in the matrix's rows. A gap is NaN in all of them.
func (t *Table) addIndicators(m *Matrix, i int) error {
	c, rows := &t.Columns[i], t.rows
	if m.TableRows != nil {
		rows = len(m.TableRows)
	}
	groups, err := groupsOf(c, m.TableRows, rows)
	if err != nil || len(groups.Names) == 0 || len(groups.Names) > mostIndicators {
		return note.Errorf("column %s cannot be encoded, which takes from 1 to %d different values in the fitted rows: "+
			"leave it out of %s", text.Quote(c.Name), mostIndicators, note.Flag("encode"))
	}
	if err := record.CheckSize(rows, len(m.Columns)+len(groups.Names)); err != nil {
		return fmt.Errorf("with column %s encoded, %w", text.Quote(c.Name), err)
	}
	for level, value := range groups.Names {
		indicator := make([]float64, rows)
		for row, label := range groups.Labels {
			switch int(label) {
			case level:
				indicator[row] = 1
			case -1:
				indicator[row] = math.NaN()
			}
		}
		name := c.Name + "=" + value
		hasName := func(c Column) bool { return strings.EqualFold(c.Name, name) }
		for slices.Contains(m.Names, name) || slices.ContainsFunc(t.Columns, hasName) {
			name += "_"
		}
		m.add(name, i, value, indicator)
	}
	return nil
}

// measurements returns the table's columns that are fitted as they are, not encoded.
func (m *Matrix) measurements() (columns []int) {
	for j, i := range m.TableColumns {
		if m.Levels[j] == "" {
			columns = append(columns, i)
		}
	}
	return columns
}
