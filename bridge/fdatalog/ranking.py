"""Puts rows in the order of answers: best first, and ties in the order of their values."""

from __future__ import annotations

import itertools
from operator import itemgetter
from typing import Any

from .answers import Shape
from .degrees import Scale
from .language.syntax import Degree
from .values import order_key

Rows = list[list[Any]]


def ranked(rows: Rows, shape: Shape, scale: Scale, at_least: Degree | None) -> Rows:
    """Degrees are rounded first, so that noise breaks no tie. `at_least` applies to the lower bound."""
    degrees = set(map(itemgetter(0), rows))
    bounds = {degree: tuple(map(scale.reported, degree if shape.has_upper else [degree])) for degree in degrees}
    if at_least is not None:
        enough = {degree for degree in degrees if scale.reaches(bounds[degree][0], at_least)}
        rows = [row for row in rows if row[0] in enough]
    reported = {degree: pair if shape.has_upper else pair[0] for degree, pair in bounds.items()}
    for row in rows:
        row[0] = reported[row[0]]
    if shape.of_atoms:
        rows.sort(key=_predicate)
        rows = [row for _, group in itertools.groupby(rows, _predicate) for row in _by_values(list(group))]
    else:
        _by_values(rows)
    if type(scale) is Scale:
        rows.sort(key=itemgetter(0), reverse=True)
    else:
        ranks = {reported[degree]: ([*map(scale.rank, pair)], pair) for degree, pair in bounds.items()}
        rows.sort(key=lambda row: ranks[row[0]])
    return rows


def _predicate(row: list[Any]) -> tuple[str, int]:
    return row[1], len(row)


def _by_values(rows: Rows) -> Rows:
    """A stable sort for each column, last first: several times as fast as one sort by whole rows."""
    for column in range(len(rows[0]) - 1 if rows else 0, 0, -1):
        kinds = set(map(type, map(itemgetter(column), rows)))
        if kinds <= {int, float} or kinds == {str}:
            rows.sort(key=itemgetter(column))
        else:
            rows.sort(key=lambda row: order_key(row[column]))
    return rows
