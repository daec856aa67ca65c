package tree

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// linkageNames is what hclust in R and linkage in SciPy call a linkage.
type linkageNames struct{ r, scipy string }

var scriptLinkages = map[engine.Linkage]linkageNames{
	engine.WardLinkage:     {"ward.D2", "ward"},
	engine.CompleteLinkage: {"complete", "complete"},
	engine.AverageLinkage:  {"average", "average"},
	engine.SingleLinkage:   {"single", "single"},
}

// callNames returns the names that a call needs, or the reason why neither language can repeat the fit.
func callNames(f analysis.Fit) (linkageNames, script.Metric, error) {
	linkage, linkageErr := script.Lookup(scriptLinkages, settings.Linkage, f.Settings.Linkage)
	metric, err := script.MetricOf(f)
	if f.Problem.Data.Rows() < 2 {
		err = errors.New("neither R nor SciPy builds a tree of one row: give two or more")
	}
	return linkage, metric, cmp.Or(err, linkageErr)
}

// InR calls hclust and cutree.
func (Method) InR(f analysis.Fit) ([]string, error) {
	linkage, metric, err := callNames(f)
	if err != nil {
		return nil, err
	}
	cut := fmt.Sprintf("k = %d", len(f.Result.Sizes))
	if f.Settings.Height > 0 {
		cut = "h = " + text.Exact(f.Settings.Height)
	}
	return []string{
		fmt.Sprintf("tree <- hclust(%s, method = %q)  # plot(tree) draws it", metric.RDist(), linkage.r),
		fmt.Sprintf("fit <- cutree(tree, %s)", cut),
		"fit",
	}, nil
}

// InPython calls SciPy's linkage and fcluster.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	linkage, metric, err := callNames(f)
	if err != nil {
		return nil, err
	}
	lines := []string{"from scipy.cluster.hierarchy import fcluster, linkage"}
	distances, cut := "x", fmt.Sprintf(`%d, criterion="maxclust"`, len(f.Result.Sizes))
	if f.Problem.IsGiven() {
		distances = "squareform(x)"
	} else if f.Settings.Distance != engine.Euclidean {
		distances = fmt.Sprintf("pdist(x, %q)", metric.SciPy)
		lines = append(lines, "from scipy.spatial.distance import pdist")
	}
	if f.Settings.Height > 0 {
		cut = text.Exact(f.Settings.Height) + `, criterion="distance"`
	}
	return append(lines,
		"# Where distances tie, SciPy may take another pair first than R and kstep do.",
		fmt.Sprintf("tree = linkage(%s, method=%q)", distances, linkage.scipy),
		fmt.Sprintf("fit = fcluster(tree, %s)", cut),
		"print(fit)  # SciPy numbers the clusters in another order",
	), nil
}
