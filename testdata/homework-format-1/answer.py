"""Answers a set as a class would, with arithmetic of its own: python3 answer.py DIR > DIR/class.csv

Each student writes in one style, and most make one slip and then work on rightly. The column "expected" has a sign
for each answer: 1 or 0, b for a blank, ? for one that cannot be read, and ~ for one after that, which is 1 or ?.
"""
import csv
import itertools
import json
import math
import random
import re
import sys
from fractions import Fraction

dice = random.Random(1)
NAMES = "ABCDEFGHIJKLMNO"


def manhattan(a, b):
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def nearest(points, centers, far):
    return [min(range(len(centers)), key=lambda c: far(p, centers[c])) for p in points]


class Student:
    def __init__(self, slip):
        self.slip, self.cells = slip, []
        self.fractions, self.commas, self.style = dice.random() < 0.4, dice.random() < 0.4, dice.randrange(8)

    def slips(self):
        return len(self.cells) == self.slip

    def number(self, value):
        if self.fractions and not isinstance(value, float):
            return str(value)
        return f"{float(value):.2f}".replace(".", "," if self.commas else ".")

    def names(self, rows):
        self.cells.append(dice.choice([", ", " ", ""]).join(NAMES[row] for row in rows) or "none")

    def labels(self, labels):
        groups = {c: [NAMES[i] for i, own in enumerate(labels) if own == c] for c in sorted(set(labels) - {-1})}
        self.cells.append([
            " ".join(str(c + 1) for c in labels),
            ",".join(str(c) for c in labels),
            " ".join("abcdefgh"[c] if c >= 0 else "noise" for c in labels),
            ", ".join(f"{NAMES[i]}:{c + 1}" for i, c in enumerate(labels)),
            "; ".join(", ".join(group) for group in groups.values()),
            " ".join("".join(group) for group in sorted(groups.values())),
            ", ".join("{" + ",".join(group) + "}" for group in groups.values()),
            "; ".join(f"Cluster {c + 1}: " + ", ".join(group) for c, group in groups.items()),
        ][self.style] or "none")

    def clusters(self, labels, numbering, fixed=()):
        """Writes the labels in the student's numbering. A slip moves one point, though none of fixed."""
        if self.slips():
            row = dice.choice([i for i, c in enumerate(labels) if labels.count(c) > 1 and i not in fixed])
            labels[row] = (labels[row] + 1) % len(numbering)
        self.labels([numbering[c] for c in labels])


def kmeans(s, points, k, steps, settings):
    values = [Fraction(value) for value in re.findall(r"\d+", settings["centers"])]
    centers, numbering = list(zip(values[::2], values[1::2])), dice.sample(range(k), k)
    for step in range(1, steps + 1):
        labels = nearest(points, centers, math.dist)
        s.clusters(labels, numbering)
        for c in sorted(range(k), key=numbering.__getitem__) if step < steps else []:
            members = [p for p, own in zip(points, labels) if own == c]
            if members:
                centers[c] = [Fraction(sum(values), len(members) + s.slips()) for values in zip(*members)]
            s.cells.append("(" + ("; " if s.commas else ", ").join(map(s.number, centers[c])) + ")")
    within = sum((x - c) ** 2 for p, own in zip(points, labels) for x, c in zip(p, centers[own]))
    s.cells.append(s.number(within + s.slips()))


def hierarchical(s, points, k, steps, settings):
    link = {"single": min, "complete": max, "average": lambda ds: sum(ds) / len(ds)}[settings["linkage"]]
    groups = [[row] for row in range(len(points))]

    def height(pair):
        return link([math.dist(points[a], points[b]) for a, b in itertools.product(*pair)])

    for _ in range(steps):
        pairs = sorted(itertools.combinations(groups, 2), key=height)
        pair = pairs[len(pairs) > 1 and s.slips()]
        if len(pairs) > 1:
            s.cells.append(dice.choice([" + ", " and ", "-"]).join("".join(NAMES[row] for row in g) for g in pair))
        s.cells.append(s.number(height(pair) ** (1 + s.slips())))
        groups = [group for group in groups if group not in pair] + [pair[0] + pair[1]]
        if len(groups) == k:
            cut = [next(c for c, group in enumerate(groups) if row in group) for row in range(len(points))]
    s.clusters(cut, range(k))


def dbscan(s, points, k, steps, settings):
    rows = range(len(points))
    around = [{row for row in rows if math.dist(p, points[row]) <= float(settings["eps"])} for p in points]
    counts = [len(near) - s.slips() for near in around]
    s.cells.append(" ".join(map(str, counts)))
    core = [row for row in rows if counts[row] >= int(settings["min-points"])][s.slips():]
    s.names(core)
    border = [row for row in rows if row not in core and around[row] & set(core)][s.slips():]
    s.names(border)
    s.names([row for row in rows if row not in core and (s.slips() or row not in border)])
    labels = [-1] * len(points)
    for seed in core:
        cluster, queue = max(labels) + 1, [seed]
        for row in queue:
            if labels[row] < 0 and (row in core or row in border and not s.slips()):
                labels[row] = cluster
                queue += sorted(around[row]) if row in core else []
    s.labels(labels)


def pam(s, points, k, steps, settings):
    def cost(medoids):
        return sum(min(manhattan(p, points[m]) for m in medoids) for p in points)

    medoids = list(range(k))
    for step in range(steps + 1):
        if step > 0:
            others = [row for row in range(len(points)) if row not in medoids]
            swaps = [medoids[:c] + [row] + medoids[c + 1:] for c in range(k) for row in others]
            medoids = sorted(swaps, key=cost)[s.slips()]
            s.names(medoids)
        labels = nearest(points, [points[m] for m in medoids], manhattan)
        s.clusters(labels, dice.sample(range(k), k), medoids)
        s.cells.append(str(sum(manhattan(p, points[medoids[c]]) for p, c in zip(points, labels)) + s.slips()))


folder = sys.argv[1]
columns = next(csv.reader(open(folder + "/answers.csv")))[2:]
table = []
for i, exercise in enumerate(json.load(open(folder + "/exercises.json"))["exercises"]):
    at = dice.randrange(len(columns))
    student, expected = Student(at if i % 4 else None), ["1"] * len(columns)
    globals()[exercise["settings"]["method"]](student, **exercise)
    if i % 8 == 0:
        student.cells[at], expected[at] = "", "b"
    elif i % 4 and i % 7 == 0:
        student.cells[at], expected[at:] = "see paper", ["?"] + ["~"] * (len(columns) - at - 1)
    elif i % 4:
        expected[at] = "0"
    table.append(dict(zip(columns, student.cells), Sheet=i + 1, expected="".join(expected)))
dice.shuffle(table)
writer = csv.DictWriter(sys.stdout, dice.sample(list(table[0]), len(table[0])), delimiter=";", lineterminator="\n")
writer.writeheader()
writer.writerows(table)
