package profile

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
)

// Level is one value of a column of text or codes. Shares are of the rows that have a value, and NaN without any.
type Level struct {
	Name   string
	All    float64
	Shares []float64 // per cluster
}

// Deviation is [Column.Deviation] for the column that is 1 where a row has this value, and 0 elsewhere.
func (l Level) Deviation(cluster int) float64 {
	return standardize(l.Shares[cluster]-l.All, math.Sqrt(l.All*(1-l.All)))
}

// levels also returns Goodman and Kruskal's tau, which is eta squared with the sums of squares of all the indicators added up.
// Unless the column was fitted, it returns nothing if most values are different: such a column would seem to separate any clusters.
func (c Clustering) levels(column datasets.Column, members [][]int32, fitted bool) (levels []Level, tau float64) {
	const alwaysShown, mostLevels = 4, 1000
	places := map[string]int{}
	sizes, rows := make([]float64, len(members)), 0.0
	for cluster := range members {
		for _, row := range members[cluster] {
			name := column.Text(c.tableRow(row))
			if name == "" {
				continue
			}
			place, seen := places[name]
			if !seen {
				if !fitted && len(levels) == mostLevels {
					return nil, 0
				}
				place = len(levels)
				places[name] = place
				levels = append(levels, Level{Name: name, Shares: make([]float64, len(sizes))})
			}
			levels[place].All++
			levels[place].Shares[cluster]++
			sizes[cluster]++
			rows++
		}
	}
	if !fitted && len(levels) > max(int(rows)/2, alwaysShown) {
		return nil, 0
	}
	between, total := 0.0, 0.0
	for i := range levels {
		level := &levels[i]
		level.All /= rows
		total += float64(rows * level.All * (1 - level.All))
		for cluster, size := range sizes {
			level.Shares[cluster] /= size
			if size > 0 {
				difference := level.Shares[cluster] - level.All
				between += float64(size * difference * difference)
			}
		}
	}
	slices.SortFunc(levels, func(a, b Level) int { return cmp.Or(cmp.Compare(b.All, a.All), cmp.Compare(a.Name, b.Name)) })
	return levels, min(standardize(between, total), 1)
}
