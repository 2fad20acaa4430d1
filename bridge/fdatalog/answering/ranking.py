"""Puts rows in the order of answers: best first, and ties in the order of their values."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from ..answers import Shape
from ..model.degrees import Scale
from ..model.syntax import Degree
from ..values import Rows, rounded, row_key


def ranked(rows: Rows, shape: Shape, scale: Scale, at_least: Degree | None) -> Rows:
    """Degrees are rounded first, so that noise breaks no tie. `at_least` applies to the lower bound."""
    report = rounded if type(scale) is Scale else scale.reported
    exact: defaultdict[Any, Rows] = defaultdict(list)
    for row in rows:
        exact[row[-1]].append(row)
    ties: dict[Any, Rows] = {}
    for degree, tie in exact.items():
        reported = tuple(map(report, degree)) if shape.has_upper else report(degree)
        if reported != degree:
            tie = [(*row[:-1], reported) for row in tie]
        if ties.setdefault(reported, tie) is not tie:
            ties[reported] += tie
    if type(scale) is Scale:
        degrees = sorted(ties, reverse=True)
    else:
        degrees = sorted(ties, key=lambda d: ([*map(scale.rank, d if shape.has_upper else [d])], d))
    ordered: Rows = []
    for degree in degrees:
        if at_least is None or scale.reaches(degree[0] if shape.has_upper else degree, at_least):
            ordered += _by_values(ties[degree])
        ties[degree].clear()  # while its rows are in the processor's cache
    return ordered


def _by_values(tie: Rows) -> Rows:
    """Sorting each tie by itself is several times as fast as one sort of all the rows."""
    try:
        tie.sort()
    except TypeError:  # numbers beside text, or terms
        tie.sort(key=lambda row: row_key(row[:-1]))
    return tie
