# Records fits of scikit-learn's KMeans for sklearn_test.go, one to a line. The kept cases are from 1.2.1.
#
#   python3 sklearn.py CASES LARGEST_N > sklearn.jsonl
#
# For 1.3 and later, the start is drawn here by NumPy's weighted choice, as those versions draw it, and given as init.
import json
import sys
import warnings

del sys.path[0]  # or this file would be taken for the package
import numpy as np
from sklearn.cluster import KMeans

warnings.simplefilter("ignore")
for case in range(int(sys.argv[1])):
    draw = np.random.RandomState(case)
    n, dims, k = draw.randint(12, int(sys.argv[2])), draw.randint(1, 5), int(draw.randint(1, 8))
    x = (draw.randn(n, dims) + 2 * draw.randn(4, dims)[draw.randint(4, size=n)]).round(6)
    settings = dict(
        like=draw.choice(["sklearn-1.2", "sklearn-1.2", "sklearn-1.2", "sklearn-1.3"]), init=draw.choice(["k-means++", "random"]),
        seed=int(draw.randint(2**31)), starts=int(draw.choice([1, 1, 10])),
        tol=draw.choice([1e-4, 1e-4, 0.05, 0]), maxIter=int(draw.choice([300, 300, 300, 2])),
    )
    init = settings["init"]
    if settings["like"] == "sklearn-1.3":
        settings.update(init="random", starts=1)
        init = x[np.random.RandomState(settings["seed"]).choice(n, k, replace=False, p=np.ones(n) / n)]
    fit = KMeans(k, init=init, n_init=settings["starts"], random_state=settings["seed"], tol=settings["tol"], max_iter=settings["maxIter"]).fit(x)
    print(json.dumps(dict(
        settings, columns=x.T.tolist(), labels=fit.labels_.tolist(), centers=fit.cluster_centers_.tolist(), inertia=fit.inertia_, iter=fit.n_iter_,
    ), separators=(",", ":")))
