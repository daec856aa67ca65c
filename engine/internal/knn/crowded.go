package knn

import (
	"context"
	"math/bits"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Crowded says of each row whether at least n points, itself included, are within the limit. Counting stops at n,
// and counts a box that is wholly within the limit at once, so a wide limit costs no more than a narrow one.
func (r *Radius) Crowded(ctx context.Context, n int, report parallel.Progress) ([]bool, error) {
	crowded := make([]bool, len(r.Rows))
	if n > len(crowded) {
		return crowded, nil
	}
	r.markCrowded(crowded, 0, n)
	// Most rows have enough neighbours close by. Settling those first leaves full packets for the search of the rest.
	const closeBy, firstShare = 2048, 0.1
	scopes := []int{len(crowded)}
	if r.dims > fewColumns && 4*n <= closeBy && closeBy < len(crowded) {
		scopes = []int{closeBy, len(crowded)}
	}
	for _, scope := range scopes {
		var places []int32
		for place, row := range r.Rows {
			if !crowded[row] {
				places = append(places, int32(place))
			}
		}
		portion := report.Portion(firstShare, 1)
		if scope < len(crowded) {
			portion = report.Portion(0, firstShare)
		}
		err := r.inPackets(ctx, places, r.limit, portion, func(p *packet, some []int32) {
			p.count(r.around(some[len(some)/2], scope), n)
			for lane, place := range some {
				crowded[r.Rows[place]] = p.open>>lane&1 == 0
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return crowded, nil
}

// around returns the highest node that holds a place and at most size points, or else the bucket that holds it.
func (r *Radius) around(place int32, size int) (id int32) {
	for int(r.left[id]) > size && !r.isBucket(&r.Nodes[id]) {
		id, _, _ = r.Halves(r.Point(place), id)
	}
	return id
}

// markCrowded marks every point of a box that holds at least n, and whose diagonal is within the limit.
func (r *Radius) markCrowded(crowded []bool, id int32, n int) {
	node := r.Nodes[id]
	switch corner, _ := r.Box(id); {
	case int(node.To-node.From) < n:
	case r.GreatestGap(corner, id) <= r.limit:
		for _, row := range r.Rows[node.From:node.To] {
			crowded[row] = true
		}
	case node.Upper != 0:
		r.markCrowded(crowded, id+1, n)
		r.markCrowded(crowded, node.Upper, n)
	}
}

// count closes each lane that has n points of a node within its limit.
func (p *packet) count(id int32, n int) {
	var counts [kernel.PacketSize]int
	add := func(lane, points int) {
		if counts[lane] += points; counts[lane] >= n {
			p.open &^= 1 << lane
		}
	}
	p.meet = func(place int32, lanes uint32) {
		for lane := range eachLane(lanes) {
			if p.isWithin(place, lane) {
				add(lane, 1)
			}
		}
	}
	if n > 2*LeafSize || !kernel.PacketsAreVectors() { // the filter finds fewer sooner
		p.enter = func(id int32, lanes uint32) uint32 {
			node := &p.Nodes[id]
			for lane := range eachLane(lanes) {
				switch query, limit := p.queries[lane], p.limits[lane]; {
				case p.GreatestGap(query, id) <= limit:
					add(lane, int(p.left[id]))
				case p.bucketSize == LeafSize && node.Upper == 0 && p.left[id] <= LeafSize:
					add(lane, bits.OnesCount32(p.Within(query, node.From, node.To, limit)))
				default:
					continue
				}
				lanes &^= 1 << lane
			}
			return lanes
		}
	}
	p.walk(id, p.open)
}
