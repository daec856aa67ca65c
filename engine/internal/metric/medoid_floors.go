package metric

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/points"
)

// floors holds a lower bound on each member's sum of distances to the others.
type floors struct {
	distance Distance
	columns  [][]float64
	of       []float64
	weights  []float64 // of the last tangent: each distance's slope along its chord, over that chord
	open     []int     // the members that are neither measured nor ruled out
	credit   int       // the members that tangents have ruled out, less what those tangents cost
	wait     int       // the members to measure before the next curve
}

const (
	// rounding is far more than the relative error of a sum or a floor.
	rounding = 1e-9
	// vanishing is more than any distance that is lost, or loses precision, when it is squared.
	vanishing = 1e-150
	// In up to fewColumns, tangents alone rule the members out quickly.
	fewColumns = 3
	// tangentCost is about how many members can be measured in the time of one tangent.
	tangentCost = 6
)

func newFloors(ctx context.Context, distance Distance, columns [][]float64) *floors {
	const worthBounding = 256 // members
	m := len(columns[0])
	f := &floors{distance, columns, make([]float64, m), nil, make([]int, m), 2 * tangentCost, 2 * tangentCost}
	for i := range f.open {
		f.open[i] = i
	}
	switch straight := distance == (Euclidean{}); {
	case m < worthBounding:
	case IsCityBlocks(distance) || straight && len(columns) == 1:
		for j := 0; j < len(columns) && ctx.Err() == nil; j++ {
			f.addDifferences(columns[j])
		}
	case straight && len(columns) > fewColumns && m > len(columns):
		f.curve(ctx, points.Read(make([]float64, len(columns)), columns, 0), false)
	}
	return f
}

// addDifferences adds each member's sum of absolute differences in one column. In sorted order, the gap between two
// neighbours counts once for each member on the other side of it.
func (f *floors) addDifferences(column []float64) {
	order := Order(column)
	var below, above float64
	for i, j := 1, len(order)-2; j >= 0; i, j = i+1, j-1 {
		below += float64(float64(i) * (column[order[i]] - column[order[i-1]]))
		above += float64(float64(i) * (column[order[j+1]] - column[order[j]]))
		f.of[order[i]] += below
		f.of[order[j]] += above
	}
}

// areUseless reports whether the distance is one for which all floors stay at 0.
func (f *floors) areUseless() bool {
	_, onSphere := f.distance.(Sphere)
	return !onSphere && f.distance != (Euclidean{}) && !IsCityBlocks(f.distance)
}

func (f *floors) lowest() int {
	if f.areUseless() {
		return f.open[0]
	}
	return slices.MinFunc(f.open, func(a, b int) int { return cmp.Compare(f.of[a], f.of[b]) })
}

// learn takes a member's distances to all the others, and rules out those that must exceed least.
func (f *floors) learn(ctx context.Context, point, distances []float64, least float64) {
	ceiling := float64(least*(1+rounding)) + float64(float64(len(distances))*vanishing)
	ruleOut := func() int {
		before := len(f.open)
		f.open = slices.DeleteFunc(f.open, func(i int) bool { return f.of[i] > ceiling })
		return before - len(f.open)
	}
	ruleOut()
	_, onSphere := f.distance.(Sphere)
	straight, curveCost := f.distance == (Euclidean{}), len(point)+8*tangentCost
	if len(f.open) > 2*tangentCost && (onSphere && IsUnit(point) || straight && f.credit > 0) {
		f.tangent(point, distances)
		f.credit += ruleOut() - tangentCost
	}
	if f.wait--; straight && len(point) > fewColumns && f.wait < 0 && len(f.open) > 4*curveCost {
		f.curve(ctx, slices.Clone(point), true)
		if f.wait = 0; ruleOut() < curveCost {
			f.wait = 4 * curveCost
		}
	}
}

// tangent raises the floors to the tangent plane at a point. The sum is convex, so it lies nowhere below that plane.
func (f *floors) tangent(point, distances []float64) {
	var sum, bend float64
	sphere, onSphere := f.distance.(Sphere)
	if f.weights == nil {
		f.weights = make([]float64, len(distances))
	}
	weights := f.weights
	for i, distance := range distances {
		switch {
		case onSphere && sphere.Radius == 0:
			// This distance is half a squared chord, so the sum of m of them is m such distances above its plane.
			weights[i], bend = 1, float64(len(distances))
		case distance < vanishing || onSphere && distance > 3.14*sphere.Radius: // where there is no slope to trust
			weights[i], distance = 0, 0
		case onSphere:
			weights[i] = sphere.Radius / math.Sin(distance/sphere.Radius)
		default:
			weights[i] = 1 / distance
		}
		sum += distance
	}
	for k, rise := range f.rises(point, f.gradient(point, weights)) {
		i := f.open[k]
		f.of[i] = max(f.of[i], float64(sum*(1-rounding))+rise+float64(bend*distances[i]))
	}
}

// gradient is the weighted sum of point - member.
func (f *floors) gradient(point, weights []float64) []float64 {
	gradient := make([]float64, len(point))
	for j, column := range f.columns {
		var sum float64
		for i, value := range column[:len(weights)] {
			sum += float64(weights[i] * (point[j] - value))
		}
		gradient[j] = sum
	}
	return gradient
}

// rises returns gradient·(member - point) for each open member.
func (f *floors) rises(point, gradient []float64) []float64 {
	rises := make([]float64, len(f.open))
	for j, column := range f.columns {
		slope, origin := gradient[j], point[j]
		for k, i := range f.open {
			rises[k] += float64(slope * (column[i] - origin))
		}
	}
	return rises
}
