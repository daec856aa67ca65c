package mixture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/num/eigen"
	"github.com/kstep/kstep/internal/script"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Both languages are given the mixture that EM starts from, so that neither has to repeat the k-means fit.

const firstMixtureComment = "# EM starts from the weights, means and covariances that it began with in kstep."

func callObstacle(f analysis.Fit) error {
	m := f.Result.EM.Mixture
	switch {
	case f.Settings.ToCenters() != engine.Euclidean:
		return script.Unknown(settings.Distance, f.Settings.Distance)
	case len(m.Weights)*len(m.Means[0])*len(m.Means[0]) > script.MostInline:
		return errors.New("the covariances that EM starts from are too many to write out: " +
			"fit fewer columns, or components")
	case slices.Min(m.Weights)*float64(len(f.Result.Labels)) < 1e-6:
		return errors.New("a component has no points, which other programs treat in other ways: lower k")
	}
	return nil
}

// flatCovariances returns every component's whole covariance matrix, one after the other.
func flatCovariances(m *engine.Mixture) (values []float64) {
	for cluster, mean := range m.Means {
		for i := range mean {
			for j := range mean {
				values = append(values, m.Between(cluster, i, j))
			}
		}
	}
	return values
}

// InPython calls scikit-learn's GaussianMixture.
func (Method) InPython(f analysis.Fit) ([]string, error) {
	s, first := f.Settings, f.Result.EM.First
	precisions, err := pythonPrecisions(s.Covariance, first)
	if err := cmp.Or(err, callObstacle(f)); err != nil {
		return nil, err
	}
	if slices.ContainsFunc([]*engine.Mixture{first, f.Result.EM.Mixture}, singularToRounding) {
		remedy := "exclude one of them"
		if first.Ridge == nil {
			remedy = "set scale to z"
		}
		return nil, errors.New("some columns depend on each other, and are so large that GaussianMixture " +
			"would find a covariance singular: " + remedy)
	}
	k, dims := len(first.Weights), len(first.Means[0])
	call := fmt.Sprintf("GaussianMixture(%d, covariance_type=%q, tol=%s, max_iter=%d",
		k, s.Covariance, text.Exact(s.Tol), s.MaxIter)
	lines := []string{
		"from sklearn.mixture import GaussianMixture",
		"x = np.asarray(x, dtype=float)  # on whole numbers, some versions give a wrong BIC",
	}
	// GaussianMixture starts from runs of KMeans with its defaults, so random_state repeats only such starts.
	part := s.KMeansPart()
	usual := s.LikeSklearn() && part.Init != engine.RandomPoints &&
		!s.Given(settings.Stop) && s.Algorithm == engine.Lloyd
	starts := ""
	if part.Starts > 1 {
		starts = fmt.Sprintf("n_init=%d, ", part.Starts)
	}
	if versions := kmeans.SklearnSeedComment(part); versions != "" && usual {
		lines = append(lines, fmt.Sprintf("# %s, %srandom_state=%d)", call, starts, s.Seed), versions)
	}
	lines = append(lines,
		firstMixtureComment,
		"weights = "+script.PythonList(first.Weights),
		fmt.Sprintf("means = np.reshape(%s, (%d, %d))", script.PythonList(slices.Concat(first.Means...)), k, dims),
		"precisions = "+precisions,
	)
	fit := "fit = " + call + ",\n    weights_init=weights, means_init=means, precisions_init=precisions).fit(x)"
	if first.Ridge == nil {
		return append(lines, fit,
			`print(fit.predict(x), fit.weights_, fit.means_, fit.score(x) * len(x), fit.bic(x), fit.n_iter_, sep="\n")`), nil
	}
	return append(lines,
		"# GaussianMixture adds 1e-6 to every variance. In these units, that is what kstep adds.",
		"unit = np.sqrt(np.array("+script.PythonList(first.Ridge)+") / 1e-6)",
		"x, means, precisions = x / unit, means / unit, precisions * "+pythonSquaredUnits[s.Covariance],
		fit,
		"shift = len(x) * np.log(unit).sum()  # what the units add to the log-likelihood",
		"loglik, bic = fit.score(x) * len(x) - shift, fit.bic(x) + 2 * shift",
		`print(fit.predict(x), fit.weights_, fit.means_ * unit, loglik, bic, fit.n_iter_, sep="\n")`,
	), nil
}

// pythonSquaredUnits is the code for the products of the columns' units, in the shape of one covariance.
var pythonSquaredUnits = map[engine.Covariance]string{
	engine.CovarianceFull: "np.outer(unit, unit)", engine.CovarianceTied: "np.outer(unit, unit)",
	engine.CovarianceDiagonal: "unit**2", engine.CovarianceSpherical: "unit[0]**2",
}

// singularToRounding reports whether rounding swallows the ridge that keeps a covariance invertible. The sign of that
// is a correlation matrix with an eigenvalue next to 0. kstep then adds more, and scikit-learn does not.
func singularToRounding(m *engine.Mixture) bool {
	dims := len(m.Means[0])
	return slices.ContainsFunc(m.Collapsed, func(c int) bool {
		correlations := make([][]float64, dims)
		for i := range dims {
			for j := range dims {
				spread := math.Sqrt(m.Between(c, i, i) * m.Between(c, j, j))
				correlations[i] = append(correlations[i], m.Between(c, i, j)/spread)
			}
		}
		pairs, err := eigen.Largest(context.Background(), correlations, dims)
		return err != nil || pairs[dims-1].Value < 1e-12
	})
}

// pythonPrecisions returns the code for the inverses of the covariances, in the shape that GaussianMixture takes.
func pythonPrecisions(covariance engine.Covariance, m *engine.Mixture) (string, error) {
	// The inverse of a nearly singular matrix comes out asymmetric, and GaussianMixture would refuse it.
	const symmetric = "\nprecisions = (precisions + precisions.swapaxes(-1, -2)) / 2  # symmetric, despite rounding"
	k, dims := len(m.Weights), len(m.Means[0])
	switch covariance {
	case engine.CovarianceFull:
		values := script.PythonList(flatCovariances(m))
		return fmt.Sprintf("np.linalg.inv(np.reshape(%s, (%d, %d, %[3]d)))", values, k, dims) + symmetric, nil
	case engine.CovarianceTied:
		values := script.PythonList(m.Covariances[0])
		return fmt.Sprintf("np.linalg.inv(np.reshape(%s, (%d, %[2]d)))", values, dims) + symmetric, nil
	case engine.CovarianceDiagonal:
		values := script.PythonList(slices.Concat(m.Covariances...))
		return fmt.Sprintf("1 / np.reshape(%s, (%d, %d))", values, k, dims), nil
	case engine.CovarianceSpherical:
		variances := script.Joined(m.Covariances, func(variances []float64) string { return text.Exact(variances[0]) })
		return "1 / np.array([" + script.Wrapped(variances) + "])", nil
	}
	return "", script.Unknown(settings.Covariance, covariance)
}

func rCallObstacle(f analysis.Fit) error {
	if fault(f.Problem, f.Result.EM.Mixture) != "" || f.Result.EM.First.Collapsed != nil {
		return errors.New("mclust in R adds nothing to the variances, and this fit depends on what kstep adds: use the Python call")
	}
	return callObstacle(f)
}

var mclustModels = map[engine.Covariance]string{
	engine.CovarianceFull: "VVV", engine.CovarianceDiagonal: "VVI",
	engine.CovarianceSpherical: "VII", engine.CovarianceTied: "EEE",
}

// InR calls me in the package mclust.
func (Method) InR(f analysis.Fit) ([]string, error) {
	model, err := script.Lookup(mclustModels, settings.Covariance, f.Settings.Covariance)
	if err := cmp.Or(err, rCallObstacle(f)); err != nil {
		return nil, err
	}
	first := f.Result.EM.First
	k, dims := len(first.Weights), len(first.Means[0])
	if dims == 1 { // in one dimension, mclust has only V and E: variances that vary, or are equal
		model = model[:1]
	}
	return []string{
		"library(mclust)",
		firstMixtureComment,
		"weights <- " + script.RVector(first.Weights),
		fmt.Sprintf("means <- matrix(%s, ncol = %d)", script.RVector(slices.Concat(first.Means...)), k),
		fmt.Sprintf("covariances <- array(%s, c(%d, %[2]d, %d))", script.RVector(flatCovariances(first)), dims, k),
		fmt.Sprintf("z <- sapply(1:%d, function(j) {", k),
		"    s <- as.matrix(covariances[, , j])",
		"    log(weights[j]) - (determinant(s)$modulus + mahalanobis(x, means[, j], s)) / 2",
		"})",
		"z <- exp(z - apply(z, 1, max))",
		"# mclust stops by another rule, so it is told the iterations. " +
			"It adds nothing to the variances, so last digits differ.",
		fmt.Sprintf("fit <- me(as.matrix(x), %s, z / rowSums(z), control = emControl(tol = 0, itmax = %d))",
			script.RString(model), f.Result.Iterations),
		"list(cluster = map(fit$z), weights = fit$parameters$pro, means = fit$parameters$mean, loglik = fit$loglik)",
	}, nil
}
