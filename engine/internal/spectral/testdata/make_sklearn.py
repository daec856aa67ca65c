"""Writes cases with scikit-learn's answers: python make_sklearn.py COUNT ROWS > sklearn.json

A case is clear if scikit-learn finds the same groups from three seeds, and its graph has no more pieces than k.
The file here has the clear ones of 12 cases of up to 120 rows, from scikit-learn 1.9.0. To try others, replace it.
"""
import json
import sys
import warnings

import numpy as np
from scipy.sparse.csgraph import connected_components, laplacian
from sklearn.cluster import SpectralClustering
from sklearn.datasets import make_blobs, make_circles, make_moons
from sklearn.metrics import adjusted_rand_score

warnings.simplefilter("ignore")
cases = []
for seed in range(int(sys.argv[1])):
    random = np.random.RandomState(seed)
    rows, k, neighbors = random.randint(60, int(sys.argv[2])), 2, int(random.choice([7, 10, 10, 15]))
    if seed % 3 == 0:
        k = random.randint(2, 7)
        x, _ = make_blobs(rows, random.randint(2, 6), centers=k, cluster_std=random.uniform(0.5, 2.5), random_state=seed)
    elif seed % 3 == 1:
        x, _ = make_moons(rows, noise=random.uniform(0.03, 0.12), random_state=seed)
    else:
        x, _ = make_circles(rows, noise=random.uniform(0.03, 0.1), factor=random.uniform(0.2, 0.5), random_state=seed)
    x = x.round(5)
    fits = [
        SpectralClustering(k, affinity="nearest_neighbors", n_neighbors=neighbors, random_state=state).fit(x)
        for state in range(3)
    ]
    graph = fits[0].affinity_matrix_
    if connected_components(graph)[0] > k or any(adjusted_rand_score(fits[0].labels_, f.labels_) < 1 for f in fits):
        continue
    values = np.linalg.eigvalsh(laplacian(graph.toarray(), normed=True))[:k]
    cases.append(json.dumps(
        {"neighbors": neighbors, "columns": x.T.tolist(), "labels": fits[0].labels_.tolist(), "values": values.tolist()},
        separators=(",", ":")))
print("[\n" + ",\n".join(cases) + "\n]")
