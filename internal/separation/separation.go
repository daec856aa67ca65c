// Package separation finds out whether there are gaps between clusters, and says so in words.
//
// The mean silhouette cannot tell: with many columns all distances grow alike, so it is low even for groups that are
// far apart. Here two clusters are laid along one line, and the rows in the valley between them are counted against
// those on either peak. That takes three steps, each with its file: place the rows (space.go), lay a pair along a line
// (line.go), and test the valley (valley.go).
package separation

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/internal/analysis"
)

const (
	// fewestRows is the size below which a cluster has no density to speak of, and is not tested.
	fewestRows = 5
	// enoughRows is the size from which a clear gap beside a cluster would hardly be missed.
	enoughRows = 25
	// A cluster links two others only if it has at least this share of the rows of the smaller one.
	// Otherwise a few strays would join groups that are far apart.
	bridgeShare = 1.0 / 3
)

// Gaps is what was found between the clusters of one fit. Clusters count from 0.
type Gaps struct {
	// Islands divides the tested clusters into sets. There is a gap between any two sets, and none was found within one.
	Islands [][]int
	// Untested are the clusters that have rows, but too few to test.
	Untested []int
	// Unsure are the clusters that share an island, but have so few rows that a gap beside them could have been missed.
	Unsure []int
	// Thin says that some gap holds a good many rows, and so is only a thinning.
	Thin bool
	// Doubtful says that the rows are too few for the lack of a gap to mean anything.
	Doubtful bool
	// Stepped says that some column has few values, the steps between which were not taken for gaps.
	Stepped bool
	// Sample is how many rows were looked at, or 0 for all.
	Sample int
}

// Measure looks for gaps between the clusters that have these labels and sizes. The same seed gives the same answer.
func Measure(ctx context.Context, problem *analysis.Problem, labels []int32, sizes []int, seed int32) (Gaps, error) {
	s, err := newSpace(ctx, problem, labels, len(sizes), seed)
	if err != nil {
		return Gaps{}, err
	}
	gaps := Gaps{Stepped: s.stepped}
	if len(s.points) < len(labels) {
		gaps.Sample = len(s.points)
	}
	var tested []int
	for cluster, rows := range s.members {
		if len(rows) >= fewestRows {
			tested = append(tested, cluster)
		} else if sizes[cluster] > 0 {
			gaps.Untested = append(gaps.Untested, cluster)
		}
	}
	slices.SortStableFunc(tested, func(a, b int) int { return cmp.Compare(s.size(b), s.size(a)) })
	gaps.Doubtful = len(tested) < 2 || s.size(tested[1]) < enoughRows
	var thin [][2]int
	for i, cluster := range tested {
		if err := ctx.Err(); err != nil {
			return Gaps{}, err
		}
		thin = append(thin, gaps.add(s, cluster, s.neighbors(cluster, tested[:i]))...)
	}
	for _, island := range gaps.Islands {
		slices.Sort(island)
	}
	slices.SortFunc(gaps.Islands, slices.Compare)
	for _, cluster := range slices.Sorted(slices.Values(tested)) {
		if s.size(cluster) < enoughRows && len(gaps.Islands[gaps.islandOf(cluster)]) > 1 {
			gaps.Unsure = append(gaps.Unsure, cluster)
		}
	}
	parted := func(pair [2]int) bool { return gaps.islandOf(pair[0]) != gaps.islandOf(pair[1]) }
	gaps.Thin = slices.ContainsFunc(thin, parted)
	return gaps, nil
}

// add puts a cluster with those of its neighbours from which no gap parts it, or on an island of its own. Clusters come
// largest first, so each island begins with its largest. It returns the pairs between which the rows only thin out.
func (g *Gaps) add(s *space, cluster int, neighbors []int) (thin [][2]int) {
	var islands [][]int
	home := -1
	for _, island := range g.Islands {
		touches := slices.ContainsFunc(island, func(other int) bool {
			if !slices.Contains(neighbors, other) {
				return false
			}
			found := s.between(cluster, other)
			if found == thinning {
				thin = append(thin, [2]int{cluster, other})
			}
			return found == noValley
		})
		switch {
		case touches && home < 0:
			home, islands = len(islands), append(islands, append(island, cluster))
		case touches && float64(s.size(cluster)) >= bridgeShare*float64(s.size(island[0])):
			islands[home] = append(islands[home], island...)
		default:
			islands = append(islands, island)
		}
	}
	if home < 0 {
		islands = append(islands, []int{cluster})
	}
	g.Islands = islands
	return thin
}

func (g *Gaps) islandOf(cluster int) int {
	return slices.IndexFunc(g.Islands, func(island []int) bool { return slices.Contains(island, cluster) })
}
