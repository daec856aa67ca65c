package prepare

import (
	"context"
	"errors"
	"strconv"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/num/pca"
	"github.com/kstep/kstep/internal/text"
)

// mostComponentColumns bounds the work of finding every component, which grows with the cube of the columns.
const mostComponentColumns = 2000

// Components are the first principal components of the scaled columns.
type Components = pca.Components

func fitComponents(ctx context.Context, columns [][]float64, count int) (*Components, error) {
	dims := len(columns)
	switch {
	case count > dims:
		return nil, note.Errorf("there are not %d components in %s: give %s at most %d",
			count, text.Count(dims, "fitted column"), note.Flag("components"), dims)
	case dims > mostComponentColumns:
		return nil, note.Errorf("%s takes at most %s columns, not %s: choose fewer with %s",
			note.Flag("components"), text.Int(mostComponentColumns), text.Int(dims), note.Flag("columns"))
	case len(columns[0]) == 0:
		return nil, note.Errorf("there are no rows to find components in: leave out %s", note.Flag("components"))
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
