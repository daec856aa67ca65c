// Package scene turns a frame of a run into the scene that the terminal and the pictures both draw.
package scene

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Plane is the two directions of the fitted space that are drawn. It is safe to share.
type Plane struct {
	Problem *analysis.Problem
	// X and Y are fitted columns. In the PCA view they are the columns to go back to. With one column they are equal.
	X, Y int

	pca            *datasets.Projection
	cloud          *plot.Cloud
	xLabel, yLabel string
	last           atomic.Pointer[remembered]
}

// NewPlane resolves the settings x, y and pca.
func NewPlane(ctx context.Context, problem *analysis.Problem, s settings.Settings) (*Plane, error) {
	plane := &Plane{Problem: problem}
	if err := plane.chooseColumns(s); err != nil {
		return nil, err
	}
	matrix := problem.Matrix
	switch {
	case len(matrix.Columns) == 1:
		plane.cloud, plane.xLabel = plot.NewCloud(matrix.Columns[0], nil), plane.columnLabel(0)
	case WantsPCA(s, len(matrix.Columns)):
		pca, err := matrix.PCA(ctx)
		if err != nil {
			return nil, err
		}
		plane.pca, plane.cloud = pca, plot.NewCloud(pca.X, pca.Y)
		plane.xLabel = "PC1 (" + text.Percent(pca.Explained[0]) + ")"
		plane.yLabel = "PC2 (" + text.Percent(pca.Explained[1]) + " of the variance)"
	default:
		plane.cloud = plot.NewCloud(matrix.Columns[plane.X], matrix.Columns[plane.Y])
		plane.xLabel, plane.yLabel = plane.columnLabel(plane.X), plane.columnLabel(plane.Y)
	}
	if problem.IsGiven() {
		plane.xLabel, plane.yLabel = "classical scaling", "keeps "+problem.Kept()+" of the distances"
		if len(matrix.Columns) == 1 {
			plane.xLabel, plane.yLabel = "classical scaling, "+problem.Kept(), ""
		}
	}
	return plane, nil
}

// SamePlane reports whether two states choose the same axes.
func SamePlane(a, b settings.Settings) bool {
	return a.X == b.X && a.Y == b.Y && a.Value(settings.PCA) == b.Value(settings.PCA)
}

// WantsPCA reports whether a state draws so many fitted columns by their principal components.
func WantsPCA(s settings.Settings, dims int) bool {
	if s.Plan.Components > 0 {
		return false // the columns are the components already
	}
	if s.Given(settings.PCA) {
		return s.PCA
	}
	return dims > 2 && s.X == "" && s.Y == ""
}

func (p *Plane) chooseColumns(s settings.Settings) (err error) {
	p.X, err = p.fittedColumn(settings.X, s.X, 0)
	if err != nil {
		return err
	}
	p.Y, err = p.fittedColumn(settings.Y, s.Y, min(1, p.Problem.Data.Dims()-1))
	if err != nil {
		return err
	}
	// An axis that was left to us steps aside for the one that was asked for.
	switch {
	case p.X != p.Y || p.Problem.Data.Dims() == 1:
	case s.Y == "":
		p.Y = 0
	case s.X == "":
		p.X = 1
	}
	return nil
}

func (p *Plane) fittedColumn(axis settings.Name, typed string, otherwise int) (int, error) {
	if typed == "" {
		return otherwise, nil
	}
	names, preparation := p.Problem.Matrix.Names, p.Problem.Preparation
	if column := slices.Index(names, typed); column >= 0 {
		return column, nil
	}
	if preparation.Components != nil {
		return 0, fmt.Errorf("%s: the components are fitted, not %q: choose from %s", axis, typed, text.ShortList(names))
	}
	tableColumn, err := p.Problem.Table.Find(typed)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", axis, err)
	}
	column := slices.Index(p.Problem.Matrix.TableColumns, tableColumn)
	if column < 0 {
		remedy := "choose from " + text.ShortList(names)
		if p.Problem.Table.Columns[tableColumn].Kind == datasets.Number {
			remedy = "add it to columns, or " + remedy
		}
		return 0, fmt.Errorf("%s: %q is not fitted, so the centroids have no place along it: %s", axis, typed, remedy)
	}
	return column, nil
}

func (p *Plane) columnLabel(column int) string {
	name, preparation := p.Problem.Matrix.Names[column], p.Problem.Preparation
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
	dims := p.Problem.Data.Dims()
	return !p.IsPCA() && !p.Problem.IsGiven() && (dims == 1 || (dims == 2 && p.X != p.Y))
}

// Project returns where a point of the fitted space is drawn.
func (p *Plane) Project(point []float64) plot.Point {
	switch {
	case p.IsPCA():
		x, y := p.pca.Project(point)
		return plot.Point{X: x, Y: y}
	case len(point) == 1:
		return plot.Point{X: point[0]}
	}
	return plot.Point{X: point[p.X], Y: point[p.Y]}
}

// Row returns where a fitted row is drawn.
func (p *Plane) Row(row int) plot.Point { return p.Project(p.Problem.Data.Row(row)) }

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
