package tsne

import "math"

// tree sums the push between all pairs of places in about linear time. It sorts them into nested cells, and lets two
// cells that are far apart for their size act on each other as two masses.
type tree struct {
	bodies []body  // sorted so that each cell holds a stretch of them
	cells  []cell  // each just before its first half
	sum    float64 // of w, over each pair once
}

type body struct {
	at, push Point
	row      int
}

// cell holds the bodies from..to-1, which lie within radius of their mean, the center.
type cell struct {
	center       Point
	radius, mass float64
	variance     float64 // the mean squared distance from the center
	from, to     int32
	second       int32 // the cell that is its second half, or 0 in a leaf

	// push is what far cells exert at the center. The others are its derivatives, which give the push nearby.
	push       Point
	xx, xy, yy float64
}

const (
	leafBodies = 12
	// theta is how large two cells may be together, relative to their distance, to be taken as two masses.
	theta = 0.45
)

func newTree(rows int) *tree {
	t := &tree{bodies: make([]body, rows)}
	for row := range t.bodies {
		t.bodies[row].row = row
	}
	return t
}

// repel sets push to the sum of w²·d over all the other places, and returns Z.
func (t *tree) repel(push, places []Point) (z float64) {
	for i, b := range t.bodies { // the last iteration's order is nearly right, and so quick to sort
		t.bodies[i] = body{at: places[b.row], row: b.row}
	}
	t.cells, t.sum = t.cells[:0], 0
	t.divide(0, int32(len(t.bodies)))
	t.within(0)
	for id := range t.cells {
		c := &t.cells[id]
		if c.second != 0 {
			c.handDown(&t.cells[id+1])
			c.handDown(&t.cells[c.second])
			continue
		}
		for _, b := range t.bodies[c.from:c.to] {
			push[b.row] = c.addPush(b.push, b.at)
		}
	}
	return 2 * t.sum
}

// divide appends the cell of the bodies from..to-1, and then its halves, cut at the mean along its wider spread.
func (t *tree) divide(from, to int32) (id int32) {
	id, bodies := int32(len(t.cells)), t.bodies[from:to]
	c := cell{from: from, to: to, mass: float64(len(bodies))}
	for i := range bodies {
		c.center.X, c.center.Y = c.center.X+bodies[i].at.X, c.center.Y+bodies[i].at.Y
	}
	c.center = Point{c.center.X / c.mass, c.center.Y / c.mass}
	var spread Point
	var farthest float64
	for i := range bodies {
		dx, dy := bodies[i].at.X-c.center.X, bodies[i].at.Y-c.center.Y
		spread.X, spread.Y = spread.X+float64(dx*dx), spread.Y+float64(dy*dy)
		if square := float64(dx*dx) + float64(dy*dy); square > farthest {
			farthest = square
		}
	}
	c.radius, c.variance = math.Sqrt(farthest), (spread.X+spread.Y)/c.mass
	t.cells = append(t.cells, c)
	if len(bodies) <= leafBodies {
		return id
	}
	isLow := func(b *body) bool {
		if spread.X > spread.Y {
			return b.at.X < c.center.X
		}
		return b.at.Y < c.center.Y
	}
	low, high := 0, len(bodies)
	for low < high {
		switch {
		case isLow(&bodies[low]):
			low++
		case !isLow(&bodies[high-1]):
			high--
		default:
			bodies[low], bodies[high-1] = bodies[high-1], bodies[low]
		}
	}
	if low == 0 || low == len(bodies) { // the bodies are in one place
		low = len(bodies) / 2
	}
	t.divide(from, from+int32(low))
	second := t.divide(from+int32(low), to)
	t.cells[id].second = second
	return id
}

// within takes the pairs inside a cell.
func (t *tree) within(id int32) {
	c := &t.cells[id]
	if c.second == 0 {
		for i := c.from; i < c.to; i++ {
			t.exactly(t.bodies[i:i+1], t.bodies[i+1:c.to])
		}
		return
	}
	t.within(id + 1)
	t.within(c.second)
	t.between(id+1, c.second)
}

// between takes the pairs that have a body in each of two cells. As w hardly changes over lengths below 1, cells that
// are much smaller count as masses however near they are.
func (t *tree) between(first, second int32) {
	a, b := &t.cells[first], &t.cells[second]
	dx, dy := a.center.X-b.center.X, a.center.Y-b.center.Y
	reach, inverse := a.radius+b.radius, 1+float64(dx*dx)+float64(dy*dy)
	switch {
	case reach*reach < theta*theta*(inverse-0.5):
		// Averaged over two round cells whose variances sum to v, w grows by v·(w² - 2w³), and the push w²·d by
		// v·(2w³ - 6w⁴)·d. The derivative of the push is w²·I - 4w³·d·dᵀ.
		w, v := 1/inverse, a.variance+b.variance
		ww, bend := float64(w*w), -4*w*w*w
		t.sum += float64(a.mass * b.mass * (w + float64(v*ww*(1-w-w))))
		strength := ww + float64(v*ww*w*(2-float64(6*w)))
		xx, xy, yy := ww+float64(bend*dx*dx), bend*dx*dy, ww+float64(bend*dy*dy)
		a.add(b.mass, Point{strength * dx, strength * dy}, xx, xy, yy)
		b.add(a.mass, Point{-strength * dx, -strength * dy}, xx, xy, yy)
	case a.second == 0 && b.second == 0:
		t.exactly(t.bodies[a.from:a.to], t.bodies[b.from:b.to])
	case b.second == 0 || a.second != 0 && a.radius > b.radius:
		t.between(first+1, second)
		t.between(a.second, second)
	default:
		t.between(first, second+1)
		t.between(first, b.second)
	}
}

// exactly takes each of some bodies with each of others.
func (t *tree) exactly(some, others []body) {
	var sum float64
	for i := range some {
		at, push := some[i].at, some[i].push
		for j := range others {
			other := &others[j]
			dx, dy := at.X-other.at.X, at.Y-other.at.Y
			w := 1 / (1 + float64(dx*dx) + float64(dy*dy))
			fx, fy := float64(w*w*dx), float64(w*w*dy)
			sum, push.X, push.Y = sum+w, push.X+fx, push.Y+fy
			other.push.X, other.push.Y = other.push.X-fx, other.push.Y-fy
		}
		some[i].push = push
	}
	t.sum += sum
}

// add adds so many times a push and its derivatives.
func (c *cell) add(times float64, push Point, xx, xy, yy float64) {
	c.push.X += float64(times * push.X)
	c.push.Y += float64(times * push.Y)
	c.xx += float64(times * xx)
	c.xy += float64(times * xy)
	c.yy += float64(times * yy)
}

// handDown passes on what acts on a cell to one of its halves.
func (c *cell) handDown(half *cell) { half.add(1, c.addPush(Point{}, half.center), c.xx, c.xy, c.yy) }

// addPush adds to a sum what the far cells exert at a place in the cell.
func (c *cell) addPush(sum, at Point) Point {
	dx, dy := at.X-c.center.X, at.Y-c.center.Y
	sum.X += c.push.X + float64(c.xx*dx) + float64(c.xy*dy)
	sum.Y += c.push.Y + float64(c.xy*dx) + float64(c.yy*dy)
	return sum
}
