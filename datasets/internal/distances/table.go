package distances

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// rounding is by how much, relative to their size, a program's d(a, b) and d(b, a) may differ, or its d(a, a) from 0.
const rounding = 1e-9

// filling is a grid whose cells are being checked and copied into a Table.
type filling struct {
	*grid
	Table
	mark cell.Mark
}

// table checks the grid, and mirrors a triangle.
func (g *grid) table(mark cell.Mark) (*Table, error) {
	if g.size > record.MaxColumns {
		return nil, errTooLong
	}
	f := &filling{grid: g, Table: Table{Names: g.names()}, mark: mark}
	for _, check := range []func() error{f.settleMark, f.checkSquare, f.checkOrder, f.fill, f.checkValues} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	f.Notes = note.List{note.Note{Kind: note.Distances, Count: g.size}.Saying(
		"Read the distances between %s from %s.", text.Count(g.size, "row"), g.form())}
	return &f.Table, nil
}

func (g *grid) form() string {
	form := map[part]string{whole: "a whole table", lower: "a lower triangle", upper: "an upper triangle"}[g.part]
	if g.firstRow+g.firstColumn > 0 {
		form += " without its diagonal"
	}
	return form
}

// names returns the name of each item, from its row or else from the header. It is nil if any has none.
func (g *grid) names() []string {
	names := make([]string, g.size+1)
	if len(g.columnNames) == g.size {
		copy(names, g.columnNames)
	} else if len(g.columnNames) == g.size-1 {
		copy(names[g.firstColumn:], g.columnNames)
	}
	copy(names[g.firstRow:], g.rowNames)
	names = names[:g.size]
	if slices.Contains(names, "") || countsUp(names) && names[0] == "1" {
		return nil
	}
	return names
}

func (f *filling) name(i int) string {
	if f.Names == nil {
		return strconv.Itoa(i + 1)
	}
	return text.Quote(f.Names[i])
}

func (f *filling) cell(i, j int) string { return "row " + f.name(i) + ", column " + f.name(j) }

// settleMark takes the decimal mark, unless it is given, from the cells of all the columns, which share one unit.
func (f *filling) settleMark() error {
	has := func(form cell.Form) bool {
		return slices.ContainsFunc(f.rows, func(row line) bool { return slices.Contains(row.forms, form) })
	}
	switch {
	case f.mark != cell.UnknownMark:
	case has(cell.Comma):
		f.mark = cell.CommaMark
	case has(cell.Point) || !has(cell.EitherComma):
		f.mark = cell.PointMark
	default:
		return errors.New("a distance such as 1,234 could be over a thousand, or less than two: " +
			"give --decimal point or --decimal comma")
	}
	return nil
}

func (f *filling) checkSquare() error {
	lengths := make([]int, len(f.rows))
	for i, row := range f.rows {
		lengths[i] = row.length()
	}
	if width := slices.Max(lengths); f.part == whole && !f.skipsDiagonal && width != f.size && (width < f.size-1 || slices.Min(lengths) == width) {
		return fmt.Errorf("the table is not square, with %s and %s of distances: it needs a row and a column for each item; if the rows are points, leave out --distance given",
			text.Count(f.size, "row"), text.Count(width, "column"))
	}
	for i := range f.size {
		if extra := f.extra(i); extra > 0 {
			return fmt.Errorf("the table is not square: row %s has %s too many for %s of %s", f.name(i), text.Count(extra, "cell"), f.form(), text.Count(f.size, "row"))
		}
	}
	if len(f.columnNames) > f.size && f.rowNames == nil {
		return fmt.Errorf("the table is not square: the header has %s, but there are distances for %d", text.Count(len(f.columnNames), "name"), f.size)
	}
	return nil
}

// checkOrder refuses columns that have the rows' names in another order. Altogether different names are allowed.
func (f *filling) checkOrder() error {
	if len(f.Names) != len(f.columnNames) || !slices.Equal(slices.Sorted(slices.Values(f.Names)), slices.Sorted(slices.Values(f.columnNames))) {
		return nil
	}
	for i, name := range f.columnNames {
		if name != f.Names[i] {
			return fmt.Errorf("row %d is %s, but column %[1]d is %[3]s: put the columns in the order of the rows", i+1, f.name(i), text.Quote(name))
		}
	}
	return nil
}

func (f *filling) fill() error {
	f.Between = make([][]float64, f.size)
	for i := range f.Between {
		f.Between[i] = make([]float64, f.size)
	}
	for i := range f.size {
		for j := range f.size {
			switch row, at := f.place(i, j); {
			case i != j && !f.holds(i, j), i == j && !row.filled(at):
			case !row.filled(at):
				return fmt.Errorf("%s has no distance: fill the gap, since every pair needs one", f.cell(i, j))
			case row.forms[at] != cell.Word:
				f.Between[i][j] = f.mark.Settle(row.values[at], row.forms[at])
				if f.part != whole {
					f.Between[j][i] = f.Between[i][j]
				}
			case i != j || !slices.Contains([]string{"x", "X", "×"}, row.label(at)):
				return fmt.Errorf("%s holds %s, which is no distance: give a number", f.cell(i, j), text.Quote(row.label(at)))
			}
		}
	}
	return nil
}

// checkValues refuses a diagonal that is not 0, a negative distance and asymmetry, and removes any that is only
// rounding.
func (f *filling) checkValues() error {
	var largest float64
	for _, row := range f.Between {
		largest = max(largest, slices.Max(row))
	}
	for i, row := range f.Between {
		if math.Abs(row[i]) > rounding*largest {
			return fmt.Errorf("%s holds %s, but the diagonal must be 0: %s", f.cell(i, i), column.Format(row[i]), f.diagonalRemedy())
		}
		row[i] = 0
		for j, distance := range row {
			if distance < -rounding*largest && f.holds(i, j) {
				return fmt.Errorf("%s holds %s, but a distance cannot be negative: correct it", f.cell(i, j), column.Format(distance))
			}
		}
		for j, distance := range row[:i] {
			mirrored := f.Between[j][i]
			if math.Abs(distance-mirrored) > rounding*max(distance, mirrored, 1e-3*largest) {
				return fmt.Errorf("the table is not symmetric: %s holds %s, but %s holds %s; make them equal, or give only one triangle",
					f.cell(j, i), column.Format(mirrored), f.cell(i, j), column.Format(distance))
			}
			row[j], f.Between[j][i] = max(distance, 0), max(distance, 0)
		}
	}
	return nil
}

func (f *filling) diagonalRemedy() string {
	if f.part != whole && f.zerosOnDiagonal() == 0 && f.columnNames == nil {
		return "if the triangle has no diagonal, add a header that names every item"
	}
	return "turn similarities into distances first, and for points leave out --distance given"
}
