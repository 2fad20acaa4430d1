"""Aggregates beside hand-written aggregate_all/3 over a table, in one process and in turns."""

import random
import time

import fdatalog
from cliffs import seconds
from overheads import medians
from workloads import graph_file

RULES = ":- input(e/2). :- input(w/1). s(G, X) :- e(G, X), w(X)."
HAND_WRITTEN = """
:- set_prolog_flag(optimise, true).
:- dynamic e/3, w/2.
:- table s(_, _, max).
s(G, X, D) :- e(G, X, A), w(X, B), D is min(A, B).
group(G) :- distinct(G, s(G, _, _)).
count([G, N]) :- group(G), aggregate_all(count, s(G, _, _), N).
sum([G, N]) :- group(G), aggregate_all(sum(X), s(G, X, _), N).
psum([G, P]) :- group(G), aggregate_all(bag(D), s(G, _, D), Ds), foldl(noisy_or, Ds, 0.0, P).
noisy_or(D, P0, P) :- P is P0 + D*(1 - P0).
best([G, X, D]) :-
    group(G), aggregate_all(bag(E-Y), s(G, Y, E), All), sort(0, @>=, All, Ranked),
    ( Ranked = [_, _, Third-_|_] -> true ; Third = 0 ), member(D-X, Ranked), D >= Third.
"""
GOALS = {
    "count": "N = #count{ X : s(G, X) }",
    "sum": "N = #sum{ X : s(G, X) }",
    "psum": "@psum{ X : s(G, X) }",
    "best": "@best(3){ X : s(G, X) }",
}


def facts(groups):
    rng = random.Random(1)
    edges = [(g, x, rng.randint(1, 1000) / 1000) for g in range(groups) for x in rng.sample(range(1000), 20)]
    return edges, [(x, rng.randint(500, 1000) / 1000) for x in range(1000)]


def loaded(groups):
    kb = fdatalog.loads(RULES)
    for name, rows in zip("ew", facts(groups)):
        kb.add_facts(name, rows, degree=-1)
    return kb


def by_hand(name, count):
    import janus_swi as janus

    janus.query_once("abolish_all_tables")
    start = time.perf_counter()
    assert len(janus.query_once(f"findall(_Row, {name}(_Row), Rows)")["Rows"]) == count
    return time.perf_counter() - start


def main(graphs, runs):
    import janus_swi as janus

    small, large = loaded(1_000), loaded(10_000)
    janus.consult("by_hand", HAND_WRITTEN)
    edges, weights = facts(10_000)
    janus.query_once("forall(member(-(_G, _X, _D), _E), assertz(e(_G, _X, _D)))", {"_E": edges})
    janus.query_once("forall(member(_X-_D, _W), assertz(w(_X, _D)))", {"_W": weights})
    print("| Aggregate | Seconds | Times `aggregate_all`'s | Times that of a tenth of the groups |\n|---|---|---|---|")
    for name, goal in GOALS.items():
        count = len(large.query(goal))
        ways = {kb: lambda kb=kb, goal=goal: seconds(kb, goal) for kb in (small, large)}
        times = medians(ways | {"hand": lambda name=name, count=count: by_hand(name, count)}, runs)
        ratios = " | ".join(f"{times[large] / times[other]:.1f}" for other in ("hand", small))
        print(f"| `{goal}` | {times[large]:.3f} | {ratios} |", flush=True)
    for spec in graphs:
        kb = fdatalog.loads(":- input(e/2). rep(1). rep(B) :- @psum{ A : @prod(rep(A), e(A, B), 0.1) }.")
        kb.add_facts("e", graph_file(spec), degree=-1)
        times = medians({kb: lambda kb=kb: seconds(kb, "rep(X)")}, runs)
        print(f"\nThe recursive @psum from node 1 of {spec}: {times[kb]:.1f} s")
