package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// mostIndicators is how many columns one may be encoded as. With more values, it holds names and not categories.
const mostIndicators = 200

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
