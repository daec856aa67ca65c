package hierarchy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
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
)

// build makes the tree of all merges.
func build(
	ctx context.Context, pairs metric.Pairs, linkage Linkage, workers int, meter *parallel.Meter,
) (*clustering.Tree, error) {
	if err := checkRows(pairs.Data.Rows(), linkage, pairs.Distance, pairs.Data.Given != nil); err != nil {
		return nil, err
	}
	path := withoutTable
	if pairs.Data.Rows() <= plainRows || needsTable(linkage, pairs.Distance, pairs.Data.Given != nil) {
		path = withTable
	}
	links, err := path(ctx, pairs, linkage, workers, meter)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(links, func(link clustering.Link) bool { return !num.Finite(link.Height) }) {
		return nil, errors.New("the distances between clusters overflow: use larger units")
	}
	return new(clustering.NewTree(links)), nil
}

func needsTable(linkage Linkage, distance metric.Distance, isGiven bool) bool {
	_, euclidean := distance.(metric.Euclidean)
	return isGiven || (linkage != Single && (linkage != Ward || !euclidean))
}

// CheckRows implements method.Limited.
func (m Method) CheckRows(rows, _ int, distance metric.Distance) error {
	return checkRows(rows, m.Linkage, distance, false)
}

func checkRows(rows int, linkage Linkage, distance metric.Distance, isGiven bool) error {
	refusal := &method.TooManyRowsError{Sample: tableRows}
	switch {
	case rows > tableRows && needsTable(linkage, distance, isGiven):
		refusal.Reason = fmt.Sprintf("%s linkage keeps the distance between every two rows here, "+
			"so it takes at most %d rows, and the data has %d", linkage, tableRows, rows)
	case rows > mostRows:
		refusal.Reason = fmt.Sprintf("the time of %s linkage grows with the square of the rows, "+
			"so it takes at most %d, and the data has %d", linkage, mostRows, rows)
	default:
		return nil
	}
	if rows <= mostRows && !needsTable(Ward, distance, isGiven) {
		refusal.Whole = "--linkage ward"
	}
	return refusal
}

func withTable(
	ctx context.Context, pairs metric.Pairs, linkage Linkage, workers int, meter *parallel.Meter,
) ([]clustering.Link, error) {
	t, err := newTable(ctx, pairs, linkage == Ward, workers)
	if err != nil {
		return nil, err
	}
	links, err := agglomerate(ctx, t, linkage, 1, meter)
	if linkage == Ward {
		takeRoots(links)
	}
	return links, err
}

func withoutTable(
	ctx context.Context, pairs metric.Pairs, linkage Linkage, workers int, meter *parallel.Meter,
) (links []clustering.Link, err error) {
	if linkage == Ward {
		links, err = wardChain(ctx, pairs.Data, meter)
	} else {
		links, err = spanningTree(ctx, pairs, workers, meter)
	}
	slices.SortStableFunc(links, func(a, b clustering.Link) int { return cmp.Compare(a.Height, b.Height) })
	takeRoots(links)
	return links, err
}

func takeRoots(links []clustering.Link) {
	for i := range links {
		links[i].Height = math.Sqrt(links[i].Height)
	}
}

// share is the fraction of the work that is done when so many clusters are left. A merge takes time in proportion to
// the number of clusters, so the work that is left goes with its square.
func share(clusters, rows int) float64 {
	left := float64(clusters) / float64(rows)
	return 1 - float64(left*left)
}

// TableAt returns the distances between the last k clusters, in the order of their first rows.
func TableAt(ctx context.Context, pairs metric.Pairs, linkage Linkage, k int) ([][]float64, error) {
	if rows := pairs.Data.Rows(); rows > plainRows {
		return nil, fmt.Errorf("the table of distances is worked out for at most %d rows, and the data has %d: use a sample", plainRows, rows)
	}
	t, err := newTable(ctx, pairs, linkage == Ward, 1)
	if err != nil {
		return nil, err
	}
	if _, err := agglomerate(ctx, t, linkage, k, nil); err != nil {
		return nil, err
	}
	distances := points.NewMatrix(k, k)
	for i, a := range t.clusters {
		for j, b := range t.clusters[:i] {
			distance := t.later[b][a-b-1]
			if linkage == Ward {
				distance = math.Sqrt(distance)
			}
			distances[i][j], distances[j][i] = distance, distance
		}
	}
	return distances, nil
}
