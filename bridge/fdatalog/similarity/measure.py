"""The edit measure in bulk: for a `~` between two domains, all the pairs that reach the floor."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..limits import passed
from ..model.program import Program
from ..model.syntax import Predicate
from ..values import MISSING, Row, Value, just_under, order_key, set_members


class Domain(NamedTuple):
    """Where values come from: columns of stores, constants, and perhaps the terms of the declared pairs."""

    columns: frozenset[tuple[Predicate, int]]
    constants: frozenset[Value]
    in_pairs: bool

    def values(self, program: Program) -> set[Value]:
        found = {row[position] for store, position in self.columns for row in program.facts.rows(store)}
        return found.union(self.constants, program.background.terms() if self.in_pairs else ())

    def version(self, program: Program) -> int:
        versions = (program.facts.versions.get(store, 0) for store, _ in self.columns)
        return sum(versions) + (program.background.version if self.in_pairs else 0)


class Update(NamedTuple):
    """Rows for Prolog: fdl_score(Left, Right, Index, Degree), and fdl_scored(Value, Index, Side)."""

    scores: dict[Row, float]
    scored: dict[Row, int]


@dataclass
class Index:
    """The scores between two domains. It follows added facts by scoring only what is new."""

    number: int
    sides: tuple[Domain, Domain]
    version: int = -1
    size: int = 0
    _values: list[set[Value]] = field(default_factory=lambda: [set(), set()])

    def is_current(self, program: Program) -> bool:
        return self.version == sum(side.version(program) for side in self.sides)

    def is_mostly_gone(self, program: Program) -> bool:
        """Scores of removed facts do no harm, until they are most of the index."""
        return sum(map(len, self._values)) > 100 + 2 * sum(len(side.values(program)) for side in self.sides)

    def update(self, program: Program, check_time: Callable[[], None]) -> Update:
        new = [side.values(program) - old for side, old in zip(self.sides, self._values)]
        (old_left, old_right), (new_left, new_right) = map(_texts, self._values), map(_texts, new)
        scores: dict[Row, float] = {}
        if program.background.floor is not None:
            for left, right in ((new_left, old_right + new_right), (old_left, new_right)):
                for batch in _scores(left, right, program.background.floor):
                    scores.update(((a, b, self.number), degree) for a, b, degree in batch)
                    check_time()
                    if self.size + len(scores) > (limit := program.limits.expansion):
                        raise passed(
                            "expansion", f"the measure relates over {limit:,} pairs. Give it a higher floor, or"
                        )
        self.size += len(scores)
        self._values = [old | more for old, more in zip(self._values, new)]
        self.version = sum(side.version(program) for side in self.sides)
        return Update(scores, dict(self._marks(new, program)))

    def _marks(self, new: list[set[Value]], program: Program) -> Iterator[tuple[Row, int]]:
        """Marks the values to which the index and the pairs give all that is similar. Sets may give more."""
        sets = program.background.sets
        in_sets = {*sets, *(element for _, shape in sets.values() for element in set_members(shape) or ())}
        for side, values in enumerate(new):
            for value in sorted(values, key=order_key):
                if not sets or (isinstance(value, str) and value not in in_sets):
                    yield (value, self.number, side), 1


def _texts(values: Iterable[Value]) -> list[str]:
    return sorted(value for value in values if type(value) is str and value != MISSING)


def _scores(left: list[str], right: list[str], floor: float) -> Iterator[list[tuple[str, str, float]]]:
    """One call to rapidfuzz for each text of the shorter list."""
    from rapidfuzz import process
    from rapidfuzz.distance import Levenshtein

    is_swapped = len(left) > len(right)
    cutoff = max(0.0, floor - 1e-6)
    for text in right if is_swapped else left:
        found = process.extract(
            text,
            left if is_swapped else right,
            scorer=Levenshtein.normalized_similarity,
            score_cutoff=cutoff,
            limit=None,
        )
        batch = []
        for other, score, _ in found:
            length = max(len(text), len(other), 1)
            degree = round(score * length) / length  # as Prolog divides, where it must score a text itself
            if just_under(floor) < degree < 1:
                batch.append((other, text, degree) if is_swapped else (text, other, degree))
        yield batch
