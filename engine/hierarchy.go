package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/internal/hierarchy"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/internal/num"
)

// Linkage says how far apart two clusters are, under [Hierarchical].
type Linkage string

// The linkages. Ward's is R's ward.D2, and squares whatever distance it is given.
const (
	WardLinkage     Linkage = Linkage(hierarchy.Ward)
	CompleteLinkage Linkage = Linkage(hierarchy.Complete)
	AverageLinkage  Linkage = Linkage(hierarchy.Average)
	SingleLinkage   Linkage = Linkage(hierarchy.Single)
)

var linkages = registry[Linkage, hierarchy.Linkage]{
	{WardLinkage, hierarchy.Ward, "merge the two clusters that raise the within SS least"},
	{CompleteLinkage, hierarchy.Complete, "two clusters are as far apart as their farthest points"},
	{AverageLinkage, hierarchy.Average, "two clusters are as far apart as their points are on average"},
	{SingleLinkage, hierarchy.Single, "two clusters are as far apart as their nearest points"},
}

// Linkages lists the linkages, the default first.
func Linkages() []Linkage { return linkages.names() }

// Summary says in a line how the linkage measures. It is empty for an unknown name.
func (l Linkage) Summary() string { return linkages.find(l).summary }

func (c Config) hierarchical() method.Method {
	return hierarchy.Method{Linkage: linkages.orDefault(c.Linkage), Height: c.Height, MaxK: MaxK, Distance: string(c.Distance)}
}

func (c Config) checkHierarchy() error {
	if c.Height < 0 || !num.Finite(c.Height) {
		return fmt.Errorf("the height is %v: use a finite number above 0", c.Height)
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
	return hierarchy.TableAt(ctx, p.Pairs(), linkages.orDefault(c.Linkage), k)
}
