package tree

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/text"
)

func callObstacle(f analysis.Fit) error {
	if f.Problem.Data.Rows() < 2 {
		return errors.New("neither R nor SciPy builds a tree of one row: give two or more")
	}
	return nil
}

// InR calls hclust and cutree.
func (Method) InR(f analysis.Fit) ([]string, error) {
	if err := callObstacle(f); err != nil {
		return nil, err
	}
	s := f.Settings
	distances, method, cut := "dist(x)", string(s.Linkage), fmt.Sprintf("k = %d", len(f.Result.Sizes))
	if s.Distance == engine.Manhattan {
		distances = `dist(x, method = "manhattan")`
	} else if f.Problem.IsGiven() {
		distances = "x"
	}
	if s.Linkage == engine.WardLinkage {
		method = "ward.D2"
	}
	if s.Height > 0 {
		cut = "h = " + text.Exact(s.Height)
	}
	return []string{
		fmt.Sprintf("tree <- hclust(%s, method = %s)  # plot(tree) draws it", distances, script.RString(method)),
		fmt.Sprintf("fit <- cutree(tree, %s)", cut),
		"fit",
	}, nil
}

// InPython calls SciPy's linkage and fcluster.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	if err := callObstacle(f); err != nil {
		return nil, err
	}
	s := f.Settings
	lines := []string{"from scipy.cluster.hierarchy import fcluster, linkage"}
	distances, cut := "x", fmt.Sprintf(`%d, criterion="maxclust"`, len(f.Result.Sizes))
	if s.Distance == engine.Manhattan {
		distances = `pdist(x, "cityblock")`
		lines = append(lines, "from scipy.spatial.distance import pdist")
	} else if f.Problem.IsGiven() {
		distances = "squareform(x)"
	}
	if s.Height > 0 {
		cut = text.Exact(s.Height) + `, criterion="distance"`
	}
	return append(lines,
		"# Where distances tie, SciPy may take another pair first than R and kstep do.",
		fmt.Sprintf("tree = linkage(%s, method=%q)", distances, s.Linkage),
		fmt.Sprintf("fit = fcluster(tree, %s)", cut),
		"print(fit)  # SciPy numbers the clusters in another order",
	), nil
}
