package advice

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
)

// outcome is the clusters that a recipe gives.
type outcome struct {
	*engine.Result
	columns             [][]float64
	clarity, shallowest float64
}

// agreement is the adjusted Rand index of the clusters with some labels, which are below count.
func (o *outcome) agreement(labels []int32, count int) float64 {
	return engine.Agree(o.Labels, labels, len(o.Sizes), count).ARI
}

// follows reports whether the clusters are just the values of a column.
func (o *outcome) follows(column []float64) bool {
	values := slices.Compact(slices.Sorted(slices.Values(column)))
	if len(values) > mostCodes {
		return false
	}
	labels := make([]int32, len(column))
	for row, value := range column {
		labels[row] = int32(slices.Index(values, value))
	}
	return o.agreement(labels, len(values)) >= sameFrom
}

// hasLoneColumn reports whether some column is correlated with no other, by more than chance explains.
func hasLoneColumn(columns [][]float64) bool {
	const standardErrors = 2.5
	limit := standardErrors / math.Sqrt(float64(len(columns[0])))
	for j, column := range columns {
		related := func(other []float64) bool { return math.Abs(stat.Correlation(column, other, nil)) > limit }
		if !slices.ContainsFunc(columns[:j], related) && !slices.ContainsFunc(columns[j+1:], related) {
			return true
		}
	}
	return false
}

// clarity grades how far the rows thin out between clusters: 1 if every two are parted by an empty stretch, and about
// 0 if they are slices of one crowd. Unlike a sum of squares, it can be compared between two scalings of the columns.
// It sums the depth of the valley over all pairs of rows in different clusters, and divides by the number of such pairs
// that clusters of one size would have. So setting a few strays apart earns little.
// It also returns the depth of the shallowest valley.
func clarity(columns [][]float64, r *engine.Result) (grade, shallowest float64) {
	k, points := len(r.Centers), make([][][]float64, len(r.Centers))
	for row, point := range smoothed(columns) {
		points[r.Labels[row]] = append(points[r.Labels[row]], point)
	}
	depths := make([][]float64, k)
	for a := range depths {
		depths[a] = make([]float64, k)
		for b := range a {
			depths[a][b] = valleyDepth(slices.Concat(points[a], points[b]), r.Centers[a], r.Centers[b])
			depths[b][a] = depths[a][b]
		}
	}
	// Two clusters are no more apart than the shallowest way between them, which may lead through others.
	for via := range k {
		for a := range k {
			for b := range k {
				if a != via && b != via {
					depths[a][b] = min(depths[a][b], max(depths[a][via], depths[via][b]))
				}
			}
		}
	}
	sum, shallowest := 0.0, 1.0
	for a := range k {
		for b := range a {
			sum += float64(float64(r.Sizes[a]*r.Sizes[b]) * depths[a][b])
			shallowest = min(shallowest, depths[a][b])
		}
	}
	rows := float64(len(r.Labels))
	return sum / (rows * rows * float64(k-1) / float64(2*k)), shallowest
}

// valleyDepth lays points along the line through two centres. It returns 1 less the ratio of the density halfway to
// that at the thinner centre, or 0 if it is no thinner there.
func valleyDepth(points [][]float64, from, to []float64) float64 {
	const reach = 0.3 // of the triangular kernel, where the centres are 1 apart
	direction := slices.Clone(to)
	num.AddScaled(direction, -1, from)
	start, squared := num.Dot(from, direction), num.Dot(direction, direction)
	if squared == 0 {
		return 0
	}
	density := [3]float64{1, 1, 1} // as if one more point lay at each place, so that a few are no evidence
	for _, point := range points {
		along := (num.Dot(point, direction) - start) / squared
		for i := range density {
			density[i] += max(0, 1-math.Abs(along-float64(float64(i)/2))/reach)
		}
	}
	return max(0, 1-density[1]/min(density[0], density[2]))
}

// smoothed returns the rows, with each value spread evenly over its column's smallest step. Otherwise the steps of a
// flag or a rating would pass for valleys.
func smoothed(columns [][]float64) [][]float64 {
	random, points := rand.New(rand.NewPCG(1, 1)), make([][]float64, len(columns[0]))
	for _, column := range columns {
		values, step := slices.Compact(slices.Sorted(slices.Values(column))), 0.0
		for i, value := range values[1:] {
			if i == 0 || value-values[i] < step {
				step = value - values[i]
			}
		}
		if len(values) == 2 { // two indicators of one category differ along a diagonal, where one step leaves a valley
			step *= 2
		}
		for row, value := range column {
			points[row] = append(points[row], value+float64(step*(float64(random.Float64())-0.5)))
		}
	}
	return points
}
