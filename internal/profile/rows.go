package profile

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Standing is how a row lies among the centres. Distances are unsquared, and in the fitted space.
type Standing struct {
	Own      float64 // to its own centre; for noise, to the nearest
	Next     float64 // to the nearest other; infinite without one
	RunnerUp int     // that other, or -1
}

// Ratio is Own over Next: 0 on its own centre, 1 on the border, and more if another centre is nearer.
func (s Standing) Ratio() float64 {
	if s.Own == s.Next {
		return 1
	}
	return s.Own / s.Next
}

// Standing measures one row.
func (c Clustering) Standing(row int) Standing {
	return c.standing(row, c.Problem.Data.Row(row))
}

func (c Clustering) standing(row int, point []float64) Standing {
	s, own := Standing{Next: math.Inf(1), RunnerUp: -1}, int(c.Labels[row])
	ruler := c.Problem.Data.Ruler(c.Distance)
	between := func(cluster int) float64 { return ruler.Between(point, c.Centers[cluster]) }
	if c.Problem.IsGiven() {
		given := c.givenDistances(row)
		between = func(cluster int) float64 { return given[cluster] }
	}
	for cluster := range c.Centers {
		switch distance := between(cluster); {
		case cluster == own:
			s.Own = distance
		case distance < s.Next:
			s.Next, s.RunnerUp = distance, cluster
		}
	}
	if own == engine.NoCluster {
		s.Own = s.Next
	}
	return s
}

// givenDistances is how far a row is from each cluster by a given table: from its medoid, or else on average from its
// other members.
func (c Clustering) givenDistances(row int) []float64 {
	distances, counts := make([]float64, len(c.Centers)), make([]float64, len(c.Centers))
	for other, label := range c.Labels {
		if label != engine.NoCluster && other != row && (c.CenterRows == nil || c.CenterRows[label] == other) {
			distances[label] += c.Problem.Between(c.Distance, row, other)
			counts[label]++
		}
	}
	for cluster, count := range counts {
		distances[cluster] /= max(count, 1)
	}
	return distances
}

// Key is a value of each row to sort by, the least first. NaN comes last. One goroutine may use it at a time.
type Key func(row int) float64

// Typical puts first the rows that are nearest to their own centre.
func (c Clustering) Typical() Key {
	point, ruler := c.pointReader(), c.Problem.Data.Ruler(c.Distance)
	return func(row int) float64 {
		if c.Labels[row] == engine.NoCluster || c.Problem.IsGiven() {
			return c.Standing(row).Own
		}
		return ruler.Between(point(row), c.Centers[c.Labels[row]])
	}
}

// Outlying puts first the rows that are farthest from their own centre.
func (c Clustering) Outlying() Key { return c.Typical().Reversed() }

// Borderline puts first the least certain rows: by default, those with the highest [Standing.Ratio].
func (c Clustering) Borderline() Key {
	if c.Certainty != nil {
		return c.Certainty.Of
	}
	point := c.pointReader()
	return func(row int) float64 { return -c.standing(row, point(row)).Ratio() }
}

// ByColumn puts first the least values of a column of the table, or its texts from A to Z in any case. Gaps come last.
func (c Clustering) ByColumn(tableColumn int) Key {
	column := c.Problem.Table.Columns[tableColumn]
	if column.Kind == datasets.Number {
		return func(row int) float64 { return column.Values[c.tableRow(int32(row))] }
	}
	texts := make([]string, len(c.Labels))
	for row := range texts {
		texts[row] = strings.ToLower(column.Text(c.tableRow(int32(row))))
	}
	inOrder := slices.Compact(slices.Sorted(slices.Values(texts)))
	return func(row int) float64 {
		if texts[row] == "" {
			return math.NaN()
		}
		rank, _ := slices.BinarySearch(inOrder, texts[row])
		return float64(rank)
	}
}

// Reversed puts the greatest first.
func (k Key) Reversed() Key { return func(row int) float64 { return -k(row) } }

// pointReader returns a function that gives a row's point, in a slice that its next call overwrites.
func (c Clustering) pointReader() func(row int) []float64 {
	columns := c.Problem.Matrix.Columns
	point := make([]float64, len(columns))
	return func(row int) []float64 {
		for i, column := range columns {
			point[i] = column[row]
		}
		return point
	}
}

// Sorted lists each cluster's rows by a key, and after them any noise. Equals keep the order of the file, and so do all if key is nil.
func (c Clustering) Sorted(ctx context.Context, key Key) ([][]int32, error) {
	const checkEvery = 1 << 12
	type keyed struct {
		key float64
		row int32
	}
	members := c.members()
	if noise := c.noise(); noise != nil {
		members = append(members, noise)
	}
	if key == nil {
		return members, nil
	}
	for _, rows := range members {
		entries := make([]keyed, len(rows))
		for i, row := range rows {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			entries[i] = keyed{-key(int(row)), row} // negated and sorted downwards, since Compare takes NaN for the least
		}
		slices.SortFunc(entries, func(a, b keyed) int {
			if order := cmp.Compare(b.key, a.key); order != 0 {
				return order
			}
			return cmp.Compare(a.row, b.row)
		})
		for i, entry := range entries {
			rows[i] = entry.row
		}
	}
	return members, ctx.Err()
}

// InOrder returns the key of an order, and the column of the table that it goes by, or -1. sort names that column.
func (c Clustering) InOrder(order settings.Order, sort string) (key Key, tableColumn int, err error) {
	switch order {
	case settings.OrderFile:
	case settings.OrderTypical:
		key = c.Typical()
	case settings.OrderBorderline:
		key = c.Borderline()
	case settings.OrderOutlying:
		key = c.Outlying()
	case settings.OrderHighest, settings.OrderLowest:
		if tableColumn, err = c.Problem.Table.Find(cmp.Or(sort, "1")); err != nil {
			return nil, -1, fmt.Errorf("%s: %w", settings.Sort, err)
		}
		if key = c.ByColumn(tableColumn); order == settings.OrderHighest {
			key = key.Reversed()
		}
		return key, tableColumn, nil
	}
	return key, -1, nil
}
