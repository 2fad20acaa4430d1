"""Edit unification (Gilbert and Schroeder): alignments of arguments propose substitutions, and each is then scored."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

from ..model.syntax import Compound, Expression, Variable
from ..values import show
from .unification import Budget, Substitution, follow, occurs, resolved, split

Bindings: TypeAlias = frozenset[tuple[Variable, Expression]]
Score: TypeAlias = tuple[int, int]  # mismatches, and minus the length: the least is the best


def closest(left: Expression, right: Expression, budget: Budget) -> list[tuple[Substitution, int, int]]:
    """The proposed substitutions with the fewest mismatches, each with that number and the length."""
    propose, score = _Proposer(budget).terms, _Scorer(budget).terms
    scores: dict[Bindings, Score] = {}
    for proposal in propose(left, right, frozenset(), 0):
        bindings = dict(proposal)
        plain = frozenset((variable, resolved(variable, bindings, budget)) for variable in bindings)
        if plain not in scores:
            scores[plain] = score(resolved(left, bindings, budget), resolved(right, bindings, budget), 0)
    fewest = min(scores.values())[0]
    return [(dict(bindings), m, -n) for bindings, (m, n) in scores.items() if m == fewest]


class _Proposer:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self.terms = cache(self._terms)

    def _terms(self, a: Expression, b: Expression, before: Bindings, depth: int) -> frozenset[Bindings]:
        self._budget.spend(1 + len(before), depth)
        bindings = dict(before)
        a, b = follow(a, bindings), follow(b, bindings)
        if isinstance(b, Variable) and not isinstance(a, Variable):
            a, b = b, a
        if isinstance(a, Variable):
            return frozenset([before if occurs(a, b, bindings, self._budget) else before | {(a, b)}])
        if not isinstance(a, Compound) and not isinstance(b, Compound):
            return frozenset([before])
        # row[j] has what aligning the arguments so far with the first j of the others can bind.
        others = split(b)[1]
        row = [frozenset([before])] * (len(others) + 1)
        for x in split(a)[1]:
            above, row = row, row[:1]
            for j, y in enumerate(others):
                self._budget.spend(len(above[j + 1]) + len(row[j]))
                row.append(above[j + 1].union(row[j], *[self.terms(x, y, found, depth + 1) for found in above[j]]))
        return row[-1]


class _Scorer:
    """The edit distance of two terms, binding nothing. A variable has no characters."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self.terms = cache(self._terms)

    def _terms(self, a: Expression, b: Expression, depth: int) -> Score:
        from rapidfuzz.distance import Levenshtein

        if isinstance(a, Variable) or isinstance(b, Variable):
            return _plus(self._dropped(a), self._dropped(b))
        (f, xs), (g, ys) = _spelled(a), _spelled(b)
        self._budget.spend(1 + len(xs) * len(ys) + len(f) * len(g) // 10_000, depth)
        skips = [self._dropped(y) for y in ys]
        row = [(Levenshtein.distance(f, g), -max(len(f), len(g)))]
        for skip in skips:
            row.append(_plus(row[-1], skip))
        for x in xs:
            drop = self._dropped(x)
            above, row = row, [_plus(row[0], drop)]
            for j, y in enumerate(ys):
                aligned = _plus(above[j], self.terms(x, y, depth + 1))
                row.append(min(aligned, _plus(above[j + 1], drop), _plus(row[j], skips[j])))
        return row[-1]

    def _dropped(self, term: Expression) -> Score:
        length, pending = 0, [term]
        while pending:
            self._budget.spend()
            if not isinstance(term := pending.pop(), Variable):
                symbol, args = _spelled(term)
                length += len(symbol)
                pending += args
        return length, -length


def _spelled(term: Expression) -> tuple[str, Sequence[Expression]]:
    symbol, args = split(term)
    return symbol if isinstance(symbol, str) else show(symbol), args


def _plus(a: Score, b: Score) -> Score:
    return a[0] + b[0], a[1] + b[1]
