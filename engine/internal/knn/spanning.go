package knn

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Edge joins two places.
type Edge struct {
	From, To int32
	gap      float64
}

// ErrTooManyTies says that so many pairs are about equally far apart that the index cannot skip them.
var ErrTooManyTies = errors.New("too many of the distances tie")

// forest is Borůvka's algorithm (1926): in each round, every component is joined to its nearest.
type forest struct {
	*Index
	components []int32   // by place; each is known by one of its places
	owners     []int32   // by node: the component that has all its points, or -1
	searched   []float64 // by place: up to this gap, all its edges to other components are known
	// shortest holds the bits of each component's least gap to another, which compare as their floats do.
	shortest []atomic.Uint64

	lock     sync.Mutex
	known    []Edge // between components
	kept     []Edge // for the result
	measured int    // gaps, in all searches
}

// Places returns the place of each row. It must not be changed.
func (x *Index) Places() []int32 { return x.placeOf }

// tied is the widest gap that may give the same distance as another, once a root or an arc has been taken of both.
func tied(gap float64) float64 { return float64(gap*(1+1e-11)) + 1e-150 }

// SpanningEdges returns every edge of every minimum spanning tree of the points, among a few that only just miss being
// one. An edge may come more than once. No two points may be equal.
//
// Each round keeps all the edges that tie for a component's shortest, but joins it along only one. Those never get
// longer on the way to their common end. So any other edge that comes to lie within a component is longer than each
// edge of a path between its ends, and is in no minimum spanning tree.
func (x *Index) SpanningEdges(ctx context.Context, meter *parallel.Meter) ([]Edge, error) {
	rows := len(x.Rows)
	f := &forest{
		Index: x, components: slices.Clone(x.places), owners: make([]int32, len(x.Nodes)),
		searched: slices.Repeat([]float64{-1}, rows), shortest: make([]atomic.Uint64, rows),
		known: make([]Edge, 0, rows), kept: make([]Edge, 0, 3*rows/2),
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	for count := rows; count > 1; count -= f.join() {
		meter.Reach(1 - math.Sqrt(math.Sqrt(float64(count)/float64(rows)))) // each round takes less than the last
		f.findOwners()
		err := x.inPackets(ctx, f.searchers(), math.Inf(1), nil, func(p *packet, some []int32) {
			if !f.search(p, some) {
				stop(ErrTooManyTies)
			}
		})
		if err != nil {
			return nil, context.Cause(ctx)
		}
	}
	return f.kept, nil
}

func (f *forest) findOwners() {
	for id, node := range slices.Backward(f.Nodes) {
		owner, parts := f.components[node.From], f.components[node.From:node.To]
		if node.Upper != 0 {
			parts = []int32{f.owners[id+1], f.owners[node.Upper]}
		}
		if slices.ContainsFunc(parts, func(part int32) bool { return part != owner }) {
			owner = -1
		}
		f.owners[id] = owner
	}
}

func (f *forest) shortestFrom(place int32) float64 {
	return math.Float64frombits(f.shortest[f.components[place]].Load())
}

// shorten records that an edge leaves the component of a place.
func (f *forest) shorten(place int32, gap float64) {
	shortest, bits := &f.shortest[f.components[place]], math.Float64bits(gap)
	for old := shortest.Load(); bits < old && !shortest.CompareAndSwap(old, bits); {
		old = shortest.Load()
	}
}

// searchers begins a round from the known edges, and lists the places that may have another as short as those.
func (f *forest) searchers() (places []int32) {
	for place, component := range f.components {
		if component == int32(place) {
			f.shortest[place].Store(math.Float64bits(math.Inf(1)))
		}
	}
	for _, edge := range f.known {
		f.shorten(edge.From, edge.gap)
		f.shorten(edge.To, edge.gap)
	}
	for place, searched := range f.searched {
		if searched < tied(f.shortestFrom(int32(place))) {
			places = append(places, int32(place))
		}
	}
	return places
}

// firstLimit is where the search from a place begins. It lies somewhat beyond the shortest edge of its component, which
// spares most places the next rounds, unless a place next to it in the tree is in another component and nearer.
func (f *forest) firstLimit(place int32) float64 {
	gap := f.term(1+4/float64(f.dims)) * f.shortestFrom(place)
	for _, other := range [...]int32{max(place-1, 0), min(place+1, int32(len(f.Rows)-1))} {
		if f.components[other] != f.components[place] {
			gap = min(gap, f.gap(f.Point(place), other))
		}
	}
	return tied(gap)
}

// search finds the shortest edges from some places to other components. It reports whether the work so far is still
// in proportion to the rows.
func (f *forest) search(p *packet, some []int32) bool {
	var components [kernel.PacketSize]int32
	for lane, place := range some {
		components[lane] = f.components[place]
		p.setLimit(lane, f.firstLimit(place))
	}
	p.enter = func(id int32, lanes uint32) uint32 {
		if owner := f.owners[id]; owner >= 0 {
			for lane := range eachLane(lanes) {
				if components[lane] == owner {
					lanes &^= 1 << lane
				}
			}
		}
		return lanes
	}
	found, measured := make([]Edge, 0, 4*kernel.PacketSize), 0 // each is from a lane, for now
	p.meet = func(place int32, lanes uint32) {
		for lane := range eachLane(lanes) {
			if components[lane] == f.components[place] {
				continue
			}
			measured++
			if gap := f.gap(p.queries[lane], place); gap <= p.limits[lane] {
				found = append(found, Edge{int32(lane), place, gap})
				if tied(gap) < p.limits[lane] {
					p.setLimit(lane, tied(gap))
				}
			}
		}
	}
	p.walk(0, p.open)

	f.lock.Lock()
	defer f.lock.Unlock()
	for _, edge := range found {
		if from := some[edge.From]; edge.gap <= p.limits[edge.From] && edge.gap > f.searched[from] {
			f.known = append(f.known, Edge{from, edge.To, edge.gap})
			f.shorten(from, edge.gap)
		}
	}
	for lane, place := range some {
		f.searched[place] = max(f.searched[place], p.limits[lane])
	}
	f.measured += measured
	const edgesPerRow, gapsPerRow = 32, 1000
	return len(f.known)+len(f.kept) <= edgesPerRow*len(f.Rows) && f.measured <= gapsPerRow*len(f.Rows)
}

// join ends a round, and returns the number of joins.
func (f *forest) join() (joins int) {
	parents, isJoined := slices.Clone(f.components), make([]bool, len(f.components))
	root := func(place int32) int32 {
		for parents[place] != place {
			place, parents[place] = parents[place], parents[parents[place]]
		}
		return place
	}
	for _, edge := range f.known {
		shortest, component := f.shortestFrom(edge.From), f.components[edge.From]
		if edge.gap <= tied(shortest) {
			f.kept = append(f.kept, edge)
		}
		if edge.gap > shortest || isJoined[component] {
			continue
		}
		isJoined[component] = true
		if a, b := root(component), root(edge.To); a != b {
			parents[max(a, b)] = min(a, b)
			joins++
		}
	}
	for place, parent := range parents { // a parent comes before its children
		parents[place] = parents[parent]
	}
	f.components = parents
	f.known = slices.DeleteFunc(f.known, func(e Edge) bool { return f.components[e.From] == f.components[e.To] })
	return joins
}
