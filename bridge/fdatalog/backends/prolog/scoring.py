"""Keeps Prolog's indexes of similar texts in step with the facts and the `~` literals being evaluated."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping

from ...model.program import Program
from ...rewrite.narrow import has_set_values
from ...similarity.measure import Domain, Index, Update
from .code.rules import Site
from .plan.flow import domain
from .plan.layout import Layout

Sides = tuple[Domain, Domain]
_SPARE = 4  # indexes kept for goals that may be asked again


def sides_of(sites: Mapping[Site, int], layout: Layout) -> dict[int, Sides]:
    """The two domains of each site that can have an index."""
    found = {}
    for (rule, literal), number in sites.items():
        left, right = (domain(rule, arg, layout) for arg in literal.args)
        if left is not None and right is not None and not has_set_values(layout.program, rule.body):
            found[number] = (left, right)
    return found


class Indexes:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._indexes: dict[Sides, Index] = {}
        self._numbers = itertools.count(1)
        self.dropped: list[int] = []  # the indexes whose rows Prolog should let go

    def number(self, sides: Sides) -> int:
        return self._indexes[sides].number

    def updates(self, wanted: list[Sides], check_time: Callable[[], None]) -> Iterator[Update]:
        """What Prolog lacks. An index counts as sent only once the caller has come back for the next."""
        for sides in dict.fromkeys(wanted):
            index = self._indexes.pop(sides, None)
            if index is None or not index.is_current(self._program):
                if index is not None and index.is_mostly_gone(self._program):
                    self.dropped.append(index.number)
                    index = None
                index = index or Index(next(self._numbers), sides)
                self.dropped.append(index.number)
                yield index.update(self._program, check_time)
                self.dropped.remove(index.number)
            self._indexes[sides] = index
        for sides in list(self._indexes)[: -len(wanted) - _SPARE]:
            self.dropped.append(self._indexes.pop(sides).number)
