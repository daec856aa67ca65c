package worked

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// working is how a method other than k-means is worked out: one frame of it, and the whole run.
type working struct {
	at    func(context.Context, *engine.Frame) (Section, error)
	whole func(context.Context) ([]Section, error)
}

// ownWorking is nil for k-means.
func (w Solution) ownWorking() *working {
	switch t := w.settings.Traits(); {
	case t.Tree:
		return &working{w.mergingAt, w.wholeMerging}
	case t.Medoids:
		return &working{w.pamAt, w.pamWhole}
	case t.Radius:
		return &working{w.densityAt, w.densityWhole}
	case t.Probabilities:
		return &working{w.mixtureAt, w.mixtureWhole}
	default:
		return nil
	}
}

// legend returns what a format says of its marks, if they are those of k-means. Other methods explain their own.
func legend(sections []Section, words string) string {
	if len(sections) == 0 || !sections[0].marksNearest {
		return ""
	}
	return words
}

// Row works out why a row is where it is, for a method that does not go by the nearest centroid. Otherwise it returns nil.
func (a Arithmetic) Row(_ context.Context, frame *engine.Frame, row int) ([]Block, error) {
	switch {
	case frame.Merging != nil:
		return a.mergesOf(frame, row), nil
	case frame.Medoids != nil:
		return a.toMedoids(frame, row), nil
	case frame.Density != nil:
		return a.neighborsOf(frame, row)
	case frame.EM != nil:
		return a.sharesOf(frame, row), nil
	default:
		return nil, nil
	}
}

// startingPoints is their table, unless it would have only names because the coordinates are too long.
func (w Solution) startingPoints() []Block {
	if table := w.points(); len(table.Table[0]) > 1 {
		return w.withCount(table)
	}
	return []Block{paragraph("There are %s.", text.Count(w.problem.Data.Rows(), "row"))}
}
