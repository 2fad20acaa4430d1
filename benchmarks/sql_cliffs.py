"""Chains of operations on one row of DuckDB. Twice as long a chain may cost at most about three times as much.

A chain is one nested expression, or an `is` for each step in turn.
"""

from itertools import pairwise

import fdatalog
from cliffs import seconds
from overheads import medians

STEPS = {
    "`mod` of a fraction": "({} mod 7.3)",
    "`mod` by a variable": "(({} + 0.7) mod Y)",
    "`mod` and `//` of whole numbers": "(({} mod 1000) // K)",
    "`round`": "round({} * 1.1)",
    "`sqrt`": "sqrt({} + 1)",
    "A continued fraction": "((Y + 1) / (1 + {}))",
    "`min`": "min({} + 0.1, 90)",
}
LENGTHS = (5, 10, 20)


def nested(step, length):
    expression = "K" if "K" in step else "X"
    for _ in range(length):
        expression = step.format(expression)
    return f"Z is {expression}"


def in_turn(step, length):
    names = ["K" if "K" in step else "X", *(f"V{n}" for n in range(1, length)), "Z"]
    return ", ".join(f"{new} is {step.format(old)}" for old, new in pairwise(names))


def main(runs):
    print(f"| Step | Written | Seconds for {LENGTHS[0]} | Times as long for each doubling |\n|---|---|---|---|")
    for name, step in STEPS.items():
        for form, body in (("nested", nested), ("in turn", in_turn)):
            programs = [
                f"n(100.25, 3.7, 3). q(Z) :- n(X, Y, K), X > Y, Y > K, {body(step, length)}." for length in LENGTHS
            ]
            bases = [fdatalog.loads(program, backend="duckdb") for program in programs]
            times = [*medians({kb: lambda kb=kb: seconds(kb, "q(Z)") for kb in bases}, runs).values()]
            ratios = ", ".join(f"{longer / shorter:.1f}" for shorter, longer in pairwise(times))
            print(f"| {name} | {form} | {times[0]:.3f} | {ratios} |", flush=True)
