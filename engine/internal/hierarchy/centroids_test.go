package hierarchy

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

// sortedByHalves is the order that centroids.split must give, on which the ties of Ward's linkage depend.
func sortedByHalves(columns [][]float64, order []int) {
	if len(order) <= leafPlaces {
		return
	}
	width := func(column []float64) float64 {
		return slices.Max(pick(column, order)) - slices.Min(pick(column, order))
	}
	widest := slices.MaxFunc(columns, func(a, b []float64) int { return cmp.Compare(width(a), width(b)) })
	slices.SortFunc(order, func(p, q int) int { return cmp.Or(cmp.Compare(widest[p], widest[q]), p-q) })
	half := (len(order)/2 + leafPlaces - 1) / leafPlaces * leafPlaces
	sortedByHalves(columns, order[:half])
	sortedByHalves(columns, order[half:])
}

func TestCentroidsAreInSortedOrderAndFindTheNearest(t *testing.T) {
	for name, change := range awkward {
		data, want := pairsOf(t, "", mapped(groups(900, 2), change)).Data, upTo(900)
		c := newCentroids(data)
		if sortedByHalves(data.Columns, want); !slices.Equal(c.clusters, want) {
			t.Fatalf("%s: the order differs", name)
		}
		for range data.Rows() - 1 {
			a, least := c.first(), math.Inf(1)
			own := c.places[a]
			for place, size := range c.sizes {
				across, up := c.columns[0][place]-c.columns[0][own], c.columns[1][place]-c.columns[1][own]
				if size > 0 && place != own {
					least = min(least, wardWeight(c.sizes[own], size)*(float64(across*across)+float64(up*up)))
				}
			}
			c.chained[a] = true
			nearest := c.nearerThan(neighbour{a, math.Inf(1)})
			if c.chained[a] = false; nearest.distance != least {
				t.Fatalf("%s: the nearest is at %v, want %v", name, nearest.distance, least)
			}
			c.merge(a, nearest.cluster)
		}
	}
}
