"""A program's background knowledge: its declared pairs, fuzzy sets and measure, and how they are used."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from ..limits import Limits
from ..values import STRUCTURES, Row, Value, rounded
from .arithmetic import Function
from .relation import Pair, Similarity, insert, settle
from .sets import FuzzySet, overlap
from .syntax import Predicate

MODES = ("decode", "match", "explicit")
DECODINGS = ("min", "product", "min_product")


class Background:
    def __init__(self, limits: Limits) -> None:
        self.mode = "decode"
        self.closure: str | None = None
        self.floor: float | None = None  # of the edit measure, if there is one
        self.sets: dict[str, FuzzySet] = {}
        self.decodings: dict[Predicate | None, str | Function] = {None: "min"}
        self.version = 0
        self.has_terms = False  # whether a pair has held a compound term
        self.journal: list[Callable[[], object]] | None = None  # as that of the facts
        self._limits = limits
        self._declared: dict[Value, dict[Value, float]] = {}
        self._relation: Similarity | None = None

    def decoding(self, predicate: Predicate) -> str | Function:
        return self.decodings.get(predicate) or self.decodings[None]

    def can_decode(self, predicate: Predicate) -> bool:
        """A user's function for all predicates fits one arity only."""
        phi = self.decoding(predicate)
        return isinstance(phi, str) or len(phi.parameters) == predicate.arity + 2

    def terms(self) -> list[Value]:
        return [*self._declared, *self.sets]

    @property
    def has_pairs(self) -> bool:
        return bool(self._declared or self.sets)

    @contextmanager
    def adding(self, pairs: Iterable[Pair], conflict: str = "error") -> Iterator[None]:
        """Declares pairs, and takes them back if the block raises."""
        settled = settle(self._declared, pairs, conflict)
        before = [(a, b, self._declared.get(a, {}).get(b)) for a, b, _ in settled]
        self.has_terms |= any(isinstance(term, STRUCTURES) for pair in settled for term in pair)
        try:
            insert(self._declared, settled)
            self._changed()
            yield
        except BaseException:
            self._restore(before)
            raise
        if self.journal is not None:
            self.journal.append(partial(self._restore, before))

    def _restore(self, pairs: list[tuple[Value, Value, float | None]]) -> None:
        for a, b, degree in pairs:
            for one, other in ((a, b), (b, a)):
                near = self._declared.setdefault(one, {})
                near.pop(other, None)
                near.update({} if degree is None else {other: degree})
                if not near:
                    del self._declared[one]
        self._changed()

    def take_pairs_of(self, other: Background) -> None:
        self._declared, self.has_terms, self.journal = other._declared, other.has_terms, other.journal
        self.version = other.version
        self._changed()

    def declared(self) -> Iterator[Pair]:
        """Each pair once."""
        done: set[Value] = set()
        for a, near in self._declared.items():
            done.add(a)
            yield from ((a, b, degree) for b, degree in near.items() if b not in done)

    def _changed(self) -> None:
        self.version += 1
        self._relation = None

    @property
    def relation(self) -> Similarity:
        """The declared pairs and the overlaps of named sets, closed if the program asks for that."""
        if self._relation is None:
            neighbours = {term: dict(near) for term, near in self._declared.items()}
            for (a, first), (b, second) in itertools.combinations(self.sets.items(), 2):
                if first.domain == second.domain and b not in neighbours.get(a, ()):
                    insert(neighbours, [(a, b, rounded(overlap(first.shape, second.shape)))])
            relation = Similarity(neighbours, self._limits)
            self._relation = relation.closure(self.closure) if self.closure else relation
        return self._relation

    def similar_names(self, name: str, cut: float = 0.0) -> dict[str, float]:
        """The other names that a predicate's name is similar to."""
        similar = self.relation.similar(name, cut) if self.has_pairs else {}
        return {other: degree for other, degree in similar.items() if isinstance(other, str) and other != name}

    def rows(self) -> dict[Row, float]:
        """Each pair both ways round, as Prolog indexes them."""
        return {(a, b): degree for a, b, degree in self.relation._both_ways()}
