# Writes random calls with scikit-learn's points and groups. calls.json is from version 1.9.0:
#   python calls.py 24 12 > calls.json    (so many calls, of up to so many rows)
import json
import random
import sys

from sklearn.datasets import make_blobs, make_circles, make_moons

count, rows = map(int, sys.argv[1:])
r = random.Random(1)
cases = []
for i in range(count):
    function = ["make_blobs", "make_moons", "make_blobs", "make_circles"][i % 4]
    k = r.randint(1, 5) if function == "make_blobs" else 2
    sizes = tuple(r.randint(1, rows // 2) for _ in range(k))
    n = r.choice([r.randint(2, rows), r.randint(2, rows), sizes])
    options = {"shuffle": r.random() < 0.5}
    if function == "make_blobs":
        dims = r.randint(1, 4)
        listed = [[round(r.uniform(-5, 5), 1) for _ in range(dims)] for _ in range(k)]
        options |= {"n_features": dims, "center_box": (r.randint(-20, 0), r.randint(1, 20))}
        options["cluster_std"] = r.choice([0.6, [r.randint(1, 30) / 10 for _ in range(k)]])
    else:
        options["noise"] = r.choice([None, 0.05, 0.2])
    if function == "make_circles":
        options["factor"] = r.choice([0.3, 0.5])
    options = {name: value for name, value in options.items() if r.random() < 0.6 or name == "cluster_std"}
    if function == "make_blobs":
        options["centers"] = r.choice([None if n is sizes else k, listed])
    options["random_state"] = r.choice([0, 42, r.randrange(2**32)])
    call = f"{function}({r.choice(['', 'n_samples='])}{n}, " + ", ".join(f"{a}={v}" for a, v in options.items()) + ")"
    x, y = eval(call)
    cases.append(json.dumps({"call": call, "x": x.tolist(), "y": y.tolist()}))
print("[" + ",\n".join(cases) + "]")
