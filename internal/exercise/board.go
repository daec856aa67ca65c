package exercise

import (
	"math"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

// Board is what a student may see while a question is open: the run so far, and nothing of the answer.
type Board struct {
	// Scene is nil if the question is about the Chart instead. Hinted, if set, replaces it once the hint is given.
	Scene, Hinted *plot.Scene
	Chart         *plot.Chart
	Given         doc.Document
}

// Column is a column of the table of points.
type Column struct {
	Heading string
	Cell    func(row int) doc.Line
}

// Clusters is a column of the points' clusters, which is blank where a point has none yet.
func Clusters(heading string, labels []int32) Column {
	return Column{heading, func(row int) doc.Line {
		if labels[row] < 0 {
			return nil
		}
		return doc.Line{doc.Number(int(labels[row]))}
	}}
}

// NoRow is the focus of a question that is about no one point.
const NoRow = -1

// Board draws the points with these labels and centres, either of which may be nil, and lists their coordinates.
// It marks the point in focus.
func (p *Problem) Board(labels []int32, centers [][]float64, focus int, columns ...Column) Board {
	drawn := p.Plane.Bare()
	drawn.Labels = labels
	drawn.View = &plot.Bounds{Min: plot.Point{X: 0.5, Y: 0.5}, Max: plot.Point{X: width + 0.5, Y: height + 0.5}}
	table := doc.NewTable("point", "(x, y)").FlushLeft(0, 1)
	for row, point := range p.Points {
		cells := doc.Cells(doc.Words, "  "+Name(row), Position(point))
		if row == focus {
			cells, drawn.Focus = doc.Cells(doc.Result, "▸ "+Name(row), Position(point)), []int32{int32(row)}
		}
		table.AddCells(cells...)
	}
	for _, column := range columns {
		table.AddColumn(doc.Line{doc.Muted(column.Heading)}, column.Cell)
	}
	given := doc.Document{table}
	for cluster, center := range centers {
		drawn.Centroids = append(drawn.Centroids, plot.Centroid{At: p.Plane.Project(center)})
		line := doc.Line{doc.Badge(cluster, ""), doc.Plain(" is at %s", Position(center))}
		for row, point := range p.Points {
			if point[0] == center[0] && point[1] == center[1] {
				line = append(line, doc.Plain(", on %s", Name(row)))
			}
		}
		if cluster == 0 {
			given.Add(doc.Gap{})
		}
		given.Add(doc.Paragraph{Line: line})
	}
	return Board{Scene: drawn, Given: given}
}

// hidesPoint reports whether a centre's badge would cover a point on a small screen, other than by standing on it.
func (b Board) hidesPoint() bool {
	if b.Scene == nil {
		return false
	}
	for _, centroid := range b.Scene.Centroids {
		for _, row := range worked.UpTo(b.Scene.Cloud.Rows()) {
			at := b.Scene.Cloud.At(row)
			if at != centroid.At && math.Abs(at.X-centroid.At.X) < 0.9 && math.Abs(at.Y-centroid.At.Y) < 0.55 {
				return true
			}
		}
	}
	return false
}
