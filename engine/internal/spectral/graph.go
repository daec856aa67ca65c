package spectral

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// graph links each row to its nearest neighbours. A link weighs 1 if each row is among the other's, and otherwise ½.
// Equal rows share a node, so that nothing can part them.
type graph struct {
	neighbors int
	nodeOf    []int32   // by row
	rowOf     []int32   // by node: one of its rows
	edges     [][]edge  // by node
	links     []link    // each once, in one list, which is quicker to go through
	degrees   []float64 // by node: the weight of its rows' links, also of those between them
	pieceOf   []int32   // by node
	pieces    []int     // the number of rows in each piece that no link leaves, the largest first
}

// edge is one end of a link. Its weight is only a few halves, or part of an approximation, so it can be short.
type edge struct {
	to     int32
	weight float32
}

// link is an edge with its other end.
type link struct {
	from int32
	edge
}

// lastGraph is kept with the data, since choosing k asks for the same graph again and again.
type lastGraph struct {
	sync.Mutex
	*graph
	distance string
}

func (m Method) graphOf(ctx context.Context, task method.Task) (*graph, error) {
	last := points.Remembered[lastGraph](task.Data, (*lastGraph)(nil))
	last.Lock()
	defer last.Unlock()
	neighbors := m.neighborsAmong(task.Data.Rows())
	if last.graph == nil || last.neighbors != neighbors || last.distance != m.Distance {
		nearest, err := knn.OfAll(ctx, task.Pairs(), m.Power, neighbors)
		if err != nil {
			return nil, err
		}
		last.graph, last.distance = newGraph(task.Data, nearest), m.Distance
	}
	return last.graph, nil
}

// newGraph takes each row's neighbours, the nearest first.
func newGraph(data *points.Set, nearest [][]knn.Neighbor) *graph {
	g := &graph{neighbors: len(nearest[0])}
	g.numberNodes(data, nearest)
	g.edges, g.degrees = newLists(len(g.rowOf), 2*g.neighbors), make([]float64, len(g.rowOf))
	for row, found := range nearest {
		for _, neighbor := range found {
			a, b := g.nodeOf[row], g.nodeOf[neighbor.Index]
			if a != b {
				g.edges[a], g.edges[b] = append(g.edges[a], edge{b, 0.5}), append(g.edges[b], edge{a, 0.5})
			}
			if int(neighbor.Index) != row {
				g.degrees[a] += 0.5
				g.degrees[b] += 0.5
			}
		}
	}
	places := make([]int32, len(g.edges))
	g.links = make([]link, 0, len(g.edges)*(g.neighbors-1))
	for node, edges := range g.edges {
		g.edges[node] = merge(edges, places)
		for _, e := range g.edges[node] {
			if int(e.to) > node {
				g.links = append(g.links, link{int32(node), e})
			}
		}
	}
	g.findPieces()
	return g
}

// numberNodes goes breadth first, so that linked nodes lie near each other in memory.
func (g *graph) numberNodes(data *points.Set, nearest [][]knn.Neighbor) {
	nodeOfCopy := slices.Repeat([]int32{-1}, len(nearest))
	// Equal rows have the same neighbours, and so the same first copy. A row with gaps may also be 0 from other rows.
	firstCopy := make([]int32, len(nearest))
	for row, found := range nearest {
		firstCopy[row] = int32(row)
		isCopy := func(n knn.Neighbor) bool { return data.Repeats(row, []int{int(n.Index)}) }
		if at := slices.IndexFunc(found, isCopy); at >= 0 {
			firstCopy[row] = found[at].Index
		}
	}
	reach := func(row int32) int32 {
		node := &nodeOfCopy[firstCopy[row]]
		if *node < 0 {
			*node, g.rowOf = int32(len(g.rowOf)), append(g.rowOf, row)
		}
		return *node
	}
	g.nodeOf = make([]int32, len(nearest))
	for row, next := 0, 0; row < len(nearest); row++ {
		for g.nodeOf[row] = reach(int32(row)); next < len(g.rowOf); next++ {
			for _, neighbor := range nearest[g.rowOf[next]] {
				reach(neighbor.Index)
			}
		}
	}
}

// newLists returns empty lists of edges, which lie side by side in memory until one outgrows its room.
func newLists(count, room int) [][]edge {
	lists, all := make([][]edge, count), make([]edge, count*room)
	for i := range lists {
		lists[i] = all[i*room : i*room : (i+1)*room]
	}
	return lists
}

// merge adds up, in place, the edges that lead to the same node. places is scratch space, with an entry for each node.
// A node whose entry is negative is left out.
func merge(edges []edge, places []int32) []edge {
	merged := edges[:0]
	for _, e := range edges {
		switch at := places[e.to]; {
		case at < 0:
		case int(at) < len(merged) && merged[at].to == e.to:
			merged[at].weight += e.weight
		default:
			places[e.to], merged = int32(len(merged)), append(merged, e)
		}
	}
	return merged
}

// findPieces searches breadth first from each node that no search has reached.
func (g *graph) findPieces() {
	type piece struct {
		nodes []int32
		rows  int
	}
	copies := points.Sizes(g.nodeOf, len(g.edges))
	var pieces []piece
	reached := make([]bool, len(g.edges))
	for first := range int32(len(g.edges)) {
		if reached[first] {
			continue
		}
		p := piece{nodes: []int32{first}}
		reached[first] = true
		for i := 0; i < len(p.nodes); i++ {
			p.rows += copies[p.nodes[i]]
			for _, e := range g.edges[p.nodes[i]] {
				if !reached[e.to] {
					reached[e.to], p.nodes = true, append(p.nodes, e.to)
				}
			}
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(b.rows, a.rows) })
	g.pieceOf = make([]int32, len(g.edges))
	for number, p := range pieces {
		g.pieces = append(g.pieces, p.rows)
		for _, node := range p.nodes {
			g.pieceOf[node] = int32(number)
		}
	}
}
