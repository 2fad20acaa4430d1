"""The measures of texts, by their definitions, on all pairs."""

import math
from functools import cache

from .degrees import edit_distance


def damerau_distance(a, b):
    @cache
    def steps(i, j):
        if not i or not j:
            return i + j
        swap = [steps(i - 2, j - 2) + 1] if min(i, j) > 1 and a[i - 2 : i] == b[j - 2 : j][::-1] else []
        return min(steps(i - 1, j) + 1, steps(i, j - 1) + 1, steps(i - 1, j - 1) + (a[i - 1] != b[j - 1]), *swap)

    return steps(len(a), len(b))


def jaro_winkler(a, b):
    reach, taken = max(0, max(len(a), len(b)) // 2 - 1), []
    for i, letter in enumerate(a):
        taken += [j for j in range(len(b)) if abs(i - j) <= reach and b[j] == letter and j not in taken][:1]
    if not taken:
        return 0
    swaps = sum(b[i] != b[j] for i, j in zip(taken, sorted(taken))) // 2
    jaro = (len(taken) / len(a) + len(taken) / len(b) + (len(taken) - swaps) / len(taken)) / 3
    start = max(n for n in range(min(4, len(a), len(b)) + 1) if a[:n] == b[:n])
    return jaro + start * 0.1 * (1 - jaro) if jaro > 0.7 else jaro


def parts(kind, text):
    if "words" in kind:
        return set(text.split())
    text = "".join(text.split())
    return {text[n : n + 3] for n in range(len(text) - 2)} or {text} - {""}


def likeness(kind, a, b, corpus):
    if not a or not b:
        return 0
    if kind in ("edit", "damerau"):
        return 1 - (edit_distance if kind == "edit" else damerau_distance)(a, b) / max(len(a), len(b))
    if kind == "jaro_winkler":
        return jaro_winkler(a, b)
    x, y = parts(kind, a), parts(kind, b)
    if not x & y or not kind.startswith("tfidf"):
        return len(x & y) / max(1, len(x | y))
    texts = set(corpus) - {""}
    square = {p: math.log(1 + len(texts) / max(1, sum(p in parts(kind, t) for t in texts))) ** 2 for p in x | y}
    return sum(square[p] for p in x & y) / math.sqrt(sum(square[p] for p in x) * sum(square[p] for p in y))
