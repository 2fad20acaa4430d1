"""Unification that lets symbols differ, and records which did."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from ..errors import LimitError
from ..model.syntax import Compound, Expression, Variable, compound
from ..values import Term, Value

Substitution: TypeAlias = Mapping[Variable, Expression]  # a binding may hold variables that are bound in turn
_DEEPEST = 100


class Budget:
    """Bindings can make terms exponentially large, and alignments are exponentially many."""

    def __init__(self, steps: int) -> None:
        self._steps = self._left = steps

    def spend(self, steps: int = 1, depth: int = 0) -> None:
        self._left -= steps
        if self._left < 0:
            how = "raise the limit with max_steps=..., or --max-steps on the command line"
            raise LimitError(f"these terms are too large to unify in {self._steps:,} steps; {how}")
        if depth > _DEEPEST:
            raise LimitError(f"these terms are too large to unify: they are more than {_DEEPEST} deep")


class Solved(NamedTuple):
    bindings: Substitution
    clashes: list[tuple[Value, Value]]


def split(term: Expression) -> tuple[Value, tuple[Expression, ...]]:
    """The symbol and the arguments of a term that is no variable."""
    if isinstance(term, Term | Compound):
        return term.name, term.args
    assert isinstance(term, str | int | float)
    return term, ()


def follow(term: Expression, bindings: Substitution) -> Expression:
    while isinstance(term, Variable) and term in bindings:
        term = bindings[term]
    return term


def resolved(term: Expression, bindings: Substitution, budget: Budget, depth: int = 0) -> Expression:
    budget.spend(1, depth)
    term = follow(term, bindings)
    if isinstance(term, Compound):
        return compound(term.name, [resolved(arg, bindings, budget, depth + 1) for arg in term.args])
    return term


def occurs(variable: Variable, term: Expression, bindings: Substitution, budget: Budget) -> bool:
    pending = [term]
    while pending:
        budget.spend()
        term = follow(pending.pop(), bindings)
        if term == variable:
            return True
        pending += term.args if isinstance(term, Compound) else ()
    return False


def solve(left: Expression, right: Expression, budget: Budget) -> Solved | None:
    """From left to right. None if arities differ, or a variable would hold itself."""
    bindings: dict[Variable, Expression] = {}
    clashes = []
    pending = [(left, right)]
    while pending:
        budget.spend()
        a, b = (follow(term, bindings) for term in pending.pop())
        if isinstance(b, Variable) and not isinstance(a, Variable):
            a, b = b, a
        if isinstance(a, Variable):
            if a != b:
                if occurs(a, b, bindings, budget):
                    return None
                bindings[a] = b
            continue
        (f, xs), (g, ys) = split(a), split(b)
        if len(xs) != len(ys):
            return None
        if f != g:
            clashes.append((f, g))
        pending += zip(xs[::-1], ys[::-1])
    return Solved(bindings, clashes)


def classes(pairs: Iterable[tuple[Value, Value]]) -> list[frozenset[Value]]:
    class_of: dict[Value, frozenset[Value]] = {}
    for a, b in pairs:
        merged = class_of.get(a, frozenset([a])) | class_of.get(b, frozenset([b]))
        class_of.update(dict.fromkeys(merged, merged))
    return list(dict.fromkeys(class_of.values()))
