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

// linkageNames is what hclust in R, linkage in SciPy and AgglomerativeClustering call a linkage, if they have it.
type linkageNames struct{ r, scipy, sklearn string }

var scriptLinkages = map[engine.Linkage]linkageNames{
	engine.WardLinkage:     {"ward.D2", "ward", "ward"},
	engine.CompleteLinkage: {"complete", "complete", "complete"},
	engine.AverageLinkage:  {"average", "average", "average"},
	engine.SingleLinkage:   {"single", "single", "single"},
	engine.WardDLinkage:    {r: "ward.D", scipy: "ward"}, // of the roots of the distances
	engine.WeightedLinkage: {r: "mcquitty", scipy: "weighted"},
	engine.CentroidLinkage: {r: "centroid", scipy: "centroid"},
	engine.MedianLinkage:   {r: "median", scipy: "median"},
	engine.DivisiveLinkage: {},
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

// InR calls hclust or diana, and cutree.
func (Method) InR(f analysis.Fit) (lines []string, err error) {
	linkage, metric, err := callNames(f)
	if err != nil {
		return nil, err
	}
	s, cut := f.Settings, fmt.Sprintf("k = %d", len(f.Result.Sizes))
	if s.LikeSklearn() {
		lines = append(lines,
			"# R numbers the clusters otherwise than scikit-learn and kstep, and may break ties otherwise.")
	}
	if s.Height > 0 {
		cut = "h = " + text.Exact(s.Height)
	}
	tree := fmt.Sprintf("hclust(%s, method = %q)", metric.RDist(), linkage.r)
	switch {
	case s.Linkage == engine.DivisiveLinkage:
		tree = fmt.Sprintf("as.hclust(cluster::diana(%s))", metric.RDist())
	case canInvert(s.Linkage):
		tree = fmt.Sprintf("hclust(%s^2, method = %q)", metric.RDist(), linkage.r)
	}
	lines = append(lines, "tree <- "+tree+"  # plot(tree) draws it")
	if canInvert(s.Linkage) {
		lines = append(lines, "tree$height <- sqrt(tree$height)")
		if s.Height > 0 { // cutree refuses a height where there are inversions
			cut = fmt.Sprintf("k = 1 + sum(cummax(tree$height) > %s)", text.Exact(s.Height))
		}
	}
	return append(lines, fmt.Sprintf("fit <- cutree(tree, %s)", cut), "fit"), nil
}

// InPython calls SciPy's linkage and fcluster, or scikit-learn if the fit follows that.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	linkage, metric, err := callNames(f)
	s, k := f.Settings, len(f.Result.Sizes)
	switch {
	case err != nil:
		return nil, err
	case linkage.scipy == "":
		return nil, errors.New("neither SciPy nor scikit-learn has divisive clustering: write the R code instead")
	case s.LikeSklearn() && linkage.sklearn != "" && s.Distance != engine.Geo && // whose arcs only SciPy is given
		(s.Linkage != engine.WardLinkage || s.Distance == engine.Euclidean):
		return []string{
			"from sklearn.cluster import AgglomerativeClustering",
			fmt.Sprintf("fit = AgglomerativeClustering(n_clusters=%d, linkage=%q, metric=%q).fit_predict(x) + 1",
				k, linkage.sklearn, metric.Sklearn),
			"print(fit)  # numbered from 1, as in kstep",
		}, nil
	}
	lines, distances := []string{"from scipy.cluster.hierarchy import fcluster, linkage"}, metric.PythonDist()
	if s.Distance == engine.Euclidean && s.Linkage != engine.WardDLinkage {
		distances = "x" // which linkage measures itself
	}
	if !s.LikeSklearn() {
		lines = append(lines, "# Where distances tie, SciPy may take another pair first than R and kstep do.")
	}
	if s.Linkage == engine.WardDLinkage {
		lines = append(lines, fmt.Sprintf(`tree = linkage(%s ** 0.5, method="ward")`, distances),
			"tree[:, 2] **= 2  # SciPy's ward squares the distances, and ward.D does not")
	} else {
		lines = append(lines, fmt.Sprintf("tree = linkage(%s, method=%q)", distances, linkage.scipy))
	}
	cut := fmt.Sprintf(`%d, criterion="maxclust"`, k)
	if s.Height > 0 {
		cut = text.Exact(s.Height) + `, criterion="distance"`
	} else if canInvert(s.Linkage) { // maxclust goes by the heights, and may give fewer clusters at an inversion
		cut = fmt.Sprintf(`%d, criterion="maxclust_monocrit", monocrit=[float(i) for i in range(len(tree))]`, k)
	}
	return append(lines, "fit = fcluster(tree, "+cut+")",
		"print(fit)  # SciPy numbers the clusters in another order"), nil
}
