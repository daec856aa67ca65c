package datasets

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

const (
	// dominantShare is the part of the variance from which some columns decide the clusters.
	dominantShare = 0.9
	// unitGap is how many times the variance of the next column shows that several are in other units.
	unitGap = 25
)

func (t *Table) dominanceNote(m *Matrix) note.List {
	if m.Scaling.Scale != ScaleNone || t.distances != nil || len(m.Columns) < 2 || len(m.Columns[0]) < 3 {
		return nil
	}
	if !slices.Contains(m.Flags, false) { // z would leave them all as they are
		return nil
	}
	widest, share := dominant(m.Columns)
	if len(widest) == 0 {
		return nil
	}
	n := note.Note{Kind: note.Dominance, Columns: text.Each(widest, func(j int) string { return m.Names[j] })}
	// Some other column varies too, so a share of 1 comes only from rounding.
	names, percent := text.ListUpTo(text.QuoteAll(n.Columns), 4), text.Percent(min(share, 0.9999))
	remedy := "--scale z gives each column an equal say"
	if slices.Contains(m.Flags, true) {
		remedy = "--scale z gives each measurement an equal say"
	}
	if len(widest) > 1 {
		return note.List{n.Saying("Columns %s carry %s of the variance, so they all but decide the clusters; %s.",
			names, percent, remedy)}
	}
	if t.Columns[m.TableColumns[widest[0]]].doubt != role.Fitted {
		remedy = "use --exclude if it is no measurement, and --scale z only if it is one"
	}
	return note.List{n.Saying("Column %s carries %s of the variance, so it all but decides the clusters; %s.",
		names, percent, remedy)}
}

// dominant returns the columns that carry nearly all the variance, the widest first, with their share of it:
// one column, or up to half of them if the others are far narrower.
func dominant(columns [][]float64) (widest []int, share float64) {
	var varying []int
	var total float64
	squares := make([]float64, len(columns))
	column.InParallel(0, len(columns), func(j int) { squares[j] = roughSquares(columns[j]) })
	for j := range columns {
		total += squares[j]
		if squares[j] > 0 {
			varying = append(varying, j)
		}
	}
	slices.SortStableFunc(varying, func(a, b int) int { return cmp.Compare(squares[b], squares[a]) })
	for i, j := range varying[:len(varying)/2] {
		share += squares[j] / total
		if share >= dominantShare && (i == 0 || squares[j] >= unitGap*squares[varying[i+1]]) {
			return varying[:i+1], share
		}
	}
	return nil, 0
}

// roughSquares is the sum of squares about the mean, in one pass and precise enough for a note.
func roughSquares(values []float64) float64 {
	var sum, squares float64
	for _, v := range values {
		v -= values[0]
		sum, squares = sum+v, squares+float64(v*v)
	}
	return squares - sum*sum/float64(len(values))
}
