package separation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/pca"
)

// space is the rows, or a sample of them, in a few dimensions.
type space struct {
	points  [][]float64
	labels  []int32
	members [][]int     // the points of each cluster
	centers [][]float64 // their means
	nearest [][]float64 // for each cluster that has been asked about, every point's distance from it
	stepped bool        // some values were spread over their steps
}

func newSpace(ctx context.Context, problem *analysis.Problem, labels []int32, k int, seed int32) (*space, error) {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	rows := sample(random, len(labels), problem.Data.Dims())
	s := &space{members: make([][]int, k), centers: make([][]float64, k), nearest: make([][]float64, k)}
	var axes [][]float64
	var err error
	if count := dimensions(len(rows), k); problem.IsGiven() {
		axes, err = pca.FirstCoordinates(ctx, givenDistances(problem, rows), count)
	} else {
		axes, s.stepped = spreadColumns(random, problem.Matrix.Columns, rows, problem.Preparation.HasLogs())
		axes, err = leadingComponents(ctx, axes, count)
	}
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		point := make([]float64, len(axes))
		for j, axis := range axes {
			point[j] = axis[i]
		}
		s.points, s.labels = append(s.points, point), append(s.labels, labels[row])
		if label := labels[row]; label != engine.NoCluster {
			s.members[label] = append(s.members[label], i)
		}
	}
	for cluster, members := range s.members {
		s.centers[cluster] = make([]float64, len(axes))
		for _, i := range members {
			num.AddScaled(s.centers[cluster], 1/float64(len(members)), s.points[i])
		}
	}
	return s, nil
}

func (s *space) size(cluster int) int { return len(s.members[cluster]) }

// sample lists all rows, or of large data one at random from each equal stretch.
func sample(random *rand.Rand, rows, columns int) []int {
	const mostRows, fewestRows, mostValues = 4000, 500, 1_000_000
	drawn := make([]int, min(rows, mostRows, max(mostValues/columns, fewestRows)))
	for i := range drawn {
		from, to := i*rows/len(drawn), (i+1)*rows/len(drawn)
		drawn[i] = from + random.IntN(to-from)
	}
	return drawn
}

// dimensions is how many axes the rows are seen in. Where there are few rows for each column, clustering one crowd
// leaves a gap along the line between the centres, since it can choose that line from so many. The leading principal
// components are chosen without the labels, so a few of them leave it no such freedom. k centres need k − 1.
func dimensions(rows, k int) int {
	const rowsForEach, most = 40, 12
	return min(max(rows/rowsForEach, k-1, 2), most, rows)
}

func leadingComponents(ctx context.Context, columns [][]float64, count int) ([][]float64, error) {
	if len(columns) <= count {
		return columns, nil
	}
	components, err := pca.Approximate(ctx, columns, count)
	if err != nil {
		return nil, err
	}
	return components.Scores(ctx, columns)
}

func givenDistances(problem *analysis.Problem, rows []int) [][]float64 {
	distances := make([][]float64, len(rows))
	for i, row := range rows {
		distances[i] = make([]float64, len(rows))
		for j, other := range rows {
			distances[i][j] = problem.Between(engine.Given, row, other)
		}
	}
	return distances
}

// spreadColumns copies some rows of the columns, and spreads their repeated values. It reports whether a column had
// so few values that this matters.
func spreadColumns(random *rand.Rand, columns [][]float64, rows []int, logged bool) (spread [][]float64, stepped bool) {
	const fewValues = 10
	for _, column := range columns {
		values := make([]float64, len(rows))
		for i, row := range rows {
			values[i] = column[row]
		}
		distinct := spreadRepeats(random, values, logged)
		spread, stepped = append(spread, values), stepped || distinct > 1 && distinct <= min(fewValues, len(rows)/2)
	}
	return spread, stepped
}

// spreadRepeats moves each repeated value to a random place in its bar of a histogram, so that the step from 0 to 1,
// or from one whole number to the next, is no gap. A bar reaches half-way to the next value, but no farther than the
// step on its other side, or than the median step, which leaves a real gap open. Logs make the steps uneven, so for
// them the median does not count. It returns the number of distinct values.
func spreadRepeats(random *rand.Rand, values []float64, logged bool) int {
	sorted := slices.Sorted(slices.Values(values))
	distinct := slices.Compact(slices.Clone(sorted))
	if len(distinct) == 1 || len(distinct) == len(values) {
		return len(distinct)
	}
	farthest := math.Inf(1)
	if !logged {
		farthest = medianStep(distinct)
	}
	for i, value := range values {
		if first, _ := slices.BinarySearch(sorted, value); first+1 == len(sorted) || sorted[first+1] != value {
			continue
		}
		at, _ := slices.BinarySearch(distinct, value)
		below, above := value-distinct[max(at-1, 0)], distinct[min(at+1, len(distinct)-1)]-value
		if below == 0 || above == 0 { // the first and the last bar are as wide on their open side
			below, above = max(below, above), max(below, above)
		}
		below, above = min(below/2, above, farthest), min(above/2, below, farthest)
		values[i] += float64(random.Float64()*(below+above)) - below
	}
	return len(distinct)
}

// medianStep is the lower median of the differences between neighbours among two or more sorted values.
func medianStep(sorted []float64) float64 {
	steps := make([]float64, len(sorted)-1)
	for i := range steps {
		steps[i] = sorted[i+1] - sorted[i]
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}
