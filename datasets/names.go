package datasets

import (
	"hash/maphash"
	"math"
	"math/bits"
	"strings"
	"sync"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/internal/text"
)

// noID is the value of Options.ID that leaves the rows without names.
const noID = "none"

// RowNames is the column that names a table's rows.
type RowNames struct {
	Column string

	cells Column
	rows  int
}

// RowNames returns the column that Options.ID chose, or else the first text or ID column
// without gaps or repeats, or else the first with few of them, or nil. The first call may take a pass over the rows.
func (t *Table) RowNames() *RowNames {
	if t.rowNames == nil {
		return nil
	}
	return t.rowNames()
}

// Of returns a row's name, or "" if it has none.
func (n *RowNames) Of(row int) string {
	if texts := n.cells.data.Texts; texts != nil && n.cells.Kind == Number && n.cells.Values[row] >= column.LeastLong {
		return texts.At(row)
	}
	name := n.cells.Text(row)
	if name != "" && len(name) < n.cells.width && n.cells.Kind == Number {
		return strings.Repeat("0", n.cells.width-len(name)) + name
	}
	return name
}

// Find returns the rows that have a name or, if none has it exactly, those that have it in another case.
func (n *RowNames) Find(name string) []int {
	name = text.Clean(name)
	var exact, similar []int
	for row := range n.rows {
		switch own := n.Of(row); {
		case own == "":
		case own == name:
			exact = append(exact, row)
		case strings.EqualFold(own, name):
			similar = append(similar, row)
		}
	}
	if exact == nil {
		return similar
	}
	return exact
}

// nameRows chooses the column that RowNames returns. A column that id asks for is no longer fitted by default.
func (t *Table) nameRows(id string) error {
	namesIn := func(i int) *RowNames {
		return &RowNames{Column: t.Columns[i].Name, cells: t.Columns[i], rows: t.rows}
	}
	if fold(id) == noID {
		return nil
	}
	if id != "" {
		i, err := t.Find(id)
		if err != nil {
			return err
		}
		t.Columns[i].LeftOut = string(role.ID)
		t.Columns[i].chosenAsID = true
		names := namesIn(i)
		t.rowNames = func() *RowNames { return names }
		return nil
	}
	var candidates []*RowNames
	for i, c := range t.Columns {
		if i != t.truth && c.mayNameRows(t.rows) {
			candidates = append(candidates, namesIn(i))
		}
	}
	t.rowNames = sync.OnceValue(func() (nearly *RowNames) {
		for _, names := range candidates {
			switch distinct := names.distinct(); {
			case distinct == t.rows && names.cells.Missing == 0:
				return names
			case nearly == nil && column.MostlyDistinct(distinct, t.rows):
				nearly = names
			}
		}
		return nearly
	})
	return nil
}

// mayNameRows reports whether a column could name the rows. IDs that are just 1, 2, 3 do not count, so that a later
// column of real names is preferred.
func (c Column) mayNameRows(rows int) bool {
	if c.Kind != Number {
		return c.Kind == Text && (c.data.Texts != nil || column.MostlyDistinct(len(c.data.Levels), rows))
	}
	if lostDigits := c.Max > 1<<53 && c.data.Texts == nil; c.LeftOut != string(role.ID) || lostDigits {
		return false
	}
	for row, value := range c.Values {
		if value != float64(row+1) && !math.IsNaN(value) {
			return true
		}
	}
	return false
}

// distinct counts the different names by their hashes, which take a fraction of the memory of a set of names.
func (n *RowNames) distinct() (count int) {
	seed, keys := maphash.MakeSeed(), make([]uint64, n.rows)
	for row := range keys {
		if n.cells.Kind == Number && n.cells.data.Texts == nil {
			keys[row] = maphash.Comparable(seed, math.Float64bits(n.cells.Values[row]))
		} else {
			keys[row] = maphash.String(seed, n.Of(row))
		}
	}
	// An open table takes a fifth of the time of sorting, or of a map. 0 marks a free place, so no key may be 0.
	table := make([]uint64, n.rows+n.rows/2+1)
	for _, key := range keys {
		place, _ := bits.Mul64(key, uint64(len(table)))
		for table[place] != 0 && table[place] != key|1 {
			place = (place + 1) % uint64(len(table))
		}
		if table[place] == 0 {
			table[place], count = key|1, count+1
		}
	}
	return count
}
