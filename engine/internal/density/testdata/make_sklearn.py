"""Writes sklearn.json: scikit-learn's DBSCAN on small random tables. Made with scikit-learn 1.2.1.

    python3 make_sklearn.py [CASES] > sklearn.json
"""
import json
import sys

import numpy as np
from scipy.spatial.distance import cdist
from sklearn.cluster import DBSCAN

random = np.random.default_rng(1)
cases = []
for i in range(int(sys.argv[1]) if len(sys.argv) > 1 else 36):
    metric = ["euclidean", "manhattan", "precomputed"][i % 3]
    rows, dims = int(random.integers(12, 30 if metric == "precomputed" else 120)), int(random.integers(1, 5))
    centres = random.uniform(0, 4, (3, dims))
    # One decimal makes repeats, and many pairs that are exactly eps apart on paper.
    points = np.round(centres[random.integers(0, 3, rows)] + random.normal(0, 0.35, (rows, dims)), 1 if i % 4 else 3)
    eps, least = int(random.integers(1, 3 + 2 * dims)) / 10, int(random.integers(1, 8))
    if metric == "precomputed":
        points = np.round(cdist(points, points), 1)
    fit = DBSCAN(eps=eps, min_samples=least, metric=metric).fit(points)
    cases.append({"metric": metric, "columns": points.T.tolist(), "eps": eps, "minPoints": least,
                  "labels": fit.labels_.tolist(), "cores": fit.core_sample_indices_.tolist()})
print("[\n" + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "\n]")
