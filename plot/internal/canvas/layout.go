package canvas

import (
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// layout divides a canvas between the plot area and its axes.
type layout struct {
	origin     spec.Cell // of the plot area
	cols, rows int
	view       geom.Viewport // in braille dots
	stacked    bool          // a dot plot
	lane       int           // the rows below a dot plot's stacks, for centroids

	hasAxes, hasHeading bool
	xNameBelow          bool // on a line of its own, not on the axis
	compact             bool // the x labels stand in the axis, and the y name in the margin
	xTicks, yTicks      ticks.Axis
}

func newLayout(s *scene.Scene, width, height int) layout {
	if width <= 0 || height <= 0 {
		return layout{}
	}
	// Rows are scarce on a small screen, so short names give theirs to the points, unless a note will need the heading.
	const shortName = 3
	cloud := s.Data()
	if width >= 20 && height >= 7 && height < 24 && max(cellbuf.Width(s.XLabel), cellbuf.Width(s.YLabel)) <= shortName &&
		s.Note == "" && !cloud.OneColumn() && cloud.Bulk() == nil {
		l := layout{cols: width - shortName - 1, rows: height - 1, hasAxes: true, compact: true}
		l.fitView(&scene.Scene{Cloud: cloud})
		stretched := l.view.Stretched
		l.fitViewBesideLabels(s, width)
		l.chooseXTicks(s)
		if !stretched && l.xTicks.Offset == "" && l.yTicks.Offset == "" {
			return l
		}
	}
	return headedLayout(s, width, height)
}

func headedLayout(s *scene.Scene, width, height int) layout {
	l := layout{
		cols: width, rows: height, stacked: s.Data().OneColumn(),
		hasAxes: width >= 20 && height >= 7, hasHeading: width >= 10 && height >= 4, xNameBelow: height >= 30,
	}
	if l.hasHeading {
		l.origin.Row, l.rows = 1, l.rows-1
	}
	if l.hasAxes {
		l.rows -= 2
		if l.xNameBelow {
			l.rows--
		}
	}
	if l.stacked {
		l.lane = min(2, l.rows/3)
	}
	if !l.hasAxes || l.stacked {
		l.fitView(s)
	} else {
		l.fitViewBesideLabels(s, width)
	}
	if l.hasAxes {
		l.chooseXTicks(s)
	}
	return l
}

func (l *layout) chooseXTicks(s *scene.Scene) {
	name, _ := s.Data().Namers()
	gap := func(widest int) float64 { return float64(max(widest+3, 6, l.cols/12)) }
	l.xTicks = ticks.Named(name, l.view.Min.X, l.view.Max.X, float64(l.cols), gap).Across(s.Data())
}

func (l *layout) fitView(s *scene.Scene) {
	margin := max(float64(l.rows)/12, 1) // in dots: next to none where rows are few
	l.view = scene.Fit(s, float64(l.cols*geom.DotsAcross), float64(l.rows*geom.DotsDown), margin)
}

// fitViewBesideLabels widens the left margin until the y labels fit. It has to loop, because the labels depend on the
// view, and the view on the margin.
func (l *layout) fitViewBesideLabels(s *scene.Scene, width int) {
	gap := func(int) float64 { return geom.Clamp(float64(l.rows)/7, 2, 5) }
	_, name := s.Data().Namers()
	for margin := 3; margin < width/2; margin = l.yTicks.Widest() {
		l.origin.Col, l.cols = margin+1, width-margin-1
		l.fitView(s)
		l.yTicks = ticks.Named(name, l.view.Min.Y, l.view.Max.Y, float64(l.rows), gap).Up(s.Data())
		if l.yTicks.Widest() <= margin {
			return
		}
	}
	l.yTicks = ticks.Axis{}
}

func (l *layout) holds(col, row int) bool {
	return col >= 0 && col < l.cols && row >= 0 && row < l.rows
}

// posOf places a centroid or the like. In a dot plot these go in the lane.
func (l *layout) posOf(p spec.Point) geom.Pos {
	at := l.view.PosOf(p)
	if l.stacked {
		at.Y = l.view.Height - geom.DotsDown/2
	}
	return at
}

// cellAt is the column and row, within the plot area, of a position in sight.
func (l *layout) cellAt(at geom.Pos) (col, row int) {
	return min(int(at.X)/geom.DotsAcross, l.cols-1), min(int(at.Y)/geom.DotsDown, l.rows-1)
}

func middleOf(col, row int) geom.Pos {
	return geom.Pos{X: (float64(col) + 0.5) * geom.DotsAcross, Y: (float64(row) + 0.5) * geom.DotsDown}
}
