package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// NewDistances makes data out of a table of distances, which must be symmetric, with zeros on its diagonal and nothing
// below 0. drawing has a column or more of places for the rows, such as classical scaling gives. Methods, sums of
// squares and silhouettes use only the table; centres are places in the drawing. Neither is copied, or may change.
func NewDistances(table, drawing [][]float64) (*Data, error) {
	d, err := NewData(drawing)
	switch {
	case errors.Is(err, ErrOverflow):
		return nil, fmt.Errorf("the distances are so large that they %w: give them in larger units", ErrOverflow)
	case errors.Is(err, ErrVanish):
		return nil, fmt.Errorf("the distances are so small that they %w: give them in smaller units", ErrVanish)
	case err != nil:
		return nil, err
	}
	if err := checkTable(table, d.Rows()); err != nil {
		return nil, err
	}
	d.set.Given = table
	return d, nil
}

func checkTable(table [][]float64, rows int) error {
	if len(table) != rows || slices.ContainsFunc(table, func(row []float64) bool { return len(row) != rows }) {
		return fmt.Errorf("the drawing has %s, so the table needs as many rows and columns", text.Count(rows, "row"))
	}
	for i, row := range table {
		for j, distance := range row[:i+1] {
			switch {
			case distance < 0 || !num.Finite(distance*distance*float64(rows*rows)), i == j && distance != 0:
				return fmt.Errorf("row %d, column %d is %v: give 0 on the diagonal, and elsewhere 0 or more, but not so much that squares overflow", i+1, j+1, distance)
			case distance != table[j][i]:
				return fmt.Errorf("row %d, column %d is %v, but its mirror image is %v: give a symmetric table", i+1, j+1, distance, table[j][i])
			}
		}
	}
	return nil
}
