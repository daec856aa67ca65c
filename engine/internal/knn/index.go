package knn

import (
	"context"
	"iter"
	"math"
	"math/bits"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Index is a Tree that is searched by a packet of queries at a time, one to a vector lane. Each box and point that the
// packet meets is measured against all of them at once, so that where the tree skips nothing, the search is a quick
// scan. That is done in single precision, and only passes over what is proven too far. The rest is measured exactly.
type Index struct {
	*Tree
	packets []*packet // by worker
	placeOf []int32   // by row
	// A bucket is a leaf, or a highest node of at most bucketSize points. The boxes within it would skip too little.
	bucketSize int32
	left       []int32 // by node: how many points are not taken; a bucket keeps those in its first slots
	places     []int32 // by slot

	// In single precision a value is value·scale - origin, which keeps it in range, and spends no digits on an offset.
	scale           float64
	origin          []float64
	single, corners []float32 // by slot, and by node
}

// NewIndex takes a tree, and the greatest absolute value that it or any query holds.
func NewIndex(t *Tree, magnitude float64) *Index {
	const largestExponent = 40 // the squares of far more columns than there can be still have a finite sum
	_, exponent := math.Frexp(magnitude)
	rows := len(t.Rows)
	x := &Index{
		Tree: t, placeOf: make([]int32, rows), places: make([]int32, rows), left: make([]int32, len(t.Nodes)),
		bucketSize: LeafSize, scale: math.Ldexp(1, largestExponent-exponent),
	}
	if kernel.PacketsAreVectors() {
		const largestBucket = 1024
		x.bucketSize = int32(min(max(8*t.dims*t.dims, LeafSize), largestBucket))
	}
	for _, value := range t.Point(int32(rows / 2)) {
		x.origin = append(x.origin, value*x.scale)
	}
	for place, row := range t.Rows {
		x.placeOf[row], x.places[place] = int32(place), int32(place)
	}
	for id, node := range t.Nodes {
		x.left[id] = node.To - node.From
	}
	for range parallel.Workers() {
		x.packets = append(x.packets, x.newPacket())
	}
	x.single, x.corners = x.narrowed(t.points), x.narrowed(t.boxes)
	return x
}

func (x *Index) narrow(value float64, column int) float32 {
	return float32(float64(value*x.scale) - x.origin[column])
}

// narrowed returns points in single precision, with the spare capacity that the kernel needs.
func (x *Index) narrowed(points []float64) []float32 {
	single := make([]float32, len(points), len(points)+kernel.PacketStep*x.dims)
	for from := 0; from < len(points); from += x.dims {
		for j, value := range points[from : from+x.dims] {
			single[from+j] = x.narrow(value, j)
		}
	}
	return single
}

func (x *Index) isBucket(node *Node) bool {
	return node.Upper == 0 || node.To-node.From <= x.bucketSize
}

// packet is some queries on their way through an index. A set of lanes is a number with a bit for each.
type packet struct {
	kernel.Packet
	*Index
	queries [kernel.PacketSize][]float64
	lengths [kernel.PacketSize]float64 // of the queries in single precision
	limits  [kernel.PacketSize]float64
	open    uint32 // the lanes that are still searching
	coarse  uint32 // those whose limit is too fine for single precision to skip much
	// enter, if set, is told of each box that is within the limits of some lanes, and returns those that must go in.
	enter func(id int32, lanes uint32) uint32
	// meet is told of each point that may be within the limits of some lanes.
	meet func(place int32, lanes uint32)
	near [2 * LeafSize]uint32
}

func (x *Index) newPacket() *packet {
	columns := make([][kernel.PacketSize]float32, x.dims)
	return &packet{Packet: kernel.Packet{Columns: columns, Squared: x.squared}, Index: x}
}

// inPackets calls search, side by side, for each kernel.PacketSize of some places, with a packet that holds them.
func (x *Index) inPackets(
	ctx context.Context, places []int32, limit float64, report parallel.Progress, search func(p *packet, some []int32),
) error {
	jobs := (len(places) + kernel.PacketSize - 1) / kernel.PacketSize
	return parallel.For(ctx, len(x.packets), jobs, func(worker, job int) {
		p, some := x.packets[worker], places[job*kernel.PacketSize:min((job+1)*kernel.PacketSize, len(places))]
		p.open, p.coarse, p.enter = 0, 0, nil
		for lane, place := range some {
			p.set(lane, x.Point(place), limit)
		}
		search(p, some)
		if worker == 0 && report != nil {
			report(job+1, jobs)
		}
	})
}

// set opens a lane for a query.
func (p *packet) set(lane int, query []float64, limit float64) {
	var length float64
	for j, value := range query {
		single := p.narrow(value, j)
		p.Columns[j][lane], length = single, length+p.term(float64(single))
	}
	p.queries[lane], p.lengths[lane] = query, p.root(length)
	p.open |= 1 << lane
	p.setLimit(lane, limit)
}

// setLimit makes a lane look for gaps of at most limit.
//
// Narrowing moves a point by at most 2⁻²⁴ of its length, and a point within the radius of the query is at most that
// much longer than the query. So the two move apart by at most 2⁻²⁴·(2·length + radius). Summing the gap then adds at
// most 2⁻²⁴ of it for each rounding. Both allowances are doubled, and the constants cover underflow.
func (p *packet) setLimit(lane int, limit float64) {
	radius := float64(p.root(max(limit, 0)+1e-307) * p.scale)
	slack := float64(0x1p-23*(float64(2*p.lengths[lane])+radius)) + 0x1p-60
	const aboveEveryGap = 1e38
	widened := p.term(radius+slack) * (1 + float64(0x1p-22*float64(p.dims+2)))
	p.limits[lane], p.Limits[lane] = limit, float32(min(widened, aboveEveryGap))
	if slack > radius {
		p.coarse |= 1 << lane
	}
}

// root turns a gap into a distance.
func (t *Tree) root(gap float64) float64 {
	if t.squared {
		return math.Sqrt(gap)
	}
	return gap
}

// walk shows p.meet every point of a node that is not taken, and is within the limit of one of the lanes.
func (p *packet) walk(id int32, lanes uint32) {
	if p.left[id] == 0 {
		return
	}
	if lanes = p.reaching(id, lanes); lanes != 0 && p.enter != nil {
		lanes = p.enter(id, lanes)
	}
	node := &p.Nodes[id]
	if lanes != 0 && !p.isBucket(node) {
		near, far, _ := p.Halves(p.queries[bits.TrailingZeros32(lanes)], id)
		p.walk(near, lanes)
		p.walk(far, lanes)
		return
	}
	for from, end := int(node.From), int(node.From+p.left[id]); from < end && lanes != 0; from += len(p.near) {
		near := p.near[:min(len(p.near), end-from)]
		if !p.NearPoints(near, p.single[from*p.dims:], lanes) {
			continue
		}
		for i, some := range near {
			if some &= lanes & p.open; some != 0 {
				p.meet(p.places[from+i], some)
			}
		}
		if from+len(near) < end {
			lanes = p.reaching(id, lanes)
		}
	}
}

// reaching returns those of the lanes that are open, and whose limits may reach into a node's box.
func (p *packet) reaching(id int32, lanes uint32) uint32 {
	lanes = p.NearBox(p.corners[2*int(id)*p.dims:], lanes&p.open)
	unsure := lanes & p.coarse
	if node := &p.Nodes[id]; node.Upper == 0 && node.To-node.From > LeafSize {
		unsure = lanes // a close call must not be made again for each copy of a point
	}
	for lane := range eachLane(unsure) {
		if p.LeastGap(p.queries[lane], id) > p.limits[lane] {
			lanes &^= 1 << lane
		}
	}
	return lanes
}

// isWithin makes the exact test of a point against a lane's limit.
func (p *packet) isWithin(place int32, lane int) bool {
	return p.gap(p.queries[lane], place) <= p.limits[lane]
}

// eachLane yields the lanes of a set, the lowest first.
func eachLane(lanes uint32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for lanes != 0 && yield(bits.TrailingZeros32(lanes)%kernel.PacketSize) {
			lanes &= lanes - 1
		}
	}
}
