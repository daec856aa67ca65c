# Records KMeans and DBSCAN of scikit-learn for peers_test.go, one fit to a line. Every other case is of whole numbers.
# The kept cases are from 1.9.0.
#
#   OMP_NUM_THREADS=1 python3 peers.py 40 40 > peers_sklearn.jsonl    # cases, most rows
import json
import sys
import warnings

del sys.path[0]  # or sklearn.py would be taken for the package
import numpy as np
from sklearn.cluster import DBSCAN, KMeans

warnings.simplefilter("ignore")
for case in range(int(sys.argv[1])):
    draw = np.random.RandomState(case)
    n, dims, decimals = draw.randint(12, int(sys.argv[2])), draw.choice([1, 2, 2, 3, 4, 9]), [0, 1, 0, 4][case % 4]
    x = (2 * draw.randn(n, dims) + 4 * draw.randn(4, dims)[draw.randint(4, size=n)]).round(decimals)
    config = dict(Like="sklearn")
    if case % 5 == 4:
        x = x[: draw.choice([10, n])]  # it measures a few rows in another way
        config.update(Method="dbscan", Eps=draw.choice([0.5, 1, 2, 13**0.5, 5]), MinPoints=draw.randint(2, 7))
        fit, iterations = DBSCAN(config["Eps"], min_samples=config["MinPoints"]).fit(x), 0
    else:
        k, init = min(draw.randint(2, 7), len(np.unique(x, axis=0))), draw.choice(["k-means++", "k-means++", "random"])
        config.update(K=k, Seed=case, Starts=int(draw.choice([1, 10])), Stop="relative", Tol=1e-4)
        config["Init"] = "random-points" if init == "random" else "kmeans++"
        fit = KMeans(k, init=init, n_init=config["Starts"], random_state=case).fit(x)
        iterations = fit.n_iter_
    record = dict(config=config, decimals=decimals, columns=x.T.tolist(), labels=fit.labels_.tolist(), iter=iterations)
    print(json.dumps(record, separators=(",", ":")))
