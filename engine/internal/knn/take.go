package knn

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// Radius finds the neighbours within a fixed gap, and never lists all those of a point. First it can count them. Then
// rows take them out of the index, so that no later search has to look at them again.
type Radius struct {
	*Index
	limit float64
	// A turn is a row's number in the batch that is taking, counted from 1. Both of these are by place.
	turns      []int32
	firstTurns []atomic.Int32 // the first turn that has reached a point, or 0
	slots      []int32        // by place
	listed     []int32        // each leaf's places, of which those that are not taken come first
	taken      []int32        // the rows that one turn has taken
}

// NewRadius prepares to find what is within a gap of limit. The index is then of no other use.
func (x *Index) NewRadius(limit float64) *Radius {
	if x.dims <= planeColumns {
		return &Radius{Index: x, limit: limit}
	}
	return &Radius{
		Index: x, limit: limit, turns: make([]int32, len(x.Rows)), firstTurns: make([]atomic.Int32, len(x.Rows)),
		slots: slices.Clone(x.places), listed: slices.Clone(x.places),
	}
}

// Take has each of some rows in turn take those of its neighbours that are left, and tells of the rows that took any.
//
// A batch of rows searches at once, and each point goes to the first of them that reaches it. The batches begin small,
// because under a wide limit the first few rows leave little for the rest.
func (r *Radius) Take(ctx context.Context, rows []int32, tell func(taken []int32, by int32)) error {
	if r.dims <= planeColumns {
		return r.takeOneByOne(ctx, rows, tell)
	}
	most := 64 << min(r.dims, 8) // in more columns, it takes more rows to fill a packet with close ones
	for size := LeafSize; len(rows) > 0 && r.left[0] > 0; size = min(2*size, most) {
		batch := rows[:min(size, len(rows))]
		claims, err := r.claim(ctx, batch)
		if err != nil {
			return err
		}
		for len(claims) > 0 {
			turn := claims[0].turn()
			count, _ := slices.BinarySearch(claims, newClaim(turn+1, 0))
			r.taken = r.taken[:0]
			r.remove(claims[:count], r.Point(r.placeOf[batch[turn-1]]), 0, false)
			tell(r.taken, batch[turn-1])
			claims = claims[count:]
		}
		rows = rows[len(batch):]
	}
	return ctx.Err()
}

// claim is a turn and the place that it takes. Claims sort by turn, and then by place.
type claim int64

func newClaim(turn, place int32) claim { return claim(turn)<<32 | claim(place) }
func (c claim) turn() int32            { return int32(c >> 32) }
func (c claim) place() int32           { return int32(c) }

// claim returns the sorted claims of a batch of rows.
func (r *Radius) claim(ctx context.Context, batch []int32) (claims []claim, err error) {
	places := make([]int32, len(batch))
	for i, row := range batch {
		places[i] = r.placeOf[row]
		r.turns[places[i]] = int32(i + 1)
	}
	slices.Sort(places) // the queries of a packet then lie close together, and skip the same boxes
	var lock sync.Mutex
	err = r.inPackets(ctx, places, r.limit, nil, func(p *packet, some []int32) {
		var reached []claim
		p.meet = func(place int32, lanes uint32) {
			for lane := range eachLane(lanes) {
				turn, first := r.turns[some[lane]], &r.firstTurns[place]
				for old := first.Load(); (old == 0 || turn < old) && p.isWithin(place, lane); old = first.Load() {
					if first.CompareAndSwap(old, turn) && old == 0 {
						reached = append(reached, newClaim(0, place))
					}
				}
			}
		}
		p.walk(0, p.open)
		lock.Lock()
		defer lock.Unlock()
		claims = append(claims, reached...)
	})
	for i, c := range claims {
		claims[i] = newClaim(r.firstTurns[c.place()].Load(), c.place())
	}
	slices.Sort(claims)
	return claims, err
}

// remove takes one turn's claims out of a node, and lists their rows: first those across the cut from the taker.
func (r *Radius) remove(claims []claim, taker []float64, id int32, inBucket bool) {
	if len(claims) == 0 {
		return
	}
	node := &r.Nodes[id]
	end := node.From + r.left[id]
	r.left[id] -= int32(len(claims))
	if !inBucket && r.isBucket(node) {
		inBucket = true
		for i, c := range claims {
			r.fill(r.slots[c.place()], end-1-int32(i))
		}
	}
	if node.Upper == 0 {
		r.list(node.From, end, claims[0].turn())
		return
	}
	count, _ := slices.BinarySearch(claims, newClaim(claims[0].turn(), r.Nodes[node.Upper].From))
	nearClaims, farClaims := claims[:count], claims[count:]
	near, far, _ := r.Halves(taker, id)
	if near == node.Upper {
		nearClaims, farClaims = farClaims, nearClaims
	}
	r.remove(farClaims, taker, far, inBucket)
	r.remove(nearClaims, taker, near, inBucket)
}

// fill moves the last point of a bucket into the slot of one that is taken.
func (r *Radius) fill(slot, last int32) {
	r.places[slot], r.slots[r.places[last]] = r.places[last], slot
	copy(r.single[int(slot)*r.dims:][:r.dims], r.single[int(last)*r.dims:])
}

// list swaps a turn's places behind the others that a leaf has left, and adds their rows to r.taken.
func (r *Radius) list(from, end, turn int32) {
	left := r.listed[from:end]
	kept := len(left)
	for i, place := range slices.Backward(left) {
		if r.firstTurns[place].Load() == turn {
			kept--
			left[i], left[kept] = left[kept], place
		}
	}
	for _, place := range left[kept:] {
		r.taken = append(r.taken, r.Rows[place])
	}
}
