"""Orders the parts of a conjunction by what is bound, and then by the sizes of the relations.

Two sets of variables steer it. `bound` are those that the body itself has bound. `known` adds those that the caller
gave. Only lookups may use the latter: arithmetic on a value that no fact vouches for could raise an error, or send
recursion off to ever new goals, where bottom-up evaluation would do neither.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, IntEnum
from typing import NamedTuple

from ..language.binding import Names, beside, binds, is_conjunctive, is_loose, is_ready, passes_both_ways, support
from ..language.syntax import (
    And,
    Arithmetic,
    Atom,
    Comparison,
    Compound,
    Connective,
    Formula,
    Grade,
    Literal,
    Not,
    OneOf,
    Similar,
    Variable,
    names_in,
)
from .layout import Layout, is_premise

_NEIGHBOURS = 8.0  # a guess at how many terms one is similar to


class Scope(NamedTuple):
    bound: Names
    known: Names
    outside: Names  # the variables that also occur outside the formula at hand


class Use(Enum):
    EVALUATE = 1
    BIND = 2  # only for its bindings; its degree comes from a later step
    FILTER = 3  # early, and without raising: a later atom may yet reject the value that would raise
    PROPOSE = 4  # bind one side of a `~` from the index of similar pairs, if the index has the other


class Step(NamedTuple):
    use: Use
    position: int  # in the conjunction
    formula: Formula
    scope: Scope


class Rank(IntEnum):
    UNIFY = 0
    LEAD = 1
    CHECK = 2
    COMPARE = 3
    CALCULATE = 4
    RECURSIVE_CHECK = 5
    JOIN = 6
    SCAN = 7
    LAST = 8


def conjuncts(formula: Formula) -> list[Formula]:
    """The parts that must all hold, through any nesting of `,`, @prod and their kin."""
    if isinstance(formula, Connective) and is_conjunctive(formula):
        return [leaf for part in formula.parts for leaf in conjuncts(part)]
    return [formula]


def can_raise(formula: Formula) -> bool:
    return isinstance(formula, Comparison) and formula.operator not in ("=", "\\=")


class Planner:
    """`recursive` holds the predicates of the rule's own component. `lead` is an atom to call before others."""

    def __init__(self, layout: Layout, recursive: frozenset[object], lead: Atom | None = None) -> None:
        self._layout = layout
        self._recursive = recursive
        self._lead = lead

    def is_recursive(self, atom: Atom) -> bool:
        return atom.predicate in self._recursive or is_premise(atom.predicate)

    def steps(self, parts: Sequence[Formula], scope: Scope) -> Iterator[Step]:
        bound, known, _ = scope
        pending = dict(enumerate(beside(And(tuple(parts)), scope.outside)))
        early: list[Formula] = []  # ran on known values, so what they bind counts once a fact vouches for a side
        tried: set[int] = set()
        while pending:
            scopes = {n: Scope(bound, known, outside) for n, (_, outside) in pending.items()}
            waiting = {n: part for n, (part, _) in pending.items()}
            use, position = self._choose(waiting, scopes, tried)
            part = support(waiting[position], bound) if use is Use.BIND else waiting[position]
            yield Step(use, position, part, scopes[position])
            if use is Use.EVALUATE:
                del pending[position]
            if use in (Use.FILTER, Use.PROPOSE):
                tried.add(position)
                known |= part.variables
                continue
            if passes_both_ways(part) and not is_ready(part, bound, known):
                early.append(part)
                known |= part.variables
            bound = binds(And(tuple(early)), binds(part, bound))
            known |= bound

    def _choose(self, waiting: dict[int, Formula], scopes: dict[int, Scope], tried: set[int]) -> tuple[Use, int]:
        options: list[tuple[tuple[Rank, float], int, Use]] = []
        joins_remain = any(
            not can_raise(part) and not isinstance(part, Grade) and not is_loose(part) for part in waiting.values()
        )
        for n, part in waiting.items():
            scope = scopes[n]
            if is_loose(part):
                continue
            if not is_ready(part, scope.bound, scope.outside) and not _can_run_early(part, scope):
                if n not in tried and _can_propose(part, scope):
                    options.append(((Rank.JOIN, _NEIGHBOURS), n, Use.PROPOSE))
                continue
            if not can_raise(part):
                options.append((self._cost(part, scope), n, Use.EVALUATE))
                continue
            rank = Rank.CALCULATE if _calculates(part) else Rank.COMPARE
            result = part.variables - scope.bound
            if not joins_remain or any(m != n and result & other.variables for m, other in waiting.items()):
                options.append(((rank, len(result)), n, Use.EVALUATE))
            elif not result and n not in tried:
                options.append(((rank, 0), n, Use.FILTER))
            else:
                options.append(((Rank.LAST, rank - Rank.LAST), n, Use.EVALUATE))
        if options:
            _, position, use = min(options, key=lambda option: option[:2])
            return use, position
        # Each part waits for another, as in (a(X), not c(Y) ; ...), (b(Y), not c(X) ; ...). One binds ahead.
        for n, part in waiting.items():
            if binds(part, scopes[n].bound) != scopes[n].bound:
                return Use.BIND, n
        return Use.EVALUATE, next(n for n, part in waiting.items() if is_loose(part))

    def _cost(self, formula: Formula, scope: Scope) -> tuple[Rank, float]:
        if isinstance(formula, Comparison):
            return (Rank.CALCULATE if can_raise(formula) else Rank.UNIFY), 0
        if isinstance(formula, Grade):
            return Rank.LAST, 0
        if isinstance(formula, OneOf):
            return Rank.UNIFY, 0
        if isinstance(formula, Atom):
            return self._atom_cost(formula, scope)
        if isinstance(formula, Not) or formula.variables <= scope.known:
            return (Rank.CHECK if isinstance(formula, Not | Similar) else Rank.RECURSIVE_CHECK), 1e9
        if not isinstance(formula, Connective):
            return Rank.JOIN, _NEIGHBOURS
        firsts = []
        for part in formula.parts:
            ready = [self._cost(leaf, scope) for leaf in conjuncts(part) if is_ready(leaf, scope.bound, leaf.variables)]
            firsts.append(min(ready, default=(Rank.SCAN, 1e9)))
        rank = max(Rank.JOIN, *(min(rank, Rank.SCAN) for rank, _ in firsts), Rank.JOIN)
        return rank, sum(rows for _, rows in firsts)

    def _atom_cost(self, atom: Atom, scope: Scope) -> tuple[Rank, float]:
        size = self._layout.size(atom.predicate)
        if atom is self._lead:
            return Rank.LEAD, 0
        free = sum(not names_in(arg) <= scope.known for arg in atom.args)
        if not free:
            return (Rank.RECURSIVE_CHECK if self.is_recursive(atom) else Rank.CHECK), size
        if free == len(atom.args) and not atom.variables & scope.known:
            return Rank.SCAN, size
        return Rank.JOIN, size ** (free / len(atom.args))


def _calculates(formula: Formula) -> bool:
    return isinstance(formula, Literal) and any(isinstance(arg, Arithmetic) for arg in formula.args)


def _can_run_early(formula: Formula, scope: Scope) -> bool:
    if not isinstance(formula, Literal) or not passes_both_ways(formula):
        return False
    simple = not any(isinstance(arg, Compound) for arg in formula.args)
    return simple and any(names_in(arg) <= scope.known for arg in formula.args)


def _can_propose(formula: Formula, scope: Scope) -> bool:
    if not isinstance(formula, Similar) or formula.through != "all":
        return False
    unknown = [arg for arg in formula.args if not names_in(arg) <= scope.known]
    return len(unknown) == 1 and isinstance(unknown[0], Variable)
