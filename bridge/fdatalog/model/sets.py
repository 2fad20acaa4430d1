"""Named fuzzy sets, and how far two of them overlap."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ..values import Term, Value, set_members


class FuzzySet(NamedTuple):
    """`shape` is trapezoid(A, B, C, D) or a set value such as {0.8/3000, 0.7/3500}."""

    domain: str
    shape: Term


def _corners(trapezoid: Term) -> list[Fraction]:
    return [Fraction(repr(corner)) for corner in trapezoid.args]


def membership(element: Value, shape: Term) -> float:
    members = set_members(shape)
    if members is not None:
        return members.get(element, 0.0)
    if not isinstance(element, int | float):
        return 0.0
    x = Fraction(repr(element))
    a, b, c, d = _corners(shape)
    if b <= x <= c:
        return 1.0
    return float((x - a) / (b - a) if a < x < b else (d - x) / (d - c) if c < x < d else 0)


def overlap(first: Term, second: Term) -> float:
    """The height of the intersection."""
    for one, other in ((first, second), (second, first)):
        members = set_members(one)
        if members is not None:
            return max(min(degree, membership(element, other)) for element, degree in members.items())
    (_, _, c, d), (a, b, _, _) = sorted((_corners(first), _corners(second)), key=lambda corners: corners[1])
    if b <= c:
        return 1.0
    return float((d - a) / (d - c + b - a)) if a < d else 0.0
