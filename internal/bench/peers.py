"""Times one peer for the bench command: python peers.py PEER FILE K ITERATIONS REPEATS BUDGET COLUMN...

A peer returns its result under the names of kstep's JSON. One that is not installed prints no time.
"""
import importlib.util
import json
import sys
import time

import numpy
import pandas
import sklearn
import threadpoolctl
from sklearn.cluster import KMeans
from sklearn.mixture import GaussianMixture

faiss, fastcluster = (importlib.util.find_spec(name) and importlib.import_module(name) for name in ("faiss", "fastcluster"))

if sys.argv[1] == "versions":
    cores = {pool.get("architecture") for pool in threadpoolctl.threadpool_info()} - {None}
    print(f"scikit-learn {sklearn.__version__}, pandas {pandas.__version__},",
          f"faiss {faiss.__version__ if faiss else 'missing'}, BLAS kernels for {' and '.join(cores) or 'an unknown core'}")
    sys.exit()

name, path = sys.argv[1:3]
k, iterations, repeats, budget = map(int, sys.argv[3:7])
points = numpy.ascontiguousarray(pandas.read_csv(path)[sys.argv[7:]], dtype=numpy.float64)
single = points.astype(numpy.float32)


def read():
    pandas.read_csv(path)


def k_means(clusters, **settings):
    fit = KMeans(clusters, **settings).fit(points)
    return {"iter": int(fit.n_iter_), "tot_withinss": float(fit.inertia_)}


def from_first_rows(algorithm):
    return k_means(k, init=points[:k], n_init=1, max_iter=iterations, tol=0, algorithm=algorithm)


def each_k():
    for clusters in range(1, k + 1):
        k_means(clusters, n_init=10, random_state=1)


def with_faiss():
    # Without the limit on points, faiss would cluster a sample.
    fit = faiss.Kmeans(single.shape[1], k, niter=iterations, max_points_per_centroid=len(single))
    fit.train(single, init_centroids=single[:k])


def tree(linkage):
    return {"heights": fastcluster.linkage_vector(points, linkage)[:, 2].tolist()}


def mixture():
    return {"iter": int(GaussianMixture(k, tol=0, max_iter=30, random_state=0).fit(points).n_iter_)}


peer = {
    "pandas": read,
    "scikit-learn lloyd": lambda: from_first_rows("lloyd"),
    "scikit-learn elkan": lambda: from_first_rows("elkan"),
    "scikit-learn ten starts": lambda: k_means(k, n_init=10, random_state=1),
    "scikit-learn loop": each_k,
    "scikit-learn mixture": mixture,
    "fastcluster ward": fastcluster and (lambda: tree("ward")),
    "fastcluster single": fastcluster and (lambda: tree("single")),
    "faiss": faiss and with_faiss,
}[name]

times, result = [], None
while peer and len(times) < repeats and sum(times) < budget:
    began = time.perf_counter()
    result = peer()
    times.append(time.perf_counter() - began)
print(json.dumps({"Seconds": min(times, default=0), "Result": result}))
