package kdtree

// stretch gives one label to the points from index from up to the start of the next stretch.
type stretch struct{ from, label int32 }

// candidate is a centre that may be the nearest to some point in a box.
type candidate struct {
	x, y  float64
	label int32
}

// filter labels the points of one part of a tree.
type filter struct {
	points    []point
	nodes     []node
	stretches []stretch
	// stack holds the candidates of each node from the root down, in the order of their labels.
	stack []candidate
}

// visit labels the points of a node. f.stack[first:] holds the candidates of its parent.
func (f *filter) visit(place int32, first int) {
	n, top := &f.nodes[place], len(f.stack)
	f.stack = n.box.narrow(f.stack, f.stack[first:])
	switch candidates := f.stack[top:]; {
	case len(candidates) == 1:
		f.add(n.from, candidates[0].label)
	case len(candidates) == 2:
		d := newBorder(candidates[0], candidates[1], &n.box)
		f.divide(place, &d)
	case n.secondChild == 0:
		f.search(n, candidates)
	default:
		f.visit(place+1, top)
		f.visit(n.secondChild, top)
	}
	f.stack = f.stack[:top]
}

// add starts a stretch at the point from, unless the last stretch already has that label.
func (f *filter) add(from, label int32) {
	if count := len(f.stretches); count == 0 || f.stretches[count-1].label != label {
		f.stretches = append(f.stretches, stretch{from, label})
	}
}

// narrow appends to kept the candidates that may be the nearest somewhere in the box. It drops a candidate if the one
// that is nearest to the middle of the box is nearer than it everywhere in the box.
func (b *box) narrow(kept, candidates []candidate) []candidate {
	best := nearest(candidates, point{float64((b[0][0] + b[1][0]) / 2), float64((b[0][1] + b[1][1]) / 2)})
	for _, c := range candidates {
		if d := newBorder(best, c, b); !d.allBefore(b) {
			kept = append(kept, c)
		}
	}
	return kept
}

// search labels a leaf's points one by one.
func (f *filter) search(n *node, candidates []candidate) {
	for i := n.from; i < n.to; i++ {
		f.add(i, nearest(candidates, f.points[i]).label)
	}
}

// nearest is the plain search: it returns the first with the least squared distance.
func nearest(candidates []candidate, p point) (best candidate) {
	var least float64
	for i, c := range candidates {
		dx, dy := p[0]-c.x, p[1]-c.y
		if square := float64(dx*dx) + float64(dy*dy); i == 0 || square < least {
			best, least = c, square
		}
	}
	return best
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
