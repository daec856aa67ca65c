package synthetic

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/numpy"
)

// blobs draws the centres, then each group's normal points in turn, and then the order of the rows.
func blobs(a *arguments, random *numpy.RandomState) (points []point) {
	centers := blobCenters(a, random)
	k, spread := len(centers), a.get("cluster_std", 1)
	if spread.List == nil {
		for range k {
			spread.List = append(spread.List, a.get("cluster_std", 1))
		}
	}
	spreads := a.numbers("cluster_std", spread, k, anySpread)
	for group, size := range a.sizes(k, len(centers[0]), func(rows, group int) int { return (rows + k - 1 - group) / k }) {
		for range size {
			p := point{slices.Clone(centers[group]), group}
			p.blur(spreads[group], random)
			points = append(points, p)
		}
	}
	return shuffled(a, random, points)
}

// blobCenters returns the centres as they are listed, or else draws them from center_box.
func blobCenters(a *arguments, random *numpy.RandomState) (centers [][]float64) {
	const usualGroups, mostGroups = 3, 1000
	l := a.get("centers", float64(cmp.Or(len(a.values["n_samples"].List), usualGroups)))
	if len(l.List) > 0 {
		for _, center := range l.List {
			centers = append(centers, a.numbers("centers", center, cmp.Or(len(l.List[0].List), 2), anyPlace))
		}
		return centers
	}
	box := []float64{-10, 10}
	if given, ok := a.values["center_box"]; ok {
		box = a.numbers("center_box", given, 2, anyPlace)
	}
	dims := int(a.number("n_features", a.get("n_features", 2), limits{1, datasets.MaxColumns - 1, true}))
	for range int(a.number("centers", l, limits{1, mostGroups, true})) {
		center := make([]float64, dims)
		for j := range center {
			center[j] = box[0] + float64((box[1]-box[0])*random.Uniform())
		}
		centers = append(centers, center)
	}
	return centers
}

// moons spreads points evenly over two half circles, from end to end.
func moons(a *arguments, random *numpy.RandomState) []point {
	return twoCurves(a, random, func(group, i, size int) []float64 {
		sin, cos := num.SinCos(180 * float64(i) / float64(max(size-1, 1)))
		if group == 0 {
			return []float64{cos, sin}
		}
		return []float64{1 - cos, 1 - sin - 0.5}
	})
}

// circles spreads points evenly over the unit circle, and over a smaller one inside it.
func circles(a *arguments, random *numpy.RandomState) []point {
	radii := []float64{1, a.number("factor", a.get("factor", 0.8), limits{most: 1})}
	return twoCurves(a, random, func(group, i, size int) []float64 {
		sin, cos := num.SinCos(360 * float64(i) / float64(size))
		return []float64{cos * radii[group], sin * radii[group]}
	})
}

// twoCurves places the points of two groups, draws their order, and only then adds the noise.
func twoCurves(a *arguments, random *numpy.RandomState, place func(group, i, size int) []float64) (points []point) {
	noise := a.number("noise", a.get("noise", 0), anySpread)
	for group, size := range a.sizes(2, 2, func(rows, group int) int { return (rows + group) / 2 }) {
		for i := range size {
			points = append(points, point{place(group, i, size), group})
		}
	}
	points = shuffled(a, random, points)
	for _, p := range points {
		p.blur(noise, random)
	}
	return points
}

// blur adds normal noise of a standard deviation to each coordinate.
func (p point) blur(spread float64, random *numpy.RandomState) {
	for j := range p.at {
		p.at[j] += float64(spread * random.Normal())
	}
}

func shuffled(a *arguments, random *numpy.RandomState, points []point) []point {
	if !a.shuffles() {
		return points
	}
	mixed := make([]point, len(points))
	for i, row := range random.Permutation(len(points)) {
		mixed[i] = points[row]
	}
	return mixed
}
