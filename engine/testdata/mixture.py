# Records fits of scikit-learn's GaussianMixture for mixture_test.go, one to a line. The kept cases are from 1.2.1.
#
#   python3 mixture.py CASES LARGEST_N > mixture.jsonl
import json
import sys
import warnings

del sys.path[0]  # or sklearn.py would be taken for the package
import numpy as np
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore")
for case in range(int(sys.argv[1])):
    draw = np.random.RandomState(case)
    n, dims, k = draw.randint(12, int(sys.argv[2])), draw.randint(1, 5), int(draw.randint(1, 6))
    group = draw.randint(3, size=n)
    x = (np.einsum("ni,nij->nj", draw.randn(n, dims), draw.randn(3, dims, dims)[group]) + 2 * draw.randn(3, dims)[group]).round(5)
    kind, seed = ["full", "diag", "spherical", "tied"][case % 4], int(draw.randint(2**31))
    tol, max_iter = draw.choice([1e-3, 1e-3, 1e-6]), int(draw.choice([100, 100, 100, 3]))
    fit = GaussianMixture(k, covariance_type=kind, random_state=seed, tol=tol, max_iter=max_iter).fit(x)
    covariances = fit.covariances_
    if kind == "spherical":
        covariances = np.repeat(covariances, dims)
    if kind == "tied":
        covariances = np.tile(covariances.ravel(), k)
    print(json.dumps(dict(
        covariance=kind, seed=seed, tol=tol, maxIter=max_iter, columns=x.T.tolist(), labels=fit.predict(x).tolist(),
        iter=fit.n_iter_, converged=bool(fit.converged_), logLik=fit.score(x) * n, bic=fit.bic(x), weights=fit.weights_.tolist(),
        means=fit.means_.ravel().tolist(), covariances=covariances.ravel().tolist(), probabilities=fit.predict_proba(x).max(1)[:5].tolist(),
    ), separators=(",", ":")))
