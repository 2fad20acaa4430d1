"""What a degree can be: a number from 0 to 1, or an element of a user's finite lattice."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ..errors import DataError
from ..values import REPORTED, rounded, to_degree
from .diagnostics import Mistake, Span, suggest


class Scale:
    """The numbers from 0 to 1."""

    top: float | str = 1.0
    bottom: float | str = 0.0

    @cached_property
    def is_distributive(self) -> bool:
        """Whether meets distribute over joins. If not, a `;` cannot be multiplied out of a conjunction."""
        return True

    def check(self, given: object, what: str = "a degree") -> float | str:
        return to_degree(given, what)

    def join(self, a: float | str, b: float | str) -> float | str:
        return max(a, b)

    def reaches(self, degree: float | str, threshold: float | str) -> bool:
        return rounded(float(degree)) >= rounded(float(threshold))

    def reported(self, degree: float | str) -> float | str:
        return rounded(float(degree))

    def all_reported(self, degrees: Sequence[Any]) -> list[Any]:
        """As `reported` for each degree, but faster."""
        return list(map(float, (f"{REPORTED} " * len(degrees) % (*degrees,)).split()))

    def rank(self, degree: float | str) -> float:
        """Smaller for a better degree."""
        return -float(degree)


class Lattice(Scale):
    """A finite lattice, given by pairs (lower, higher). Raises a Mistake at `span` if they make none."""

    top: str
    bottom: str

    def __init__(self, pairs: Sequence[tuple[str, str]], span: Span) -> None:
        self.elements = list(dict.fromkeys(itertools.chain(*pairs)))
        self.negation: dict[str, str] = {}
        self._above = {element: {element} for element in self.elements}
        for low, high in pairs:
            if low in self._above[high]:
                raise Mistake("bad-lattice", span, f"this is no order: {low} < {high}, but also {high} =< {low}")
            for above in self._above.values():
                if low in above:
                    above |= self._above[high]
        below = {e: {low for low in self.elements if e in self._above[low]} for e in self.elements}
        self.joins = self._bounds(self._above, "least upper", span)
        self.meets = self._bounds(below, "greatest lower", span)
        self.top = min(self.elements, key=lambda e: len(self._above[e]))
        self.bottom = min(self.elements, key=lambda e: len(below[e]))

    @cached_property
    def is_distributive(self) -> bool:
        joins, meets = self.joins, self.meets
        triples = itertools.product(self.elements, repeat=3)
        return all(meets[a, joins[b, c]] == joins[meets[a, b], meets[a, c]] for a, b, c in triples)

    def _bounds(self, beyond: dict[str, set[str]], kind: str, span: Span) -> dict[tuple[str, str], str]:
        by_set = {frozenset(others): element for element, others in beyond.items()}
        table = {}
        for a, b in itertools.product(self.elements, repeat=2):
            common = frozenset(beyond[a] & beyond[b])
            if common not in by_set:
                rivals = [e for e in self.elements if e in common and not any(e in beyond[o] for o in common - {e})]
                reason = f": {' and '.join(rivals[:2])} are unrelated" if rivals else ""
                raise Mistake("bad-lattice", span, f"this is no lattice: {a} and {b} have no {kind} bound{reason}")
            table[a, b] = by_set[common]
        return table

    def set_negation(self, pairs: Iterable[tuple[str, str]], span: Span) -> None:
        """Each pair holds both ways round."""
        negation: dict[str, str] = {}
        for pair in pairs:
            for a, b in (pair, pair[::-1]):
                if a not in self._above:
                    raise Mistake("bad-lattice", span, f"{a} is not in the lattice", suggest(a, self.elements))
                if negation.setdefault(a, b) != b:
                    raise Mistake("bad-lattice", span, f"{a} has two negations, {negation[a]} and {b}")
        for a in self.elements:
            if a not in negation:
                raise Mistake("bad-lattice", span, f"{a} has no negation", f"one that is its own is written {a}-{a}")
        for a, b in itertools.permutations(self.elements, 2):
            if self.reaches(b, a) and not self.reaches(negation[a], negation[b]):
                problem = f"{a} < {b}, but not {negation[b]} < {negation[a]}"
                raise Mistake("bad-lattice", span, f"this negation does not reverse the order: {problem}")
        self.negation = negation

    def check(self, given: object, what: str = "a degree") -> str:
        if isinstance(given, str) and given in self._above:
            return str(given)
        if isinstance(given, int | float) and not isinstance(given, bool) and given in (0, 1):
            return self.top if given else self.bottom
        raise DataError(f"{what} must be an element of the lattice ({', '.join(self.elements)}), not {given!r}")

    def join(self, a: float | str, b: float | str) -> str:
        return self.joins[str(a), str(b)]

    def reaches(self, degree: float | str, threshold: float | str) -> bool:
        return degree in self._above[str(threshold)]

    def reported(self, degree: float | str) -> float | str:
        return degree

    def all_reported(self, degrees: Sequence[Any]) -> list[Any]:
        return list(degrees)

    def rank(self, degree: float | str) -> float:
        return len(self._above[str(degree)])
