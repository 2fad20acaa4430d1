"""Puts rows in the order of answers: best first, and ties in the order of their values."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from operator import eq, itemgetter
from typing import Any

from ..answers import Shape
from ..model.degrees import Scale
from ..model.syntax import Degree
from ..values import Rows, in_bulk, row_key

_SAMPLE = 5000  # rows
_DEGREE = itemgetter(-1)
_RUN = re.compile(b"\x01+")  # of neighbours that are equal


@in_bulk()
def ranked(rows: Rows, shape: Shape, scale: Scale, at_least: Degree | None) -> Rows:
    """Degrees are rounded first, so that noise breaks no tie. `at_least` applies to the lower bound.

    Under min a few degrees recur in many rows, and under the product most differ. Each case has a method of its own,
    which is about twice as fast on it as the other.
    """
    is_plain = type(scale) is Scale and not shape.has_upper and not shape.of_atoms
    sample = rows[:: len(rows) // _SAMPLE + 1]
    if is_plain and len(set(map(_DEGREE, sample))) > 0.8 * len(sample):
        return _by_sorting(rows, scale, at_least)
    return _by_grouping(rows, shape.has_upper, scale, at_least)


def _by_grouping(rows: Rows, has_upper: bool, scale: Scale, at_least: Degree | None) -> Rows:
    exact: defaultdict[Any, Rows] = defaultdict(list)
    for row in rows:
        exact[row[-1]].append(row)
    ties: dict[Any, Rows] = {}
    for degree, tie in exact.items():
        shown = tuple(map(scale.reported, degree)) if has_upper else scale.reported(degree)
        ties.setdefault(shown, []).extend(tie if shown == degree else [(*row[:-1], shown) for row in tie])
    ordered: Rows = []
    for degree in sorted(ties, key=lambda d: (*map(scale.rank, d if has_upper else [d]), d)):
        if at_least is None or scale.reaches(degree[0] if has_upper else degree, at_least):
            ordered += _by_values(ties[degree])
    return ordered


def _by_sorting(rows: Rows, scale: Scale, at_least: Degree | None) -> Rows:
    """For rows of one length whose degrees are numbers."""
    exact = list(map(_DEGREE, rows))
    if (shown := scale.all_reported(exact)) != exact:  # a column at a time is twice as fast
        rows = list(zip(*(map(itemgetter(n), rows) for n in range(len(rows[0]) - 1)), shown))
    rows = sorted(rows, key=_DEGREE, reverse=True)
    if at_least is not None:
        del rows[bisect_left(rows, True, key=lambda row: not scale.reaches(row[-1], at_least)) :]
    degrees = list(map(_DEGREE, rows))
    for tie in _RUN.finditer(bytes(map(eq, degrees, degrees[1:]))):
        start, end = tie.span()
        rows[start : end + 1] = _by_values(rows[start : end + 1])
    return rows


def _by_values(tie: Rows) -> Rows:
    """Sorting each tie by itself is several times as fast as one sort of all the rows."""
    try:
        tie.sort()
    except TypeError:  # numbers beside text, or terms
        tie.sort(key=lambda row: row_key(row[:-1]))
    return tie
