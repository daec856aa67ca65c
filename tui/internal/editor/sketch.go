// Package editor lets people put their hands on the data: place and drag
// centroids, and add, spray, move and erase points.
package editor

import (
	"bytes"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// origin is the data that an edit began from.
type origin struct {
	settings settings.Settings
	plane    *scene.Plane       // nil for a blank canvas
	names    []string           // of the axes: one or two
	drawing  *workspace.Drawing // where changed points are kept; nil until there are any
}

// placesCentroids reports whether centroids are put by hand. Any other method clusters the points afresh after each edit.
func (o *origin) placesCentroids() bool {
	return o == nil || (o.settings.Applies(settings.StartLabels) && o.settings.Traits().Cost)
}

// newOrigin fixes what other data would decide anew for a method whose centroids do not say it.
func newOrigin(shown *workspace.Snapshot, plane *scene.Plane, names []string) *origin {
	o := &origin{settings: shown.Settings, plane: plane, names: names}
	if !o.placesCentroids() && o.settings.Traits().K {
		o.settings, _ = o.settings.WithoutStart().Set(settings.K, strconv.Itoa(shown.Problem.K(shown.Settings))) // the run has this k
	}
	return o
}

// sketch is one state of the edit. Its slices are never modified, so undo can keep it and a job can read it.
type sketch struct {
	*origin
	points    [][]float64 // a column per axis, as drawn
	redrawn   bool        // whether the points differ from the origin's
	centroids []plot.Point
	follow    bool // the centroids go to the means of their points, as after a change of those
}

func (s sketch) size() int { return len(s.points[0]) }

func (s sketch) point(row int) plot.Point {
	if len(s.points) == 1 {
		return plot.Point{X: s.points[0][row]}
	}
	return plot.Point{X: s.points[0][row], Y: s.points[1][row]}
}

// withPoints edits a copy of each column. The edit is given the coordinate of a place along that column.
func (s sketch) withPoints(edit func(column []float64, along func(plot.Point) float64) []float64) sketch {
	axes := []func(plot.Point) float64{func(p plot.Point) float64 { return p.X }, func(p plot.Point) float64 { return p.Y }}
	points := make([][]float64, len(s.points))
	for i, column := range s.points {
		points[i] = edit(slices.Clone(column), axes[i])
	}
	s.points, s.redrawn, s.follow = points, true, true
	return s
}

func (s sketch) addPoints(places ...plot.Point) sketch {
	return s.withPoints(func(column []float64, along func(plot.Point) float64) []float64 {
		for _, place := range places {
			column = append(column, along(place))
		}
		return column
	})
}

func (s sketch) movePoint(row int, to plot.Point) sketch {
	return s.withPoints(func(column []float64, along func(plot.Point) float64) []float64 {
		column[row] = along(to)
		return column
	})
}

func (s sketch) erasePoints(erased func(row int) bool) sketch {
	return s.withPoints(func(column []float64, _ func(plot.Point) float64) []float64 {
		kept := column[:0]
		for row, value := range column {
			if !erased(row) {
				kept = append(kept, value)
			}
		}
		return kept
	})
}

func (s sketch) withCentroids(edit func([]plot.Point) []plot.Point) sketch {
	s.centroids, s.follow = edit(slices.Clone(s.centroids)), false
	return s
}

// centers returns the centroids as the engine takes them for a plane.
func (s sketch) centers(plane *scene.Plane) [][]float64 {
	centers := make([][]float64, len(s.centroids))
	for i, centroid := range s.centroids {
		centers[i] = plane.Lift(centroid)
	}
	return centers
}

func (s sketch) csv() []byte {
	var file bytes.Buffer
	writer := csvout.New(&file, ',')
	_ = writer.Write(s.names) // a buffer does not fail
	record := make([]string, len(s.names))
	for row := range s.size() {
		for i, column := range s.points {
			record[i] = text.Exact(column[row])
		}
		_ = writer.Write(record)
	}
	_ = writer.Flush()
	return file.Bytes()
}

// outcome is a sketch with its clusters worked out.
type outcome struct {
	sketch
	plane *scene.Plane  // nil without points
	frame *engine.Frame // nil if the points cannot be assigned
	err   error
}

// evaluate assigns the points to the centroids, or after a change of the points lets the centroids settle.
func (s sketch) evaluate(ctx context.Context) outcome {
	result := outcome{sketch: s}
	if s.size() == 0 {
		return result
	}
	result.plane = s.plane
	if s.redrawn {
		result.plane, result.err = s.newPlane(ctx)
	}
	if result.err == nil && !s.placesCentroids() {
		result.frame, result.err = result.plane.Problem.LastFrame(ctx, s.settings)
	}
	if result.err != nil || len(s.centroids) == 0 {
		return result
	}
	step := 1
	if s.follow {
		step = math.MaxInt
	}
	result.frame, result.err = result.plane.Problem.RunFrom(ctx, s.settings, s.centers(result.plane), step)
	if result.err == nil {
		result.centroids = result.plane.ProjectAll(result.frame.Centers)
	}
	return result
}

func (s sketch) newPlane(ctx context.Context) (*scene.Plane, error) {
	table, err := datasets.NewTable(s.names, s.points)
	if err != nil {
		return nil, err
	}
	problem, err := analysis.Prepare(ctx, analysis.InMemory("drawing", nil), table, settings.New(settings.Explore))
	if err != nil {
		return nil, err
	}
	return scene.NewPlane(ctx, problem, settings.New(settings.Explore))
}
