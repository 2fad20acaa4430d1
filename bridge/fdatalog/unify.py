"""Fuzzy unification: `weak` (Sessa), `clouds` (Arcelli et al.) and `edit` (Gilbert and Schroeder).

A term is text in the language's syntax, such as "f(X, a)", or a Term or a number. A similarity is `kb.similarity`, a
dict from pairs to degrees, rows (a, b, degree), or a function of two symbols.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .errors import DataError
from .language import clauses, parser
from .limits import Limits
from .model import relation
from .model.diagnostics import Report
from .model.syntax import Compound, Expression, Variable, occurrences
from .similarity import alignment, unification
from .similarity.unification import Budget, Substitution
from .tables import text
from .values import Value, just_under, order_key, rounded, to_degree, to_value

__all__ = ["Cloud", "Compound", "Unifier", "Variable", "clouds", "edit", "weak"]

_STEPS = 500_000


class Cloud(NamedTuple):
    symbols: frozenset[Value]
    degree: float


@dataclass(frozen=True)
class Unifier:
    """A binding is a value, or else a Variable or a Compound that holds one.

    `clouds` comes from `clouds` only; `mismatches` and `length` from `edit` only.
    """

    degree: float
    bindings: dict[str, Any] = field(hash=False)
    clouds: tuple[Cloud, ...] = ()
    mismatches: int | None = None
    length: int | None = None


def weak(
    a: object, b: object, similarity: Any = (), *, at_least: float = 0.0, max_steps: int = _STEPS
) -> Unifier | None:
    """Ordinary unification with an occurs check, but similar symbols of equal arity match, at the least degree."""
    (left, right), budget, degree_of = _terms(a, b), Budget(max_steps), _measure(similarity)
    solved = unification.solve(left, right, budget)
    if solved is None:
        return None
    degree = min(itertools.starmap(degree_of, solved.clashes), default=1.0)
    return Unifier(degree, _bindings(solved.bindings, left, right, budget)) if _enough(degree, at_least) else None


def clouds(
    a: object, b: object, similarity: Any = (), *, at_least: float = 0.0, max_steps: int = _STEPS
) -> Unifier | None:
    """Symbols that meet gather into classes. A class has the least degree of all its pairs, met or not."""
    (left, right), budget, degree_of = _terms(a, b), Budget(max_steps), _measure(similarity)
    solved = unification.solve(left, right, budget)
    if solved is None:
        return None
    found = []
    for symbols in unification.classes(solved.clashes):
        budget.spend(len(symbols) ** 2 // 2)
        pairs = itertools.combinations(sorted(symbols, key=order_key), 2)
        found.append(Cloud(symbols, min(itertools.starmap(degree_of, pairs))))
    degree = min((cloud.degree for cloud in found), default=1.0)
    if not _enough(degree, at_least):
        return None
    return Unifier(degree, _bindings(solved.bindings, left, right, budget), tuple(found))


def edit(a: object, b: object, *, at_least: float = 0.0, max_steps: int = _STEPS) -> list[Unifier]:
    """The substitutions that leave the fewest mismatched characters, best degree first."""
    (left, right), budget = _terms(a, b), Budget(max_steps)
    found = [
        Unifier(rounded((n - m) / n) if n else 1.0, _bindings(substitution, left, right, budget), (), m, n)
        for substitution, m, n in alignment.closest(left, right, budget)
    ]
    found.sort(key=lambda u: (-u.degree, -len(u.bindings), [(name, str(term)) for name, term in u.bindings.items()]))
    floor = just_under(to_degree(at_least, "at_least"))
    return [unifier for unifier in found if unifier.degree >= floor]


def _enough(degree: float, at_least: float) -> bool:
    return degree > just_under(to_degree(at_least, "at_least"))


def _terms(*given: object) -> list[Expression]:
    reader, report, terms = clauses.Reader(), Report(), []
    for term in given:
        with report:
            node = parser.expression(text.source("<term>", term), Limits().nesting) if isinstance(term, str) else None
            terms.append(to_value(term) if node is None else reader.term(node))
    report.finish()
    return terms


def _bindings(substitution: Substitution, left: Expression, right: Expression, budget: Budget) -> dict[str, Any]:
    named = (v for v in dict.fromkeys(occurrences(left, right)) if v in substitution and "?" not in v.name)
    return {variable.name: unification.resolved(variable, substitution, budget) for variable in named}


def _measure(similarity: Any) -> Callable[[Value, Value], float]:
    if isinstance(similarity, relation.Similarity):
        return similarity.degree
    if callable(similarity):
        return lambda a, b: to_degree(similarity(a, b), "a similarity")
    neighbours: dict[Value, dict[Value, float]] = {}
    try:
        rows = [(*pair, d) for pair, d in similarity.items()] if isinstance(similarity, Mapping) else similarity
        pairs = [(to_value(a), to_value(b), to_degree(degree, "a similarity")) for a, b, degree in rows]
        relation.insert(neighbours, relation.settle({}, pairs, "error"))
    except (relation.BadPair, DataError) as error:
        raise DataError(str(error)) from None
    except (TypeError, ValueError):
        raise DataError("a similarity is kb.similarity, {(a, b): degree}, [(a, b, degree)] or a function") from None
    return relation.Similarity(neighbours, Limits()).degree
