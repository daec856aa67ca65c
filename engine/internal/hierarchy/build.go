package hierarchy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

const (
	// plainRows is the most rows on which every linkage uses the table, and so breaks ties as R does. That takes 100
	// MB.
	plainRows = 5000
	// tableRows is the most rows for a linkage that needs the table, which then takes 1.6 GB.
	tableRows = 20_000
	// mostRows is the limit without the table, where time still grows with the square of the rows.
	mostRows = 100_000
	// indexRows is the limit of single linkage in so few columns that a k-d tree skips nearly every pair.
	indexRows = 1_000_000
)

var errOverflow = errors.New("the distances between clusters overflow: use larger units")

// build makes the whole tree.
func (m Method) build(
	ctx context.Context, pairs metric.Pairs, workers int, meter *parallel.Meter,
) (*clustering.Tree, error) {
	rows, isGiven := pairs.Data.Rows(), pairs.Data.Given != nil
	if err := m.checkRows(rows, pairs.Data.Dims(), pairs.Distance, isGiven); err != nil {
		return nil, err
	}
	var links []clustering.Link
	var err error
	style := clustering.TreeStyle{TopDown: m.Linkage == Divisive, HeapNumbers: m.Sklearn}
	switch {
	case m.Linkage == Single:
		links, err = m.single(ctx, pairs, workers, meter)
		// scikit-learn leaves given distances to SciPy, which puts the lower number first.
		style.LinkOrder = m.Sklearn && !isGiven
	case rows <= plainRows || (m.Sklearn && rows <= tableRows) || needsTable(m.Linkage, pairs.Distance, isGiven):
		links, err = m.withTable(ctx, pairs, workers, meter)
		style.LinkOrder = style.TopDown
	default:
		links, err = withoutTable(ctx, pairs, m.Linkage, workers, meter)
	}
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(links, func(link clustering.Link) bool { return !num.Finite(link.Height) }) {
		return nil, errOverflow
	}
	return new(clustering.NewTree(links, style)), nil
}

func needsTable(linkage Linkage, distance metric.Distance, isGiven bool) bool {
	_, euclidean := distance.(metric.Euclidean)
	return isGiven || (linkage != Single && (linkage != Ward || !euclidean))
}

// CheckRows implements method.Limited.
func (m Method) CheckRows(rows, dims int, distance metric.Distance) error {
	return m.checkRows(rows, dims, distance, false)
}

func (m Method) checkRows(rows, dims int, distance metric.Distance, isGiven bool) error {
	refusal := &method.TooManyRowsError{Sample: tableRows}
	isIndexed := m.Linkage == Single && knn.UsesTree(m.Power, dims)
	switch {
	case rows > tableRows && needsTable(m.Linkage, distance, isGiven):
		where := ""
		if !needsTable(m.Linkage, metric.Euclidean{}, false) {
			where = " under this distance"
		}
		refusal.Reason = fmt.Sprintf("%s linkage keeps the distance between every two rows%s, "+
			"so it takes at most %d rows, and the data has %d", m.Linkage, where, tableRows, rows)
	case isIndexed && rows > indexRows:
		refusal.Sample = indexRows
		refusal.Reason = fmt.Sprintf("single linkage takes at most %d rows, and the data has %d", indexRows, rows)
	case !isIndexed && rows > mostRows:
		refusal.Reason = fmt.Sprintf("the time of %s linkage grows with the square of the rows here, "+
			"so it takes at most %d, and the data has %d", m.Linkage, mostRows, rows)
	default:
		return nil
	}
	if rows <= mostRows && !needsTable(Ward, distance, isGiven) {
		refusal.Whole = "--linkage ward"
	}
	return refusal
}

func (m Method) withTable(
	ctx context.Context, pairs metric.Pairs, workers int, meter *parallel.Meter,
) ([]clustering.Link, error) {
	t, err := newTable(ctx, pairs, m.rule(), workers)
	switch {
	case err != nil:
		return nil, err
	case m.Linkage == Divisive:
		return divide(ctx, t, meter)
	case !m.Sklearn:
		return agglomerate(ctx, t, meter)
	case m.Linkage.NeedsEuclidean():
		return followQueue(ctx, t, meter)
	default:
		return followChain(ctx, t, meter)
	}
}

func (m Method) rule() rule {
	if distance, ok := scipyFormulas[m.Linkage]; ok && m.Sklearn {
		return rule{distance: distance}
	}
	return rules[m.Linkage]
}

func withoutTable(
	ctx context.Context, pairs metric.Pairs, linkage Linkage, workers int, meter *parallel.Meter,
) (links []clustering.Link, err error) {
	if linkage == Ward {
		links, err = wardChain(ctx, pairs.Data, meter)
	} else {
		links, err = spanningTree(ctx, pairs, workers, meter)
	}
	return unsquared(lowestFirst(links)), err
}

func unsquared(links []clustering.Link) []clustering.Link {
	for i, link := range links {
		links[i].Height = math.Sqrt(link.Height)
	}
	return links
}

// lowestFirst returns links sorted by height, and equal ones in their order.
func lowestFirst(links []clustering.Link) []clustering.Link {
	// Plain integers sort far quicker than links. Each has the leading bits of a height, and then a link's place, which
	// leaves the stable sort next to nothing to do.
	places, keys := uint64(1)<<bits.Len(uint(len(links)))-1, make([]uint64, len(links))
	for i, link := range links {
		keys[i] = math.Float64bits(math.Abs(link.Height))&^places | uint64(i)
	}
	slices.Sort(keys)
	sorted := make([]clustering.Link, len(links))
	for i, key := range keys {
		sorted[i] = links[key&places]
	}
	slices.SortStableFunc(sorted, func(a, b clustering.Link) int { return cmp.Compare(a.Height, b.Height) })
	return sorted
}

// share is the fraction of the work that is done when so many clusters are left. A merge takes time in proportion to
// the number of clusters, so the work that is left goes with its square.
func share(clusters, rows int) float64 {
	left := float64(clusters) / float64(rows)
	return 1 - float64(left*left)
}

// TableAt returns the distances between the last k clusters of the tree, in the order of their first rows.
func (m Method) TableAt(ctx context.Context, task method.Task, k int) ([][]float64, error) {
	if rows := task.Data.Rows(); rows > plainRows {
		return nil, fmt.Errorf("the table of distances is worked out for at most %d rows, and the data has %d: "+
			"use a sample", plainRows, rows)
	}
	if m.Linkage == Divisive {
		return nil, errors.New("divisive clustering measures no distances between clusters: use another linkage")
	}
	tree, err := m.tree(ctx, task)
	if err != nil {
		return nil, err
	}
	t, err := newTable(ctx, task.Pairs(), m.rule(), 1)
	if err != nil {
		return nil, err
	}
	firstRows := upTo(task.Data.Rows()) // by cluster of the tree
	for i := 0; len(t.clusters) > k; i++ {
		a, b := firstRows[tree.Merge(i).Left], firstRows[tree.Merge(i).Right]
		firstRows = append(firstRows, t.merge(min(a, b), max(a, b)).A)
	}
	distances := points.NewMatrix(k, k)
	for i, a := range t.clusters {
		for j, b := range t.clusters[:i] {
			distances[i][j], distances[j][i] = t.height(a, b), t.height(a, b)
		}
	}
	return distances, nil
}
