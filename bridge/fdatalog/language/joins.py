"""Marks where a body joins, since a missing value joins nothing.

In `a(X), b(X)` both atoms join on X. In `a(X), not b(X)` only b does, so a missing X passes through. `Y = X` joins
only if the rest of the body binds both.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..model.binding import NOTHING, Names, beside, binds, is_conjunctive
from ..model.syntax import (
    Aggregate,
    And,
    Atom,
    Comparison,
    Compound,
    Connective,
    Expression,
    Formula,
    Not,
    Or,
    Variable,
    atoms,
    occurrences,
    subformulas,
)


def with_joins(formula: Formula, held: Names = NOTHING) -> Formula:
    """`held` are the variables that something beside the formula binds."""
    if isinstance(formula, Not | Or):
        return replace(formula, parts=tuple(with_joins(part, held) for part in formula.parts))
    if isinstance(formula, Connective):
        return replace(formula, parts=tuple(with_joins(*pair) for pair in _held_beside(formula, held)))
    if isinstance(formula, Aggregate):  # which skips a tuple whose first term is missing
        own, size = formula.tuples.head.args, formula.size
        given = [inner for inner, outer in zip(own, formula.group) if _is_held(outer, held)]
        inside = frozenset(term.name for term in (*given, *own[size : size + 1]) if isinstance(term, Variable))
        return formula.over(with_joins(formula.tuples.body, inside))
    if isinstance(formula, Atom) and not formula.predicate.role:
        counts = Counter(variable.name for variable in occurrences(*formula.args))
        paths = _paths(formula.args, held.union(name for name in counts if counts[name] > 1))
    elif isinstance(formula, Comparison) and formula.operator == "is":
        paths = _paths(formula.args[:1], held)
    elif isinstance(formula, Comparison) and formula.operator == "=":
        is_test = all(not isinstance(side, Variable) or side.name in held for side in formula.args)
        paths = iter([(0,)] if is_test and Compound not in map(type, formula.args) else [])
    else:
        return formula
    return replace(formula, joins=joins) if (joins := tuple(sorted({*formula.joins, *paths}))) else formula


def _is_held(term: Expression, held: Names) -> bool:
    return isinstance(term, Variable) and term.name in held


def _held_beside(formula: Connective, held: Names) -> Iterator[tuple[Formula, Names]]:
    alone = [binds(part, NOTHING) for part in formula.parts]
    binders = Counter(name for names in alone for name in names)
    for n, (part, shared) in enumerate(beside(formula, NOTHING)):
        found = frozenset(name for name in shared if binders[name] > (name in alone[n]))
        if shared - found - held:
            others = And(formula.parts[:n] + formula.parts[n + 1 :])
            found |= binds(others, held) if is_conjunctive(formula) else NOTHING
            if not isinstance(part, Comparison):  # what each side binds only in some alternative joins where both do
                read = (atom.variables for atom, negated in atoms(others) if not negated)
                found |= (NOTHING.union(*read) - alone[n]) & shared
        if found and _only_aggregates(part):  # aggregates share their groups, the missing one too
            others = And(tuple(one for one in formula.parts if not _only_aggregates(one)))
            found &= binds(others, held)
        yield part, held | found


def _only_aggregates(formula: Formula) -> bool:
    kinds = set(map(type, subformulas(formula)))
    return Aggregate in kinds and Atom not in kinds


def _paths(args: tuple[Expression, ...], names: Names) -> Iterator[tuple[int, ...]]:
    for n, arg in enumerate(args):
        if isinstance(arg, Compound):
            yield from ((n, *path) for path in _paths(arg.args, names))
        elif _is_held(arg, names):
            yield (n,)
