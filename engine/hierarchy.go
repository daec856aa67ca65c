package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/hierarchy"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/internal/num"
)

// Linkage says how far apart two clusters are, under [Hierarchical].
type Linkage string

// The linkages. Ward's is R's ward.D2, and squares whatever distance it is given; ward.D does not. Centroid
// and median are SciPy's, and need Euclidean distances. Divisive is R's diana, which splits from the top down.
const (
	WardLinkage     Linkage = Linkage(hierarchy.Ward)
	CompleteLinkage Linkage = Linkage(hierarchy.Complete)
	AverageLinkage  Linkage = Linkage(hierarchy.Average)
	SingleLinkage   Linkage = Linkage(hierarchy.Single)
	WardDLinkage    Linkage = Linkage(hierarchy.WardD)
	WeightedLinkage Linkage = Linkage(hierarchy.Weighted)
	CentroidLinkage Linkage = Linkage(hierarchy.Centroid)
	MedianLinkage   Linkage = Linkage(hierarchy.Median)
	DivisiveLinkage Linkage = Linkage(hierarchy.Divisive)
)

var linkages = registry[Linkage, hierarchy.Linkage]{
	{WardLinkage, hierarchy.Ward, "merge the two clusters that raise the within SS least"},
	{CompleteLinkage, hierarchy.Complete, "two clusters are as far apart as their farthest points"},
	{AverageLinkage, hierarchy.Average, "two clusters are as far apart as their points are on average"},
	{SingleLinkage, hierarchy.Single, "two clusters are as far apart as their nearest points"},
	{WardDLinkage, hierarchy.WardD, "clusters are measured by Ward's formula, on distances that are not squared"},
	{WeightedLinkage, hierarchy.Weighted, "a merger is as far away as its two parts on average, whatever their sizes"},
	{CentroidLinkage, hierarchy.Centroid, "two clusters are as far apart as their means"},
	{MedianLinkage, hierarchy.Median, "clusters are as far apart as their centres, each halfway between its two parts"},
	{DivisiveLinkage, hierarchy.Divisive, "the most remote point leaves, and those nearer to the leavers follow"},
}

// Linkages lists the linkages, the default first.
func Linkages() []Linkage { return linkages.names() }

// Summary says in a line how the linkage measures. It is empty for an unknown name.
func (l Linkage) Summary() string { return linkages.find(l).summary }

func (c Config) hierarchical() method.Method { return c.treeMethod() }

func (c Config) treeMethod() hierarchy.Method {
	return hierarchy.Method{
		Linkage: linkages.orDefault(c.Linkage), Height: c.Height, MaxK: MaxK, Distance: string(c.Distance),
		Power: c.Distance.searchPower(), Sklearn: programs.orDefault(c.Like).scipyTrees,
	}
}

func (c Config) checkHierarchy() error {
	if c.Height < 0 || !num.Finite(c.Height) {
		return fmt.Errorf("the height is %v: use a finite number above 0", c.Height)
	}
	measured := c.Distance != Euclidean && c.Distance != Given
	if c.Method == Hierarchical && linkages.orDefault(c.Linkage).NeedsEuclidean() && measured {
		return fmt.Errorf("%s linkage measures between the clusters' centres, so it needs euclidean distance, not %s: "+
			"use that, or the linkage average", c.Linkage, c.Distance)
	}
	return checkChoice("linkage", cmp.Or(c.Linkage, WardLinkage), Linkages())
}

// ClusterDistances returns the table of distances between the clusters that [Tree.Clusters] lists for c.K, by the
// linkage and the distance of c. It takes at most 5,000 rows.
func ClusterDistances(ctx context.Context, d *Data, c Config) ([][]float64, error) {
	k := c.K
	c.Method, c.K = Hierarchical, 1
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	if k < 1 || k > d.Rows() {
		return nil, fmt.Errorf("k is %d: use k from 1 to %d", k, d.Rows())
	}
	return c.withDefaults().treeMethod().TableAt(ctx, p.Task, k)
}

// Round is one choice in the split of a cluster, under [DivisiveLinkage].
type Round = clustering.Round

// SplitRounds shows how [DivisiveLinkage] splits a cluster of some of the data's rows.
func (d Distance) SplitRounds(data *Data, rows []int) ([]Round, error) {
	p, err := Config{Method: Hierarchical, K: 1, Distance: d}.plan(data)
	if err != nil {
		return nil, err
	}
	return hierarchy.Rounds(p.Pairs(), slices.Sorted(slices.Values(rows))), nil
}

// Cophenetic is the correlation between the distances of all pairs of rows and the heights at which the data's tree
// joins them. It is NaN if either never varies. Its time grows with the square of the rows.
func (d Distance) Cophenetic(ctx context.Context, data *Data, tree Tree) (float64, error) {
	p, err := Config{Method: Hierarchical, K: 1, Distance: d}.plan(data)
	if err != nil {
		return 0, err
	}
	return hierarchy.Cophenetic(ctx, p.Pairs(), tree)
}
