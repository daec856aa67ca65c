package hierarchy

import (
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
)

// nearerThan finds the nearest unchained cluster to last.cluster. It returns last if none is nearer than last.distance.
func (c *centroids) nearerThan(last neighbour) neighbour {
	place := c.places[last.cluster]
	s := search{centroids: c, size: c.sizes[place], best: last}
	points.Read(c.point, c.columns, place)
	s.visit(c.root, 0)
	return s.best
}

// search looks for the nearest cluster to one that has its centroid at point.
type search struct {
	*centroids
	size float64
	best neighbour
}

// visit searches a box, whose squared distance from the point is given.
func (s *search) visit(b *box, square float64) {
	leastWeight := wardWeight(s.size, b.smallest)
	switch {
	case leastWeight*square >= s.best.distance:
	case b.left == nil:
		s.scan(b, leastWeight)
	default:
		near, far := b.left, b.right
		toNear, toFar := near.squareFrom(s.point), far.squareFrom(s.point)
		if toFar < toNear {
			near, far, toNear, toFar = far, near, toFar, toNear
		}
		s.visit(near, toNear)
		s.visit(far, toFar)
	}
}

func (s *search) scan(leaf *box, leastWeight float64) {
	squares := s.squares[:leaf.to-leaf.from]
	kernel.Nearer(squares, s.unlimited, s.columns, leaf.from, s.point)
	best := s.best
	for i, square := range squares {
		if leastWeight*square >= best.distance {
			continue
		}
		cluster, distance := s.clusters[leaf.from+i], wardWeight(s.size, s.sizes[leaf.from+i])*square
		if distance < best.distance && !s.chained[cluster] {
			best = neighbour{cluster, distance}
		}
	}
	s.best = best
}

// squareFrom is the squared distance from a point to the nearest place in the box.
func (b *box) squareFrom(point []float64) float64 {
	var sum float64
	low, high := b.low[:len(point)], b.high[:len(point)]
	for j, value := range point {
		below, above := low[j]-value, value-high[j]
		// x + |x| is 2·max(x, 0) without a branch, and at most one of the two is positive.
		twice := (below + math.Abs(below)) + (above + math.Abs(above))
		sum += float64(twice * twice)
	}
	return sum / 4
}
