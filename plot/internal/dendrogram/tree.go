// Package dendrogram lays out a tree of merges for the room that there is, and draws it in a terminal.
package dendrogram

import (
	"cmp"
	"strconv"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Tree is a dendrogram, with the layout that the terminal and the pictures share.
type Tree spec.Dendrogram

// Rows is the number of rows that the merges join.
func (t Tree) Rows() int { return len(t.Merges) + 1 }

// Valid reports whether each merge joins two clusters that exist by then, at a height that can be drawn.
func (t Tree) Valid() bool {
	merged := make([]bool, 2*t.Rows())
	for i, m := range t.Merges {
		for _, cluster := range []int{m.Left, m.Right} {
			if cluster < 0 || cluster >= t.Rows()+i || merged[cluster] || !(m.Height >= 0 && m.Height < geom.Farthest) {
				return false
			}
			merged[cluster] = true
		}
	}
	return true
}

// HasCut reports whether there is a cut to draw.
func (t Tree) HasCut() bool { return t.K > 1 && t.Cut >= 0 && t.Cut <= t.Top() }

// HasNames reports whether each row has a name.
func (t Tree) HasNames() bool { return len(t.RowNames) == t.Rows() }

// Top is the end of the axis of heights.
func (t Tree) Top() (top float64) {
	for _, m := range t.Merges {
		top = max(top, m.Height)
	}
	return cmp.Or(top, 1)
}

// Branch is a cluster as it is drawn: a merge of two others, or a leaf, which may hold many rows.
type Branch struct {
	Left, Right *Branch // nil in a leaf
	// Height is that of its merge. In a leaf, or while the merge is to come, it is the highest that is done in it.
	Height    float64
	Size, Row int // how many rows it has, and the first of them
	Slot      int // in the palette; negative unless its rows are in one cluster
	Done      bool
	AboveCut  bool
	Newest    bool // it is the merge that stands out, or a leaf that holds it
}

// Fold returns the tree with at most so many leaves, and those leaves in order. The tree must be valid.
func (t Tree) Fold(mostLeaves int) (root *Branch, leaves []*Branch) {
	rows := t.Rows()
	branches := make([]Branch, rows, 2*rows-1)
	for row := range branches {
		branches[row] = Branch{Size: 1, Row: row, Slot: -1, Done: true}
		if row < len(t.Labels) {
			branches[row].Slot = int(t.Labels[row])
		}
	}
	hasCut, newest := t.HasCut(), t.Done-1
	if t.TopDown {
		newest = t.Done
	}
	for i, m := range t.Merges {
		left, right := &branches[m.Left], &branches[m.Right]
		b := Branch{
			Height: max(left.Height, right.Height), Size: left.Size + right.Size, Row: min(left.Row, right.Row), Slot: -1,
			Done: (i < t.Done) != t.TopDown, AboveCut: hasCut && i >= rows-t.K, Newest: t.Newest && i == newest,
		}
		if i < t.Done || t.TopDown {
			b.Height = max(b.Height, m.Height)
		}
		if i < t.Done && left.Slot == right.Slot {
			b.Slot = left.Slot
		}
		if i >= rows-mostLeaves {
			b.Left, b.Right = left, right
			if b.Done {
				b.Height = m.Height // in an inversion, that is below one of its parts
			}
		} else {
			b.Newest = b.Newest || left.Newest || right.Newest
			if t.TopDown && !b.Done { // its bar would show a split that is still to come
				b.Height = 0
			}
		}
		branches = append(branches, b)
	}
	root = &branches[len(branches)-1]
	return root, root.appendLeaves(nil)
}

func (b *Branch) appendLeaves(leaves []*Branch) []*Branch {
	if b.Left == nil {
		return append(leaves, b)
	}
	return b.Right.appendLeaves(b.Left.appendLeaves(leaves))
}

// Color is the colour of the cluster that a branch is in.
func (b *Branch) Color(t *theme.Theme) theme.Color { return t.Cluster(b.Slot).Marker }

// Others is what follows the name of a leaf's first row: " +4" for five rows.
func (b *Branch) Others() string {
	if b.Size == 1 {
		return ""
	}
	return " +" + strconv.Itoa(b.Size-1)
}
