# Writes cases for the tests, as hclust.R does: python sklearn_trees.py 56 16 > sklearn.jsonl
# The linkages that scikit-learn lacks are SciPy's, with a cut by height.
import json
import sys

import numpy as np
from scipy.cluster.hierarchy import cophenet, fcluster, linkage
from scipy.spatial.distance import pdist
from sklearn.cluster import AgglomerativeClustering

random = np.random.default_rng(1)
for case in range(int(sys.argv[1])):
    name = ["ward", "complete", "average", "single", "weighted", "centroid", "median"][case % 7]
    distance = "euclidean" if name in ("ward", "centroid", "median") or case // 14 % 2 == 0 else "manhattan"
    n, p = int(random.integers(4, int(sys.argv[2]) + 1)), random.integers(1, 5)
    whole = case // 7 % 2 == 0
    x = random.integers(0, random.integers(3, 11), (n, p)) * 1.0 if whole else random.normal(size=(n, p)).round(2)
    d = pdist(x, "cityblock" if distance == "manhattan" else distance)
    tree = linkage(d, name)
    want = {"sklearn": True, "linkage": name, "distance": distance, "columns": x.T.tolist()}
    want["cophenetic"] = cophenet(tree, d)[0] if np.ptp(tree[:, 2]) > 0 else None
    if case % 7 < 4:
        k = int(random.integers(1, min(n, 12) + 1))
        fit = AgglomerativeClustering(k, linkage=name, metric=distance, compute_distances=True).fit(x)
        children, heights = fit.children_, fit.distances_
        want |= {"k": k, "cluster": (fit.labels_ + 1).tolist()}
    else:
        children, heights = tree[:, :2].astype(int), tree[:, 2]
        height = random.choice(heights)
        want |= {"height": height, "k": int(fcluster(tree, height, "distance").max())}
    want |= {"heights": heights.tolist(), "merge": np.where(children < n, -children - 1, children - n + 1).tolist()}
    print(json.dumps(want, separators=(",", ":")))
