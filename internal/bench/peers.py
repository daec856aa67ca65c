"""Times the Python peers for the bench command: takes a job as JSON, and prints their timings as JSON."""
import importlib.util
import json
import sys
import time

import numpy
import pandas
import sklearn
import threadpoolctl
from sklearn.cluster import KMeans

faiss = importlib.import_module("faiss") if importlib.util.find_spec("faiss") else None

if sys.argv[1] == "versions":
    cores = {pool.get("architecture") for pool in threadpoolctl.threadpool_info()} - {None}
    print(f"scikit-learn {sklearn.__version__}, pandas {pandas.__version__},",
          f"faiss {faiss.__version__ if faiss else 'missing'}, BLAS kernels for {' and '.join(cores) or 'an unknown core'}")
    sys.exit()

job = json.loads(sys.argv[1])
k, iterations = job["k"], job["iterations"]
points = numpy.ascontiguousarray(pandas.read_csv(job["path"])[job["columns"]], dtype=numpy.float64)
single = points.astype(numpy.float32)


def read():
    pandas.read_csv(job["path"])
    return {}


def scikit_learn(**settings):
    fit = KMeans(k, **settings).fit(points)
    return {"Iterations": int(fit.n_iter_), "WithinSS": float(fit.inertia_)}


def from_first_rows(algorithm):
    return scikit_learn(init=points[:k], n_init=1, max_iter=iterations, tol=0, algorithm=algorithm)


def with_faiss():
    # Without the limit on points, faiss would cluster a sample.
    fit = faiss.Kmeans(single.shape[1], k, niter=iterations, max_points_per_centroid=len(single))
    fit.train(single, init_centroids=single[:k])
    return {"Iterations": iterations}


PEERS = {
    "read": read,
    "lloyd": lambda: from_first_rows("lloyd"),
    "elkan": lambda: from_first_rows("elkan"),
    "ten starts": lambda: scikit_learn(n_init=10, random_state=1),
    "faiss": with_faiss if faiss else None,
}


def timed(peer):
    began = time.perf_counter()
    outcome = peer()
    return {"Seconds": time.perf_counter() - began, **outcome}


print(json.dumps({name: min((timed(PEERS[name]) for _ in range(job["repeats"])), key=lambda run: run["Seconds"])
                  for name in job["peers"] if PEERS[name]}))
