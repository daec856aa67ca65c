package prepare

import (
	"context"
	"errors"
	"strconv"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/num/pca"
	"github.com/kstep/kstep/internal/text"
)

// mostComponentSide bounds the work of finding components, which grows with the cube of the table's shorter side.
const mostComponentSide = 2000

// Components are the first principal components of the scaled columns.
type Components = pca.Components

func fitComponents(ctx context.Context, columns [][]float64, count int) (*Components, error) {
	dims, rows := len(columns), len(columns[0])
	switch {
	case count > dims:
		return nil, note.Errorf("there are not %d components in %s: give %s at most %d",
			count, text.Count(dims, "fitted column"), note.Flag("components"), dims)
	case rows == 0:
		return nil, note.Errorf("there are no rows to find components in: leave out %s", note.Flag("components"))
	case min(dims, rows) > mostComponentSide:
		return nil, note.Errorf("%s takes at most %s columns or that many rows, not %s and %s: "+
			"choose fewer with %s or %s", note.Flag("components"), text.Int(mostComponentSide),
			text.Int(dims), text.Int(rows), note.Flag("columns"), note.Flag("sample"))
	case dims > mostComponentSide && count > rows:
		return nil, note.Errorf("there are not %d components in %s: give %s at most %d",
			count, text.Count(rows, "row"), note.Flag("components"), rows)
	}
	c, err := pca.Fit(ctx, columns, count)
	if errors.Is(err, pca.ErrOverflow) {
		return nil, note.Errorf("the values are too large to find their components: use %s z", note.Flag("scale"))
	}
	return c, err
}

func componentNames(count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = "PC" + strconv.Itoa(i+1)
	}
	return names
}
