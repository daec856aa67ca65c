package role

import (
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
)

func (t Table) truthByName() int {
	best, bestRank := -1, math.MaxInt
	for i := range t.Columns {
		if t.Uses[i] == record.Target && t.formsGroups(i) {
			return i
		}
		if rank := t.classRank(i); rank >= 0 && rank < bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

func (t Table) classRank(i int) int {
	rank := classRank(t.words[i], t.Columns[i].Values == nil)
	if rank < 0 || !t.formsGroups(i) {
		return -1
	}
	return rank
}

// holdsProbabilities reports whether a column is the one that the labels of a mixture have beside their cluster.
func (t Table) holdsProbabilities(i int) bool {
	isCluster := func(w []string) bool { return slices.Equal(w, []string{"cluster"}) }
	return slices.Equal(t.words[i], []string{"probability"}) && t.Columns[i].Min >= 0 && t.Columns[i].Max <= 1 &&
		slices.ContainsFunc(t.words[max(i-1, 0):min(i+2, len(t.words))], isCluster)
}

// holdsClusters reports whether a column is named after a clustering, as "kmeans" and "cluster_k3" are, and numbers
// its groups from -1, 0 or 1 without a gap. "cluster size" and "n_clusters" are measurements.
func (t Table) holdsClusters(i int) bool {
	c, name := &t.Columns[i], t.words[i]
	isNamed := slices.ContainsFunc(name, clusteringWords.has) || clusteringWords.has(strings.Join(name, ""))
	if !isNamed || slices.ContainsFunc(name, quantityWords.ends) || !c.Whole || c.Min < -1 || c.Min > 1 {
		return false
	}
	levels := c.Distinct(mostGroups + 1)
	return levels > 1 && levels < t.Rows && float64(levels) == c.Max-c.Min+1
}

// formsGroups reports whether a column has a few values that repeat, as classes do and names and measurements do not.
func (t Table) formsGroups(i int) bool {
	c, most := &t.Columns[i], mostGroups
	if c.Values != nil {
		most = mostClassCodes
	}
	if c.Date || c.Values != nil && !c.Whole {
		return false
	}
	levels := c.Distinct(most + 1)
	return levels > 1 && levels <= most && (2*levels <= t.Rows || levels <= fewLevels && levels < t.Rows)
}

func (t Table) onlyTextColumn() int {
	isText := func(c column.Data) bool { return c.Values == nil && !c.Date && c.Missing < t.Rows }
	first := slices.IndexFunc(t.Columns, isText)
	if first < 0 || slices.ContainsFunc(t.Columns[first+1:], isText) || !t.formsGroups(first) {
		return -1
	}
	return first
}

// endsInCodes reports whether the last column holds a few small integers, while most others hold fractions. That is
// how many data sets give their classes.
func (t Table) endsInCodes() bool {
	last := len(t.Columns) - 1
	if last < 1 || t.Rows < longTable {
		return false
	}
	c := &t.Columns[last]
	if c.Values == nil || !c.Whole || c.Min < -1 || c.Max > 2*fewLevels || 5*c.Distinct(mostClassCodes) > t.Rows {
		return false
	}
	fractions := 0
	for i := range last {
		if t.Columns[i].Values != nil && !t.Columns[i].Whole {
			fractions++
		}
	}
	return 2*fractions > last
}

// inRuns reports whether all the rows with the same value are next to each other.
func inRuns(c *column.Data) bool {
	return len(slices.Compact(slices.Clone(c.Values))) == c.Distinct(mostClassCodes)
}
