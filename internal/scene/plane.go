// Package scene turns a frame of a run into the scene that the terminal and the pictures both draw.
package scene

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Plane is where the rows are drawn: along two columns or principal components, or by t-SNE. It is safe to share.
type Plane struct {
	Problem *analysis.Problem
	// Across and Up name the columns on the axes or, in another view, those to go back to. With one column they are
	// equal. X and Y are their numbers among the fitted columns, and -1 for one that is not fitted.
	Across, Up string
	X, Y       int

	Layout   *engine.Layout // nil unless the plane is drawn by t-SNE
	Settling *Settling      // nil unless the plane stands in for a layout that is not finished

	pca                  *datasets.Projection
	cloud                *plot.Cloud
	ofRows, inDegrees    bool
	seam                 *float64 // the longitude at the left of a map; nil unless longitude is across
	xLabel, yLabel, note string
	last                 atomic.Pointer[remembered]
}

// NewPlane resolves the settings x, y, pca and tsne.
func NewPlane(ctx context.Context, problem *analysis.Problem, s settings.Settings) (*Plane, error) {
	plane, err := BeginPlane(ctx, problem, s)
	if err != nil {
		return nil, err
	}
	return plane.Settled(ctx)
}

// BeginPlane is NewPlane without the wait for t-SNE: it returns the plane that is drawn without it, which is Settling.
func BeginPlane(ctx context.Context, problem *analysis.Problem, s settings.Settings) (*Plane, error) {
	x, y, err := chooseAxes(problem, s)
	if err != nil {
		return nil, err
	}
	plane := &Plane{Problem: problem, Across: x.name, Up: y.name, X: x.fitted, Y: y.fitted}
	if s.TSNE {
		plane.Settling = &Settling{plane, s.Distance, s.Seed}
	}
	matrix := problem.Matrix
	switch {
	case len(matrix.Columns) == 1 && x.fitted == 0 && y.fitted == 0:
		plane.cloud, plane.xLabel = plot.NewCloud(x.values, nil), x.label
	case len(matrix.Columns) > 1 && WantsPCA(s, len(matrix.Columns)):
		pca, err := matrix.PCA(ctx)
		if err != nil {
			return nil, err
		}
		plane.pca, plane.cloud = pca, plot.NewCloud(pca.X, pca.Y)
		plane.xLabel = "PC1 (" + text.Percent(pca.Explained[0]) + ")"
		plane.yLabel = "PC2 (" + text.Percent(pca.Explained[1]) + " of the variance)"
	default:
		plane.cloud = plot.NewCloud(x.values, y.values).Named(x.namer, y.namer)
		plane.xLabel, plane.yLabel = x.label, y.label
		if plane.ofRows = x.fitted < 0 || y.fitted < 0; plane.ofRows {
			plane.note = gapsNote(plane.cloud)
		} else if problem.Preparation.Space.Globe != nil {
			plane.drawPlaces(x, y)
		}
	}
	for j, gap := range problem.Preparation.Space.Gaps {
		if !plane.ofRows && (plane.IsPCA() || j == x.fitted || j == y.fitted) && slices.Contains(matrix.Columns[j], gap) {
			plane.note = "gaps drawn at the mean"
		}
	}
	if problem.IsGiven() {
		plane.xLabel, plane.yLabel = "classical scaling", "keeps "+problem.Kept()+" of the distances"
		if len(matrix.Columns) == 1 {
			plane.xLabel, plane.yLabel = "classical scaling, "+problem.Kept(), ""
		}
	}
	return plane, nil
}

// Plain draws the first two columns of a problem that a method has made, under their bare names.
func Plain(problem *analysis.Problem) *Plane {
	names, columns := problem.Matrix.Names, problem.Matrix.Columns
	plane := &Plane{Problem: problem, cloud: plot.NewCloud(columns[0], nil), xLabel: names[0]}
	if len(columns) > 1 {
		plane.Y, plane.cloud, plane.yLabel = 1, plot.NewCloud(columns[0], columns[1]), names[1]
	}
	return plane
}

// SamePlane reports whether two states choose the same axes.
func SamePlane(a, b settings.Settings) bool {
	if a.TSNE != b.TSNE || a.TSNE && (a.Seed != b.Seed || a.Distance != b.Distance) {
		return false
	}
	return a.X == b.X && a.Y == b.Y && a.Value(settings.PCA) == b.Value(settings.PCA)
}

// WantsPCA reports whether a state draws so many fitted columns by their principal components.
func WantsPCA(s settings.Settings, dims int) bool {
	if s.Plan.Components > 0 || s.Distance == engine.Geo {
		return false // the columns are the components already, or a map
	}
	if s.Given(settings.PCA) {
		return s.PCA
	}
	return dims > 2 && s.X == "" && s.Y == ""
}

func chooseAxes(problem *analysis.Problem, s settings.Settings) (x, y axis, err error) {
	first, second := fittedAxis(problem, 0), fittedAxis(problem, min(1, problem.Data.Dims()-1))
	if globe := problem.Preparation.Space.Globe; globe != nil && globe.Latitude == 0 {
		first, second = second, first
	}
	x, y = first, second
	if s.X != "" {
		if x, err = findAxis(problem, s.X); err != nil {
			return x, y, fmt.Errorf("%s: %w", settings.X, err)
		}
	}
	if s.Y != "" {
		if y, err = findAxis(problem, s.Y); err != nil {
			return x, y, fmt.Errorf("%s: %w", settings.Y, err)
		}
	}
	// An axis that was left to us steps aside for the one that was asked for.
	switch {
	case x.name != y.name:
	case s.Y == "":
		y = first
	case s.X == "":
		x = second
	}
	return x, y, nil
}

// gapsNote counts the rows that lack a value on an axis, or is "".
func gapsNote(cloud *plot.Cloud) string {
	gaps := 0
	for row := range cloud.Rows() {
		if !cloud.At(row).Finite() {
			gaps++
		}
	}
	if gaps == 0 {
		return ""
	}
	return text.Count(gaps, "gap") + " not drawn"
}

func columnLabel(problem *analysis.Problem, column int) string {
	name, preparation := problem.Matrix.Names[column], problem.Preparation
	if components := preparation.Components; components != nil {
		return name + " (" + text.Percent(components.Explained[column]) + ")"
	}
	c, steps := preparation.Columns[column], []string(nil)
	if c.Clipped > 0 {
		steps = append(steps, "clipped")
	}
	if c.Log {
		name = "log(1 + " + name + ")"
	}
	if scale := map[datasets.Scale]string{datasets.ScaleZ: "z-score", datasets.ScaleRange: "0 to 1"}[preparation.Scaling.Scale]; scale != "" && !c.Spared {
		steps = append(steps, scale)
	}
	if preparation.Space.KeepsShapeAlone() {
		steps = append(steps, "rows of length 1")
	}
	if steps == nil {
		return name
	}
	return name + " (" + strings.Join(steps, ", ") + ")"
}

// IsPCA reports whether the axes are principal components.
func (p *Plane) IsPCA() bool { return p.pca != nil }

// Loadings returns the weight of each fitted column in the two axes. It needs IsPCA.
func (p *Plane) Loadings() (x, y []float64) { return p.pca.Loadings() }

// IsWhole reports whether the axes are all the fitted columns, so that what looks nearest is nearest.
func (p *Plane) IsWhole() bool {
	dims, onlyPairs := p.Problem.Data.Dims(), p.Problem.IsGiven() || p.Problem.Preparation.Space.Distance == engine.Gower
	return !p.IsPCA() && !p.ofRows && !onlyPairs && (dims == 1 || (dims == 2 && p.X != p.Y))
}

// PlacesOnlyRows reports whether the rows have places, but no other point of the fitted space has. That is so under
// t-SNE, and along a column that is not fitted.
func (p *Plane) PlacesOnlyRows() bool { return p.ofRows }

var nowhere = plot.Point{X: math.NaN(), Y: math.NaN()}

// Project returns where a point of the fitted space is drawn, which is NaN if the plane PlacesOnlyRows.
func (p *Plane) Project(point []float64) plot.Point {
	switch {
	case p.ofRows:
		return nowhere
	case p.IsPCA():
		x, y := p.pca.Project(point)
		return plot.Point{X: x, Y: y}
	case len(point) == 1:
		return plot.Point{X: point[0]}
	case p.inDegrees:
		point = p.degrees(point)
	}
	return plot.Point{X: point[p.X], Y: point[p.Y]}
}

// Row returns where a fitted row is drawn.
func (p *Plane) Row(row int) plot.Point { return p.cloud.At(row) }

// ProjectAll is Project for a list.
func (p *Plane) ProjectAll(points [][]float64) []plot.Point {
	drawn := make([]plot.Point, len(points))
	for i, point := range points {
		drawn[i] = p.Project(point)
	}
	return drawn
}

// Lift is the inverse of Project. It needs IsWhole.
func (p *Plane) Lift(at plot.Point) []float64 {
	point := make([]float64, p.Problem.Data.Dims())
	point[p.Y] = at.Y
	point[p.X] = at.X
	return point
}

type remembered struct{ key, value any }

// Remember computes a part of a drawing, unless the plane's last call had the same key. The screen is redrawn far
// more often than the frame changes, so that saves passes over the rows. Each type of key goes with one type of value.
func Remember[K comparable, V any](p *Plane, key K, compute func() V) V {
	if last := p.last.Load(); last != nil && last.key == any(key) {
		return last.value.(V)
	}
	value := compute()
	p.last.Store(&remembered{key, value})
	return value
}
