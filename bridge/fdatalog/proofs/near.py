"""The stored facts that an atom nearly matches."""

from __future__ import annotations

import heapq
from collections.abc import Iterator

from ..model.facts import FACT
from ..model.program import Program
from ..model.sets import membership
from ..model.syntax import Atom, is_constant
from ..values import Row, Value, row_key, show, show_atom
from .report import NearMiss

_MOST = 3
_ALIKE = 0.6


def near_misses(atom: Atom, program: Program) -> tuple[NearMiss, ...]:
    """Facts that match but are weak, have two arguments swapped, or differ in one; the likeliest slips first."""
    given = {n: arg for n, arg in enumerate(atom.args) if is_constant(arg)}
    rows = program.facts.rows(atom.predicate.helper(FACT))
    found = (
        (-likeness, row_key(row), row, why) for row in rows for likeness, why in _difference(given, row, atom, program)
    )
    return tuple(
        NearMiss(show_atom(atom.predicate.name, row), program.scale.reported(rows[row]), why)
        for _, _, row, why in heapq.nsmallest(_MOST, found)
    )


def _difference(given: dict[int, Value], row: Row, atom: Atom, program: Program) -> Iterator[tuple[float, str]]:
    wrong = [n for n, value in given.items() if row[n] != value]
    if not wrong:
        yield 3, "matches, but is too weak"
    elif len(wrong) == 2 and [row[n] for n in wrong] == [given[n] for n in wrong[::-1]]:
        yield 1, f"has arguments {wrong[0] + 1} and {wrong[1] + 1} swapped"
    elif len(wrong) == 1:
        wanted, present = given[wrong[0]], row[wrong[0]]
        is_similar = _is_similar(wanted, present, program.background.domain(atom.predicate, wrong[0]), program)
        likeness = 1.0 if is_similar else _likeness(wanted, present)
        if likeness >= _ALIKE or len(given) > 1:
            yield likeness + (likeness >= _ALIKE), f"has {show(present)} for {show(wanted)}"


def _is_similar(a: Value, b: Value, domain: str | None, program: Program) -> bool:
    sets = program.background.sets
    shapes = ((x, one.shape) for name, x in ((a, b), (b, a)) for one in sets.get(str(name), ()) if one.domain == domain)
    return bool(program.background.relation_in(domain).degree(a, b)) or any(membership(*pair) for pair in shapes)


def _likeness(a: Value, b: Value) -> float:
    from rapidfuzz.distance import OSA

    x, y = ((value if isinstance(value, str) else show(value)).strip().casefold() for value in (a, b))
    return 1.0 if x == y else OSA.normalized_similarity(x, y) if isinstance(a, str) and isinstance(b, str) else 0.0
