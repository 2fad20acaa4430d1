"""Python functions, assumptions, and queries side by side."""

import os
from concurrent.futures import ThreadPoolExecutor

import fdatalog
from cliffs import seconds
from overheads import RULES, medians, timed
from workloads import random_graph


def calling(option):
    functions = {"": lambda n: n % 2, ", batch": lambda ns: [n % 2 for n in ns]}
    kb = fdatalog.loads(f":- input(n/1). :- python(odd(+), crisp{option}).", python={"odd": functions[option]})
    kb.add_facts("n", range(100_000))
    return kb


def graph(nodes):
    kb = fdatalog.loads(RULES)
    kb.add_facts("e", random_graph(nodes, 5 * nodes), degree=2)
    return kb


def assuming(kb):
    with kb.assuming():
        kb.add("e", -1, -2)
        assert kb.degree("p(-1, -2)")


def main(runs):
    print("| Measure | janus | Child process |\n|---|---|---|")
    rows = {}
    for way in ("janus", "process"):
        os.environ["FDATALOG_ENGINE"] = way
        for name, option in (("100,000 calls of a function", ""), ("The same with `batch`", ", batch")):
            kb = calling(option)
            rows.setdefault(name, []).append(
                f"{medians({0: lambda kb=kb: seconds(kb, 'n(X), odd(X)')}, runs)[0]:.2f} s"
            )
        kb.close()
        small, large, twin = graph(200), graph(40_000), graph(40_000)
        with ThreadPoolExecutor(2) as threads:
            ways = {
                name: lambda each=each, both=(large, twin): timed(
                    lambda: [*each(lambda one: seconds(one, "p(0, Y)"), both)]
                )
                for name, each in (("in turn", map), ("at once", threads.map))
            }
            ways["in turn"]()
            times = medians(ways, runs)
        rows.setdefault("Two heavy queries at once, over the two in turn", []).append(
            f"{times['at once'] / times['in turn']:.2f}"
        )
        times = medians({kb: lambda kb=kb: timed(lambda: assuming(kb)) for kb in (small, large)}, 10 * runs)
        rows.setdefault("An assumption among 200,000 facts, over one among 1,000", []).append(
            f"{times[large] / times[small]:.1f}"
        )
    del os.environ["FDATALOG_ENGINE"]
    print("\n".join(f"| {name} | {' | '.join(cells)} |" for name, cells in rows.items()))
