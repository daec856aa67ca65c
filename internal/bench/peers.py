"""Times one peer for the bench command: python peers.py PEER FILE K ITERATIONS REPEATS BUDGET COLUMN...

A peer returns its result under the names of kstep's JSON. One that is not installed prints no time.
"""
import json
import sys
import time
from importlib import import_module, metadata

import numpy
import pandas
import threadpoolctl
from sklearn import cluster, metrics, mixture

if sys.argv[1] == "versions":
    wanted = {"scikit-learn", "scikit-learn-intelex", "scipy", "pandas", "polars", "mlpack", "kmedoids", "fastcluster", "opentsne"}
    found = {f"{d.name} {d.version}" for d in metadata.distributions() if d.name.lower().replace("_", "-") in wanted}
    cores = {pool.get("architecture") for pool in threadpoolctl.threadpool_info()} - {None}
    print(*sorted(found), f"BLAS kernels for {' and '.join(cores) or 'an unknown core'}", sep=", ")
    sys.exit()

name, path = sys.argv[1:3]
k, iterations, repeats, budget = map(int, sys.argv[3:7])
is_json = path.endswith(".jsonl")


def with_pandas():
    return pandas.read_json(path, lines=True) if is_json else pandas.read_csv(path)


def with_polars():
    polars = import_module("polars")
    return polars.read_ndjson(path) if is_json else polars.read_csv(path)


points = numpy.ascontiguousarray(with_pandas()[sys.argv[7:]], dtype=numpy.float64)


def k_means(clusters, library=cluster, **settings):
    fit = library.KMeans(clusters, **settings).fit(points)
    return {"iter": int(fit.n_iter_), "tot_withinss": float(fit.inertia_)}


def from_first_rows(**settings):
    return k_means(k, init=points[:k], n_init=1, max_iter=iterations, tol=0, **settings)


def intelex():
    return import_module("sklearnex.cluster")


def each_k(library):
    for clusters in range(1, k + 1):
        k_means(clusters, library, n_init=10, random_state=1)


def tree(link, linkage):
    return {"heights": link(points, linkage)[:, 2].tolist()}


def dbscan(library):
    eps = 0.1 if points.shape[1] == 2 else 1.9
    labels = library.DBSCAN(eps=eps, min_samples=10, n_jobs=-1).fit(points).labels_
    return {"k": int(labels.max()) + 1, "noise": int((labels < 0).sum())}


def faster_pam():
    return {"cost": import_module("kmedoids").fasterpam(metrics.pairwise_distances(points), k, random_state=1).loss}


peer = {
    "pandas": with_pandas,
    "polars": with_polars,
    "scikit-learn lloyd": lambda: from_first_rows(algorithm="lloyd"),
    "scikit-learn elkan": lambda: from_first_rows(algorithm="elkan"),
    "intelex lloyd": lambda: from_first_rows(library=intelex()),
    "scikit-learn ten starts": lambda: k_means(k, n_init=10, random_state=1),
    "scikit-learn loop": lambda: each_k(cluster),
    "intelex loop": lambda: each_k(intelex()),
    "scikit-learn mixture": lambda: {"iter": int(mixture.GaussianMixture(k, tol=0, max_iter=30, random_state=0).fit(points).n_iter_)},
    "scikit-learn spectral": lambda: cluster.SpectralClustering(k, affinity="nearest_neighbors", n_jobs=-1).fit(points),
    "scikit-learn dbscan": lambda: dbscan(cluster),
    "intelex dbscan": lambda: dbscan(intelex()),
    "fastcluster ward": lambda: tree(import_module("fastcluster").linkage_vector, "ward"),
    "fastcluster single": lambda: tree(import_module("fastcluster").linkage_vector, "single"),
    "fastcluster average": lambda: tree(import_module("fastcluster").linkage, "average"),
    "SciPy average": lambda: tree(import_module("scipy.cluster.hierarchy").linkage, "average"),
    "mlpack emst": lambda: {"heights": import_module("mlpack").emst(points, copy_all_inputs=True)["output"][:, 2].tolist()},
    "FasterPAM": faster_pam,
    "openTSNE": lambda: import_module("openTSNE").TSNE(n_jobs=-1).fit(points),
}[name]

times, result = [], None
try:
    while len(times) < repeats and sum(times) < budget:
        began = time.perf_counter()
        result = peer()
        times.append(time.perf_counter() - began)
except ModuleNotFoundError as missing:
    print(missing, file=sys.stderr)
print(json.dumps({"Seconds": min(times, default=0), "Result": result if isinstance(result, dict) else None}))
