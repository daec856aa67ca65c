package picture

import (
	"strconv"

	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/heat"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
)

// treePainter paints one dendrogram, from the first leaf to the last.
type treePainter struct {
	figure
	tree   dendrogram.Tree
	area   surface.Box
	pitch  float64 // from one leaf to the next
	count  int     // of the leaves
	leaves int     // painted so far
	// spans, if set, are the pitches that each leaf takes beside a heat map. The tree is then turned on its side.
	spans []heat.Span
}

func (s figure) paintDendrogram(t dendrogram.Tree, box surface.Box) {
	const mostLeaves, foldedLeaves = 300, 50
	p := treePainter{figure: s, tree: t, area: box}
	limit := t.Rows()
	if limit > mostLeaves {
		limit = foldedLeaves
		const wedges = "Each wedge is a cluster whose merges are left out, with its number of rows below."
		footnote := s.set(wedges, s.font(spec.Muted, labelSize), box.Width(), box.Height()/6)
		p.area.Bottom -= footnote.height()
		s.paintBlock(footnote, box.Left, p.area.Bottom+labelSize/2*s.unit)
	}
	root, leaves := t.Fold(limit)
	axis := s.chooseYTicks(nil, 0, t.Top(), p.area.Height()*0.8)
	nameAt := p.area.Left + nameSize/2*s.unit
	p.area.Left += s.labelRoom(axis) + 1.5*nameSize*s.unit
	p.count, p.pitch = len(leaves), p.area.Width()/float64(len(leaves))
	p.paintLeafLabels(leaves)

	s.UprightText(s.font(spec.Text, nameSize), xy(nameAt, (p.area.Top+p.area.Bottom)/2), "height")
	s.Line(s.axisPen(), xy(p.area.Left, p.area.Top), xy(p.area.Left, p.area.Bottom))
	for _, tick := range axis.Ticks {
		s.paintYTick(p.area, p.yOf(tick.Value), tick.Label)
	}
	p.paintBranch(root)
	p.paintCut()
}

func (p *treePainter) paintCut() {
	if p.tree.HasCut() {
		pen, y := p.pen(p.color(spec.Accent), 2), p.yOf(p.tree.Cut)
		pen.Dashed = true
		p.Line(pen, p.turned(xy(p.area.Left, y), xy(p.area.Right, y))...)
	}
}

// paintLeafLabels writes names, or the sizes of folded leaves, if they can be read. It takes their room from the area.
func (p *treePainter) paintLeafLabels(leaves []*dendrogram.Branch) {
	const smallest, gap = 9, 10
	font, folded := p.font(spec.Text, labelSize), len(leaves) < p.tree.Rows()
	font.Size = min(font.Size, 0.85*p.pitch)
	if font.Size < smallest*p.unit || (!folded && !p.tree.HasNames()) {
		return
	}
	labels, widest := make([]string, len(leaves)), 0.0
	for i, leaf := range leaves {
		labels[i] = strconv.Itoa(leaf.Size)
		if !folded {
			labels[i] = font.Truncate(p.tree.RowNames[leaf.Row], p.area.Height()/3)
		}
		widest = max(widest, font.Width(labels[i]))
	}
	across := widest < 0.85*p.pitch
	if across {
		widest = font.Size
	}
	p.area.Bottom -= widest + gap*p.unit
	for i, label := range labels {
		font.Color = leaves[i].Color(p.theme).Exact
		if top := p.area.Bottom + gap*p.unit; across {
			p.Text(font, xy(p.xOf(i), top+font.Size/2), surface.Middle, label)
		} else {
			p.UprightText(font, xy(p.xOf(i), top+font.Width(label)/2), label)
		}
	}
}

func (p *treePainter) xOf(leaf int) float64 { return p.area.Left + (float64(leaf)+0.5)*p.pitch }

func (p *treePainter) yOf(height float64) float64 {
	return p.area.Bottom - height/p.tree.Top()*p.area.Height()
}

// turned gives points a quarter turn clockwise, if the tree lies on its side.
func (p *treePainter) turned(points ...surface.Point) []surface.Point {
	for i, point := range points {
		if p.spans != nil {
			points[i] = xy(-point.Y, point.X)
		}
	}
	return points
}

// paintBranch paints a branch as far as it is done, and returns its top.
func (p *treePainter) paintBranch(b *dendrogram.Branch) surface.Point {
	if b.Left == nil {
		top, half := xy(p.xOf(p.leaves), p.yOf(b.Height)), 0.4*p.pitch
		if p.spans != nil {
			span := p.spans[p.leaves]
			top.X, half = p.area.Left+float64(span.From+span.To)/2*p.pitch, half*float64(span.Len())
		}
		p.leaves++
		if b.Size > 1 {
			p.Fill(b.Color(p.theme).Exact, p.turned(top, xy(top.X-half, p.area.Bottom), xy(top.X+half, p.area.Bottom)))
		}
		return top
	}
	left, right := p.paintBranch(b.Left), p.paintBranch(b.Right)
	top := xy((left.X+right.X)/2, p.yOf(b.Height))
	if !b.Done {
		return top
	}
	pen := func(of *dendrogram.Branch) surface.Pen {
		if b.Newest {
			return p.pen(p.color(spec.Accent), 5)
		}
		return p.pen(of.Color(p.theme).Exact, min(2.5, 0.4*p.area.Width()/float64(p.count)/p.unit))
	}
	p.Line(pen(b.Left), p.turned(left, xy(left.X, top.Y))...)
	p.Line(pen(b.Right), p.turned(right, xy(right.X, top.Y))...)
	half := pen(b).Width / 2 // fills the corners
	p.Line(pen(b), p.turned(xy(left.X-half, top.Y), xy(right.X+half, top.Y))...)
	return top
}
