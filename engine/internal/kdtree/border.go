package kdtree

import (
	"math"
	"math/bits"
)

// border is the line half-way between two centres, a and b. It is quicker to ask which side a point is on than to
// measure it twice, and a whole box is on one side if two of its corners are.
type border struct {
	a, b candidate
	// dx and dy are b-a. The reach of a point p is (p-a)·(b-a), which on the line is |b-a|²/2. If it is less than
	// before, the plain search is sure to prefer a, and if it is more than beyond, b. In between, rounding decides.
	dx, dy         float64
	before, beyond float64
	// backX and backY pick the corner of a box with the least reach.
	backX, backY int
}

// newBorder returns a border that holds for the points of a box.
func newBorder(a, b candidate, within *box) border {
	dx, dy := b.x-a.x, b.y-a.y
	farX, farY := math.Abs(within[0][0]-a.x)+math.Abs(within[1][0]-a.x), math.Abs(within[0][1]-a.y)+math.Abs(within[1][1]-a.y)
	apart := float64(dx*dx) + float64(dy*dy)
	// The rounding errors, here and in the plain search, come to less than 2^-48 of |p-a|² + |b-a|².
	const margin, underflow = 0x1p-45, 0x1p-1000
	doubt := float64((float64(farX*farX)+float64(farY*farY)+apart)*margin) + underflow
	half := float64(apart / 2)
	return border{a: a, b: b, dx: dx, dy: dy, before: half - doubt, beyond: half + doubt, backX: oneIf(dx < 0), backY: oneIf(dy < 0)}
}

func (d *border) reach(x, y float64) float64 {
	return float64((x-d.a.x)*d.dx) + float64((y-d.a.y)*d.dy)
}

// allBefore reports whether a is sure to be the nearer centre everywhere in a box, and allBeyond whether b is.
func (d *border) allBefore(b *box) bool {
	return d.reach(b[^d.backX&1][0], b[^d.backY&1][1]) < d.before
}
func (d *border) allBeyond(b *box) bool { return d.reach(b[d.backX&1][0], b[d.backY&1][1]) > d.beyond }

// divide labels the points of a node for which only the border's two centres can be the nearest. d.a must have the
// lower label, since it wins a tie.
func (f *filter) divide(place int32, d *border) {
	for {
		switch n := &f.nodes[place]; {
		case d.allBefore(&n.box):
			f.add(n.from, d.a.label)
		case d.allBeyond(&n.box):
			f.add(n.from, d.b.label)
		case n.secondChild == 0:
			f.divideLeaf(n, d)
		default:
			f.divide(place+1, d)
			place = n.secondChild
			continue
		}
		return
	}
}

func (f *filter) divideLeaf(n *node, d *border) {
	// beyond and notBefore have a bit for each point, which is set if it is surely, or possibly, nearer to b.
	points, beyond, notBefore := f.points[n.from:n.to], uint64(0), uint64(0)
	for i := len(points) - 1; i >= 0; i-- {
		reach := d.reach(points[i][0], points[i][1])
		beyond = 2*beyond + uint64(oneIf(reach > d.beyond))
		notBefore = 2*notBefore + uint64(oneIf(reach >= d.before))
	}
	if beyond != notBefore || len(points) > leafPoints {
		f.search(n, []candidate{d.a, d.b})
		return
	}
	labels := [2]int32{d.a.label, d.b.label}
	f.add(n.from, labels[beyond&1])
	for changes := (beyond ^ beyond>>1) & (1<<(len(points)-1) - 1); changes != 0; changes &= changes - 1 {
		i := bits.TrailingZeros64(changes) + 1
		f.stretches = append(f.stretches, stretch{n.from + int32(i), labels[beyond>>i&1]})
	}
}
