"""How time grows with size: each line compares two sizes of one workload, in one run."""

import random
import statistics
import time

import fdatalog
import workloads


def game(size):
    kb = fdatalog.loads(":- semantics(well_founded). :- input(move/2). win(X) :- move(X, Y), not win(Y).")
    kb.add_facts("move", [(n, n + 1) for n in range(size)])
    return kb, ["win(X)"], size // 2


def ladder(size):
    kb = fdatalog.loads(":- input(e/2). p(X, Y) :- e(X, Y). p(X, Y) :- p(X, Z), e(Z, Y).")
    kb.add_facts("e", workloads.ladder(size), degree=2)
    return kb, ["p(0, Y)"], size


def decoding(size):
    """100 ground goals, where each constant has 20 similar terms."""
    rng, terms = random.Random(1), size // 5
    facts = [(rng.randrange(terms), rng.randrange(terms)) for _ in range(size)]
    kb = fdatalog.loads(":- input(e/2).")
    kb.add_facts("e", facts)
    kb.add_similarities([(n, (n + step) % terms, 0.9 - step / 50) for n in range(terms) for step in range(1, 11)])
    return kb, [f"e({a}, {b})" for a, b in facts[:100]], 100


WORKLOADS = [
    ("Well-founded game on a chain", game, 2_000, 20_000),
    ("Ladder", ladder, 2_000, 20_000),
    ("Ladder", ladder, 20_000, 200_000),
    ("100 ground goals in decode mode", decoding, 1_000, 100_000),
]


def seconds(kb, goals, count):
    kb.refresh()
    kb.query("1")
    start = time.perf_counter()
    assert sum(len(kb.query(goal)) for goal in goals) == count
    return time.perf_counter() - start


def main(runs):
    print("| Work | Sizes | Seconds | Ratio |\n|---|---|---|---|")
    for name, make, *sizes in WORKLOADS:
        made = [make(size) for size in sizes]
        times = [[seconds(*one) for one in made] for _ in range(runs + 1)][1:]  # the first run loads the facts
        small, large = map(statistics.median, zip(*times))
        print(
            f"| {name} | {sizes[0]:,} and {sizes[1]:,} | {small:.3f} and {large:.3f} | {large / small:.1f} |",
            flush=True,
        )
