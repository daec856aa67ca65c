package hierarchy

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// centroids holds clusters as their means and sizes, in a k-d tree, so that a search can skip the far ones. A cluster
// is known by one of its rows, and its index in the tree's order is its place. A merge leaves one place vacant, and
// the tree is built again once a third of them are.
type centroids struct {
	// By place:
	clusters []int
	columns  [][]float64 // infinite at a vacant place
	sizes    []float64   // 0 at a vacant place
	// By cluster:
	places  []int
	chained []bool // it is in the nearest-neighbour chain, so searches skip it

	root   *box
	vacant int

	point, squares, unlimited []float64 // room for a search
}

// box bounds the centroids at the places from..to-1.
type box struct {
	from, to    int
	low, high   []float64
	smallest    float64 // no cluster in it has fewer rows
	left, right *box    // nil in a leaf
}

const leafPlaces = 4 * kernel.NearerRows

func newCentroids(data *points.Set) *centroids {
	rows := data.Rows()
	c := &centroids{
		clusters: upTo(rows), columns: data.Columns, sizes: slices.Repeat([]float64{1}, rows),
		places: make([]int, rows), chained: make([]bool, rows),
		point: make([]float64, data.Dims()), squares: make([]float64, leafPlaces), unlimited: infinities(leafPlaces),
	}
	c.rebuild()
	return c
}

// rebuild makes a new tree, without vacant places.
func (c *centroids) rebuild() {
	var order []int
	for place, size := range c.sizes {
		if size > 0 {
			order = append(order, place)
		}
	}
	c.root, c.vacant = c.split(order, 0), 0
	c.clusters, c.sizes = pick(c.clusters, order), pick(c.sizes, order)
	c.columns = slices.Clone(c.columns)
	for j, column := range c.columns {
		c.columns[j] = pick(column, order)
	}
	for place, cluster := range c.clusters {
		c.places[cluster] = place
	}
}

func pick[T any, P int | int32](values []T, places []P) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

// split builds the box around the places in order, and its descendants. It halves order along the widest column.
// from is the place that order[0] will have in the new tree.
func (c *centroids) split(order []int, from int) *box {
	dims := len(c.columns)
	b := &box{from: from, to: from + len(order), low: make([]float64, dims), high: make([]float64, dims)}
	widest := 0
	for j, column := range c.columns {
		values := pick(column, order)
		b.low[j], b.high[j] = slices.Min(values), slices.Max(values)
		if b.high[j]-b.low[j] > b.high[widest]-b.low[widest] {
			widest = j
		}
	}
	if len(order) <= leafPlaces {
		b.smallest = slices.Min(pick(c.sizes, order))
		return b
	}
	half := kernel.RoundUp(len(order)/2, leafPlaces)
	sortAround(order, half, c.columns[widest])
	b.left, b.right = c.split(order[:half], from), c.split(order[half:], from+half)
	b.smallest = min(b.left.smallest, b.right.smallest)
	return b
}

// sortAround sorts places by a column, and equal ones by place. Unless a leaf is about to take that order, it only puts
// each on the right side of order[half].
func sortAround(order []int, half int, column []float64) {
	if len(order)-half <= leafPlaces || half <= leafPlaces {
		slices.SortFunc(order, func(p, q int) int { return cmp.Or(cmp.Compare(column[p], column[q]), p-q) })
		return
	}
	border, sides := num.Ranked(pick(column, order), half), [3][]int{order[:0], nil, make([]int, 0, len(order)-half)}
	for _, place := range order {
		side := 1 + cmp.Compare(column[place], border)
		sides[side] = append(sides[side], place)
	}
	slices.Sort(sides[1])
	copy(order[len(sides[0]):], append(sides[1], sides[2]...))
}

// first returns the cluster at the first place that is not vacant.
func (c *centroids) first() int {
	return c.clusters[slices.IndexFunc(c.sizes, func(size float64) bool { return size > 0 })]
}

// merge puts cluster b into a.
func (c *centroids) merge(a, b int) {
	kept, freed := c.places[a], c.places[b]
	if c.sizes[kept] < c.sizes[freed] { // the larger moves less, so its boxes grow less
		kept, freed = freed, kept
	}
	c.clusters[kept], c.places[a] = a, kept
	c.sizes[kept] += c.sizes[freed]
	for _, column := range c.columns {
		column[kept] += float64((column[freed] - column[kept]) * (c.sizes[freed] / c.sizes[kept]))
		column[freed] = math.Inf(1)
	}
	c.sizes[freed] = 0
	c.root.include(kept, points.Read(c.point, c.columns, kept))
	c.root.renewSmallest(kept, c.sizes)
	c.root.renewSmallest(freed, c.sizes)
	c.vacant++
	if c.vacant > len(c.sizes)/3 {
		c.rebuild()
	}
}

// include widens the boxes that hold a place, to take in a point.
func (b *box) include(place int, point []float64) {
	if b == nil || place < b.from || place >= b.to {
		return
	}
	for j, value := range point {
		b.low[j], b.high[j] = min(b.low[j], value), max(b.high[j], value)
	}
	b.left.include(place, point)
	b.right.include(place, point)
}

// renewSmallest follows a change of size at a place. Without it, a large cluster would search far and wide for the
// small ones that have long since merged.
func (b *box) renewSmallest(place int, sizes []float64) {
	if b.left != nil {
		half := b.left
		if place >= half.to {
			half = b.right
		}
		half.renewSmallest(place, sizes)
		b.smallest = min(b.left.smallest, b.right.smallest)
		return
	}
	least := float64(math.MaxInt32) // for a leaf that is all vacant
	for _, size := range sizes[b.from:b.to] {
		if size == b.smallest {
			return
		}
		if size > 0 && size < least {
			least = size
		}
	}
	b.smallest = least
}
