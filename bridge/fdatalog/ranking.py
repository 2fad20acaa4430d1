"""Puts rows in the order of answers: best first, and ties in the order of their values."""

from __future__ import annotations

import itertools
from operator import itemgetter, ne
from typing import Any

from .answers import Shape
from .degrees import Scale
from .language.syntax import Degree
from .values import Rows, rounded, row_key


def ranked(rows: Rows, shape: Shape, scale: Scale, at_least: Degree | None) -> Rows:
    """Degrees are rounded first, so that noise breaks no tie. `at_least` applies to the lower bound."""
    degrees = set(map(itemgetter(0), rows))
    report = rounded if type(scale) is Scale else scale.reported
    reported: dict[Any, Any]
    reported = {degree: tuple(map(report, degree)) if shape.has_upper else report(degree) for degree in degrees}
    if at_least is not None:
        enough = {d for d in degrees if scale.reaches(reported[d][0] if shape.has_upper else reported[d], at_least)}
        rows = [row for row in rows if row[0] in enough]
    if any(map(ne, reported, reported.values())):
        rows = [(reported[row[0]], *row[1:]) for row in rows]
    if type(scale) is Scale:
        rows.sort(key=itemgetter(0), reverse=True)
    else:
        ranks = {d: ([*map(scale.rank, d if shape.has_upper else [d])], d) for d in reported.values()}
        rows.sort(key=lambda row: ranks[row[0]])
    if len(set(reported.values())) == len(rows):
        return rows
    # Sorting each tie by itself is several times as fast as one sort by whole rows.
    ordered: Rows = []
    for _, group in itertools.groupby(rows, itemgetter(0)):
        tie = list(group)
        try:
            tie.sort()
        except TypeError:  # numbers beside text, or terms
            tie.sort(key=lambda row: row_key(row[1:]))
        ordered += tie
    return ordered
