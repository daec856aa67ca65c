# Records GaussianMixture, with several starts or from given parameters, and the scores of its labels, for
# sklearn_mixture_test.go: a case to a line, every other one of whole numbers. The kept cases are from scikit-learn 1.9.0.
#
#   python3 mixtures.py CASES LARGEST_N > mixtures.jsonl
import json
import sys
import warnings

import numpy as np
from sklearn import metrics
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore")


def groups(rows):
    return ";".join(",".join(repr(float(value)) for value in np.ravel(row)) for row in rows)


for case in range(int(sys.argv[1])):
    draw = np.random.RandomState(case)
    n, dims, k = draw.randint(20, int(sys.argv[2])), draw.randint(1, 4), int(draw.randint(2, 5))
    truth = draw.randint(3, size=n)
    x = np.einsum("ni,nij->nj", draw.randn(n, dims), draw.randn(3, dims, dims)[truth]) + 2 * draw.randn(3, dims)[truth]
    x = (10 * x).round(0 if case % 2 else 3)
    kind = ["full", "diag", "spherical", "tied"][case // 4 % 4]
    if case // 2 % 2:
        means, weights = x[draw.choice(n, k, replace=False)] + draw.randint(-2, 3, (k, dims)), draw.dirichlet([5] * k)
        roots = draw.randint(-9, 10, (k, dims, dims))
        matrices = roots @ roots.swapaxes(1, 2) + 20 * np.eye(dims)
        diagonals = matrices.diagonal(axis1=1, axis2=2)
        given = dict(full=matrices, diag=diagonals, spherical=diagonals[:, 0], tied=matrices[0])[kind]
        precisions = np.linalg.inv(given) if kind in ("full", "tied") else 1 / given
        start = dict(means_init=means, weights_init=weights, precisions_init=precisions)
        flags = ["--centers=" + groups(means), "--weights=" + groups([weights]), "--variances=" + groups(given)]
    else:
        start = dict(n_init=int(draw.randint(2, 11)), random_state=int(draw.randint(2**31)))
        flags = [f"-k={k}", f"--nstart={start['n_init']}", f"--seed={start['random_state']}"]
    fit = GaussianMixture(k, covariance_type=kind, **start).fit(x)
    labels = fit.predict(x)
    homogeneity, completeness, v_measure = metrics.homogeneity_completeness_v_measure(truth, labels)
    rows = [[f"v{j}" for j in range(dims)] + ["class"]] + [[f"{v:.10g}" for v in row] + ["abc"[g]] for row, g in zip(x, truth)]
    print(json.dumps(dict(
        flags=flags + ["--covariance=" + kind], csv="\n".join(map(",".join, rows)), cluster=(labels + 1).tolist(),
        iter=fit.n_iter_, bic=fit.bic(x), aic=fit.aic(x),
        truth=dict(homogeneity=homogeneity, completeness=completeness, v_measure=v_measure,
                   ami=metrics.adjusted_mutual_info_score(truth, labels)),
        first=[np.linalg.norm(x[0] - fit.means_[labels[0]]),
               metrics.silhouette_samples(x, labels)[0] if len(set(labels)) > 1 else None, *fit.predict_proba(x)[0]],
    ), separators=(",", ":")))
