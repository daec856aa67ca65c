package hierarchy

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// withIndex gives the links of primInOrder or spanningTree, lowest first and unsquared, without measuring every pair.
func (m Method) withIndex(ctx context.Context, pairs metric.Pairs, meter *parallel.Meter) ([]clustering.Link, error) {
	g, err := newGraph(ctx, pairs.Data, m.Power, meter)
	if err != nil {
		return nil, err
	}
	links, err := g.prim(ctx, pairs.Distance, m.Sklearn)
	if m.Sklearn {
		return lowestFirst(links), err
	}
	return unsquared(lowestFirst(links)), err
}

// graph has a vertex for each distinct row, and every edge that is in any minimum spanning tree. Prim's algorithm
// never takes another edge, so on these alone it meets the same ties as on all pairs.
type graph struct {
	tree     *knn.Tree // whose places are the vertices, so that near ones are near in memory too
	vertexOf []int32   // by row
	nextCopy []int32   // by row: the next row of its vertex, or none
	arcs     []arc

	firstRow, firstArc []int32 // by vertex
}

// arc is an edge as one of its vertices sees it: the other end, and the place of that vertex's next arc.
type arc struct{ end, next int32 }

// none ends a list of rows or arcs, and stands for a row that has been taken.
const none = -1

func newGraph(ctx context.Context, data *points.Set, power int, meter *parallel.Meter) (*graph, error) {
	unique, uniqueOf := data.Copies()
	columns := make([][]float64, data.Dims())
	for j, column := range data.Columns {
		columns[j] = pick(column, unique)
	}
	index := knn.NewIndex(knn.NewTree(ctx, columns, power == 2), slices.Max(data.Magnitudes))
	g := &graph{
		tree: index.Tree, vertexOf: pick(index.Places(), uniqueOf), nextCopy: make([]int32, data.Rows()),
		firstRow: slices.Repeat([]int32{none}, len(unique)), firstArc: slices.Repeat([]int32{none}, len(unique)),
	}
	for row, vertex := range g.vertexOf {
		g.nextCopy[row], g.firstRow[vertex] = g.firstRow[vertex], int32(row)
	}
	edges, err := index.SpanningEdges(ctx, meter)
	g.arcs = make([]arc, 0, 2*len(edges))
	for _, edge := range edges {
		g.arcs = append(g.arcs, arc{edge.To, g.firstArc[edge.From]}, arc{edge.From, g.firstArc[edge.To]})
		g.firstArc[edge.From], g.firstArc[edge.To] = int32(len(g.arcs)-2), int32(len(g.arcs)-1)
	}
	return g, err
}

// growth is Prim's algorithm on a graph. Of equally near rows it takes the one at the first place, as spanningTree and
// primInOrder do.
type growth struct {
	*graph
	distance metric.Distance
	inOrder  bool // as in primInOrder, rows keep their places, and distances are not squared

	rowAt, placeOf []int32
	takenOfPart    []int
	// By vertex:
	fromTree []float64
	inTree   []bool

	waiting frontier // it keeps the entries of rows that have since been taken, moved or come nearer
}

// prim returns the links in the order that they are made.
func (g *graph) prim(ctx context.Context, distance metric.Distance, inOrder bool) ([]clustering.Link, error) {
	rows := len(g.vertexOf)
	p := growth{
		graph: g, distance: distance, inOrder: inOrder,
		rowAt: make([]int32, rows), takenOfPart: make([]int, rows/partRows+1),
		fromTree: infinities(len(g.firstRow)), inTree: make([]bool, len(g.firstRow)),
	}
	for place := range p.rowAt {
		p.rowAt[place] = int32(place)
	}
	p.placeOf = slices.Clone(p.rowAt)
	links, latest := make([]clustering.Link, 0, rows-1), p.take(0)
	for len(links) < cap(links) && ctx.Err() == nil {
		if len(p.waiting) == 0 {
			return nil, errOverflow
		}
		next := p.waiting.pop()
		if row := p.rowAt[next.cluster]; row != none && p.fromTree[g.vertexOf[row]] == next.distance {
			links = append(links, clustering.Link{A: latest, B: int(row), Height: next.distance})
			latest = p.take(next.cluster)
		}
	}
	return links, ctx.Err()
}

// take adds the row at a place to the tree, and returns it.
func (p *growth) take(place int) int {
	row, part := p.rowAt[place], place/partRows
	p.rowAt[place], p.placeOf[row] = none, none
	p.takenOfPart[part]++
	if last := min((part+1)*partRows, len(p.rowAt)) - p.takenOfPart[part]; !p.inOrder && last != place {
		moved := p.rowAt[last] // as in outside.take
		p.rowAt[place], p.rowAt[last], p.placeOf[moved] = moved, none, int32(place)
		if distance := p.fromTree[p.vertexOf[moved]]; !math.IsInf(distance, 1) {
			p.waiting.push(neighbour{place, distance})
		}
	}
	if vertex := p.vertexOf[row]; !p.inTree[vertex] {
		p.inTree[vertex] = true
		p.approach(vertex, 0)
		for i := p.firstArc[vertex]; i != none; i = p.arcs[i].next {
			if end := p.arcs[i].end; !p.inTree[end] {
				p.approach(end, p.distance.Squared(p.tree.Point(end), p.tree.Point(vertex)))
			}
		}
	}
	return int(row)
}

// approach tells the rows of a vertex that the tree has come within a squared distance of them.
func (p *growth) approach(vertex int32, distance float64) {
	if p.inOrder {
		distance = math.Sqrt(distance)
	}
	if distance >= p.fromTree[vertex] {
		return
	}
	p.fromTree[vertex] = distance
	for row := p.firstRow[vertex]; row != none; row = p.nextCopy[row] {
		if place := p.placeOf[row]; place != none {
			p.waiting.push(neighbour{int(place), distance})
		}
	}
}

// frontier is a heap of places, with the nearest on top, and of equally near ones the first.
type frontier []neighbour

func (n neighbour) before(o neighbour) bool {
	return n.distance < o.distance || n.distance == o.distance && n.cluster < o.cluster
}

func (f *frontier) push(n neighbour) {
	*f = append(*f, n)
	f.raise(n, len(*f)-1)
}

// raise puts n in a hole, or as far above it as it belongs.
func (f frontier) raise(n neighbour, hole int) {
	for ; hole > 0 && n.before(f[(hole-1)/2]); hole = (hole - 1) / 2 {
		f[hole] = f[(hole-1)/2]
	}
	f[hole] = n
}

func (f *frontier) pop() neighbour {
	heap, hole := *f, 0
	top, last := heap[0], len(heap)-1
	for child := 1; child < last; child = 2*hole + 1 {
		if child+1 < last && heap[child+1].before(heap[child]) {
			child++
		}
		heap[hole], hole = heap[child], child
	}
	heap.raise(heap[last], hole)
	*f = heap[:last]
	return top
}
