"""Early stopping, loading, memory and start-up, each beside what it is measured against."""

import os
import pickle
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import fdatalog
from workloads import random_graph

ROOT = Path(__file__).resolve().parents[1]
RULES = ":- input(e/2). p(X, Y) :- e(X, Y). p(X, Y) :- p(X, Z), e(Z, Y)."
# Each loader runs in a new process, is timed once Prolog has started, and ends with the facts in Prolog.
LOADER = """
import pickle, time, fdatalog, pandas, janus_swi as janus
edges = pickle.load(open("edges.pickle", "rb"))
frame = pandas.DataFrame(edges)
fdatalog.loads("p.").query("p")
start = time.perf_counter()
{}
print(time.perf_counter() - start)
"""
LOADS = {
    "bare": 'janus.query_once("forall(member(-(_X, _Y, _D), _E), assertz(e(_X, _Y, _D)))", {"_E": edges})',
    "Python": 'kb = fdatalog.loads(":- input(e/2)."); kb.add_facts("e", edges, degree=2); kb.query("1")',
    "a frame": 'kb = fdatalog.loads(":- input(e/2)."); kb.add_facts("e", frame, degree=2); kb.query("1")',
    "CSV": "kb = fdatalog.loads(':- input(e/2, \"e.csv\", [degree(d)]).'); kb.query('1')",
    ".fdl": 'kb = fdatalog.load("e.fdl"); kb.query("1")',
}
MILLION = """
import compare, fdatalog
kb = fdatalog.loads(":- input(e/2).")
kb.add_facts("e", ((n // 5, n * 7919 % 1000003, (n % 1000 + 1) / 1000) for n in range(1_000_000)), degree=2)
assert len(kb.query("e(7, Y)")) == 5
print(compare.peak_megabytes())
"""


def medians(actions, runs):
    """Takes the actions in turn, `runs` times over. Each gives its own seconds."""
    times = [[action() for action in actions.values()] for _ in range(runs)]
    return dict(zip(actions, map(statistics.median, zip(*times))))


def timed(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def python(code, folder=None):
    return float(subprocess.check_output([sys.executable, "-c", code], cwd=folder))


def early_stopping(edges, runs):
    kb = fdatalog.loads(RULES)
    kb.add_facts("e", edges, degree=2)
    tenth = kb.query("p(0, Y)")[9]

    def ask(goal, **options):
        kb.refresh()
        kb.query("1")
        return timed(lambda: kb.query(goal, **options).to_rows())

    actions = {
        "all": lambda: ask("p(0, Y)"),
        "`top=10`": lambda: ask("p(0, Y)", top=10),
        "`at_least=0.9`": lambda: ask("p(0, Y)", at_least=0.9),
        "The tenth answer as a ground goal": lambda: ask(f"p(0, {tenth['Y']})"),
    }
    seconds = medians(actions, runs)
    for name in list(actions)[1:]:
        yield (
            f"{name}, random graph",
            f"{seconds[name] * 1000:.1f} ms",
            f"{seconds['all'] / seconds[name]:,.0f} times as fast as all answers",
        )


def loading(edges, runs):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "edges.pickle").write_bytes(pickle.dumps(edges))
        Path(folder, "e.csv").write_text("x,y,d\n" + "".join(f"{x},{y},{d}\n" for x, y, d in edges))
        Path(folder, "e.fdl").write_text("".join(f"{d} :: e({x}, {y}).\n" for x, y, d in edges))
        seconds = medians({name: lambda c=code: python(LOADER.format(c), folder) for name, code in LOADS.items()}, runs)
    for name in list(LOADS)[1:]:
        yield (
            f"Loading 500,000 facts from {name}",
            f"{seconds[name]:.2f} s",
            f"{seconds[name] / seconds['bare']:.1f} times a bare `assertz` loop",
        )


def start_up(runs):
    commands = {
        "query": [Path(sys.executable).with_name("fdatalog"), "query", ROOT / "samples" / "trust.fdl"],
        "import": [sys.executable, "-c", "import janus_swi, lark"],
    }
    with tempfile.TemporaryDirectory() as folder:  # an installed package has its bytecode, and a checkout may not
        cached = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}
        run = partial(subprocess.check_output, env=cached)
        actions = {name: partial(timed, partial(run, command)) for name, command in commands.items()}
        medians(actions, 1)
        seconds = medians(actions, 3 * runs)
    yield (
        "`fdatalog query samples/trust.fdl`",
        f"{seconds['query']:.2f} s",
        f"{seconds['query'] / seconds['import']:.1f} times `import janus_swi, lark`",
    )


def main(runs):
    print("| Measure | Figure | Ratio |\n|---|---|---|")
    memory = python(MILLION, ROOT / "benchmarks")
    edges = random_graph(100_000, 500_000)
    for rows in (start_up(runs), loading(edges, runs), early_stopping(edges, runs)):
        for row in rows:
            print(f"| {' | '.join(row)} |", flush=True)
    print(f"| 1,000,000 binary facts, whole process | {memory:.0f} MB | |")
