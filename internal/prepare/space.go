package prepare

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Space is the last step, which puts the rows in the form that a distance needs. Its zero value does nothing.
type Space struct {
	Distance engine.Distance `json:"distance"`
	Globe    *Globe          `json:"globe,omitempty"` // under engine.Geo
	// Gaps holds, under engine.Gower, the value that stands for a missing one in each column.
	Gaps []float64 `json:"gaps,omitempty"`
}

// The kinds of note on the last step.
const (
	TakenAsPlaces note.Kind = "taken-as-places"
	Unmeasurable  note.Kind = "unmeasurable" // some rows have no distance from any other
)

// KeepsShapeAlone reports whether each row is scaled to length 1, so that its size is lost and cannot be restored.
func (s Space) KeepsShapeAlone() bool { return s.Distance.OnSphere() && s.Globe == nil }

// Rows is what to call the rows in this space, or "" if they have no name of their own.
func (s Space) Rows() string {
	return map[engine.Distance]string{
		engine.Cosine:      "the rows scaled to length 1",
		engine.Correlation: "the rows centred and scaled to length 1",
		engine.Geo:         "the places as unit vectors",
	}[s.Distance]
}

// move takes a point to the space, and may overwrite it. It returns nil for one that the distance cannot measure.
func (s Space) move(point []float64) []float64 {
	switch s.Distance {
	case engine.Geo:
		return s.Globe.vector(point)
	case engine.Gower:
		return s.markGaps(point)
	case engine.Correlation:
		if slices.Min(point) == slices.Max(point) {
			return nil
		}
		mean := num.Mean(point)
		for j := range point {
			point[j] -= mean
		}
	default:
	}
	if s.Distance.OnSphere() && !num.Unit(point) {
		return nil
	}
	return point
}

// undo takes a point back from the space, as far as that can be done.
func (s Space) undo(point []float64) []float64 {
	if s.Globe != nil {
		return s.Globe.degrees(point)
	}
	point = slices.Clone(point)
	for j, gap := range s.Gaps {
		if point[j] == gap {
			point[j] = math.NaN()
		}
	}
	return point
}

// Flaw describes the points that the distance cannot measure.
func (s Space) Flaw() string {
	return map[engine.Distance]string{
		engine.Cosine:      "0 in every column",
		engine.Correlation: "the same value in every column",
		engine.Gower:       "no value in any column",
		engine.Geo:         "a latitude beyond ±90, or a longitude outside -180 to 360",
	}[s.Distance]
}

// fitSpace takes the last step. It returns the table's rows that cannot be measured, which must be left out.
func (p *Preparation) fitSpace(
	ctx context.Context, table *datasets.Table, m *datasets.Matrix, areChosen bool,
) (flawed []int, err error) {
	p.Space.Distance = p.plan.Distance
	m.Notes = m.Notes.Without(func(n note.Note) bool { return n.Kind == note.Dominance })
	switch p.Space.Distance {
	case engine.Gower:
		p.fitMixed(m)
	case engine.Geo:
		if err := p.fitGlobe(table, areChosen); err != nil {
			return nil, err
		}
	default:
	}
	if p.plan.IfPlaces {
		m.Notes = append(m.Notes, note.New(TakenAsPlaces, "Took %s as places, with distances in kilometres along "+
			"great circles (--distance euclidean changes this).", text.QuotedList(p.Names())))
	}
	flawed, err = p.Space.apply(ctx, m)
	if refusal := p.checkPlaces(flawed); refusal != nil {
		return nil, refusal
	}
	return flawed, err
}

// apply replaces the matrix's columns by those of the space. It returns the table's rows that cannot be measured.
func (s Space) apply(ctx context.Context, m *datasets.Matrix) (flawed []int, err error) {
	fewest := map[engine.Distance]int{engine.Cosine: 2, engine.Correlation: 3}[s.Distance]
	if len(m.Columns) < fewest {
		return nil, note.Errorf("in %s, the %s distance can only be 0 or 2: fit %d or more, or use %s euclidean",
			text.Count(len(m.Columns), "column"), s.Distance, fewest, note.Flag("distance"))
	}
	dims := len(m.Columns)
	for j, column := range m.Columns { // which may be the table's own
		m.Columns[j] = slices.Clone(column)
	}
	if s.Globe != nil {
		m.Names, m.Columns = []string{"X", "Y", "Z"}, append(m.Columns, make([]float64, len(m.Columns[0])))
	}
	num.EachRow(m.Columns, func(row int, point []float64) {
		if m.TableRows != nil {
			row = int(m.TableRows[row])
		}
		if copy(point, s.move(point[:dims])) == 0 {
			flawed = append(flawed, row)
		}
	})
	if len(flawed) > 0 && len(flawed) == len(m.Columns[0]) {
		return flawed, note.Errorf("every row has %s, so the %s distance is not defined: use %s euclidean",
			s.Flaw(), s.Distance, note.Flag("distance"))
	}
	return flawed, ctx.Err()
}

func (s Space) flawedNote(rows []int) note.Note {
	return note.New(Unmeasurable, "Left out %s with %s, for which the %s distance is not defined.",
		text.Count(len(rows), "row"), s.Flaw(), s.Distance)
}

func (p *Preparation) spaceSentence() string {
	switch {
	case p.Space.Distance == engine.Gower:
		return "Gower's distance is the mean difference in the columns that both rows have."
	case p.Space.Globe != nil:
		return "Measured great circles between the places, in kilometres."
	case p.Space.Distance != "":
		return "Fitted " + p.Space.Rows() + "."
	}
	return ""
}
