package dendrogram

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// grid holds a tree's lines in cells, whether it is drawn upright or on its side. Places run along the leaves, and
// levels along the heights.
type grid struct {
	tree           Tree
	hasCut         bool
	scale          ticks.Scale
	places, levels int
	placeOf        func(leaf int) int
	cells          []cell
	leaves         int // traced so far
}

// cell is the lines that leave a cell's middle, and the branch that they belong to.
type cell struct {
	arms   arms
	branch *Branch
	folded bool
	newest bool
	fork   bool // the middle of a merge
}

type arms uint8

const (
	lower arms = 1 << iota
	higher
	earlier
	later
)

func newGrid(t Tree, scale ticks.Scale, places, levels int, placeOf func(leaf int) int) *grid {
	return &grid{
		tree: t, hasCut: t.HasCut(), scale: scale, places: places, levels: levels, placeOf: placeOf,
		cells: make([]cell, max(places*levels, 0)),
	}
}

func (g *grid) levelOf(height float64) int {
	return geom.Clamp(int(math.Round(g.scale.Level(height))), 0, g.levels-1)
}

// cutLevel is the level of the cut. It is never the first or the last, so that merges can be drawn below and above it.
func (g *grid) cutLevel() int { return geom.Clamp(g.levelOf(g.tree.Cut), 1, g.levels-2) }

// levelFor keeps a branch off the level of the cut, so that the cut crosses one line for each cluster.
func (g *grid) levelFor(b *Branch) int {
	switch level := g.levelOf(b.Height); {
	case !g.hasCut:
		return level
	case b.AboveCut && b.Height >= g.tree.Cut: // an inversion may be undone though it is below the cut
		return max(level, g.cutLevel()+1)
	default:
		return min(level, g.cutLevel()-1)
	}
}

func (g *grid) add(place, level int, more cell) {
	if place >= 0 && place < g.places {
		c := &g.cells[place*g.levels+level]
		more.arms, more.newest, more.fork = more.arms|c.arms, more.newest || c.newest, more.fork || c.fork
		more.folded = more.folded || c.folded
		*c = more
	}
}

// trace draws a branch as far as it is done, and returns the place from which its stem rises.
func (g *grid) trace(b *Branch) (place int) {
	level := g.levelFor(b)
	if b.Left == nil {
		place = g.placeOf(g.leaves)
		g.leaves++
		for below := 0; below <= level && b.Size > 1 && (b.Done || b.Height > 0); below++ {
			g.add(place, below, cell{arms: lower, branch: b, folded: true, newest: b.Newest})
		}
		return place
	}
	from, to := g.trace(b.Left), g.trace(b.Right)
	place = (from + to) / 2
	if !b.Done {
		return place
	}
	newest := b.Newest
	g.stem(b.Left, from, level, newest)
	g.stem(b.Right, to, level, newest)
	for between := from; between < to; between++ {
		g.add(between, level, cell{arms: later, branch: b, newest: newest})
		g.add(between+1, level, cell{arms: earlier, branch: b, newest: newest})
	}
	g.add(place, level, cell{branch: b, fork: newest})
	return place
}

// stem draws the line from a branch up to its merge, or down to it in an inversion.
func (g *grid) stem(b *Branch, place, top int, newest bool) {
	bottom := g.levelFor(b)
	if b.Left == nil {
		g.add(place, bottom, cell{arms: lower, branch: b, newest: newest && b.Size == 1})
	}
	for level := min(bottom, top); level < max(bottom, top); level++ {
		g.add(place, level, cell{arms: higher, branch: b})
		g.add(place, level+1, cell{arms: lower, branch: b, newest: newest})
	}
}

// glyphs has two of each character: [0] for an upright tree, and [1] for one on its side.
type glyphs struct {
	lines       [2][]rune // by arms
	folded, cut [2]rune
}

var (
	unicodeGlyphs = glyphs{[2][]rune{[]rune(" ╷╵│╴┐┘┤╶┌└├─┬┴┼"), []rune(" ╴╶─╵┘└┴╷┐┌┬│┤├┼")}, [2]rune{'┃', '━'}, [2]rune{'┄', '┊'}}
	heavyGlyphs   = glyphs{
		[2][]rune{[]rune(" ╻╹┃╸┓┛┫╺┏┗┣━┳┻╋"), []rune(" ╸╺━╹┛┗┻╻┓┏┳┃┫┣╋")}, [2]rune{'█', '■'}, [2]rune{'╍', '╏'},
	}
	asciiGlyphs = glyphs{[2][]rune{[]rune(" |||-+++-+++-+++"), []rune(" ---|+++|+++|+++")}, [2]rune{'H', '='}, [2]rune{'.', ':'}}
)

func glyphsOf(t *theme.Theme) glyphs {
	if t.Look.ASCII {
		return asciiGlyphs
	}
	if t.Look.Projector {
		return heavyGlyphs
	}
	return unicodeGlyphs
}

func (g *grid) paint(on *cellbuf.Buffer, t *theme.Theme, sideways bool, cellOf func(place, level int) (col, row int)) {
	set, way := glyphsOf(t), 0
	if sideways {
		way = 1
	}
	for i, c := range g.cells {
		col, row := cellOf(i/g.levels, i%g.levels)
		if c.branch == nil {
			if g.hasCut && i%g.levels == g.cutLevel() {
				on.Set(col, row, set.cut[way], t.Bold(t.Roles[spec.Accent]))
			}
			continue
		}
		glyph, style := set.lines[way][c.arms], t.Style(c.branch.Color(t))
		switch {
		case c.fork:
			glyph = t.Chosen
		case c.folded && c.arms&(earlier|later) == 0:
			glyph = set.folded[way]
		}
		if c.newest {
			style = t.Bold(t.Roles[spec.Accent])
		}
		on.Set(col, row, glyph, style)
	}
}
