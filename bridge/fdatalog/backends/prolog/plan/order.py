"""Orders the parts of a conjunction by what is bound, and then by the sizes of the relations.

Three sets of variables steer it:

- `bound` are those that the body itself has bound.
- `known` adds those that the caller gave. Only lookups may use a variable that is known but not bound. Arithmetic on a
  value that comes from no fact could make a recursion ask ever new goals, where bottom-up evaluation would end.
- `likely` are those that an index may have bound, or may have left free. They make a lookup cheap, but no result may
  depend on their being bound.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, IntEnum
from typing import NamedTuple

from ....limits import check_time
from ....model.binding import NOTHING, Names, beside, binds, conjuncts, is_loose, is_ready, passes_both_ways, support
from ....model.measures import TILDE
from ....model.printer import spelling
from ....model.program import CONSTANT
from ....model.syntax import (
    And,
    Apply,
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
    Or,
    Predicate,
    Similar,
    Variable,
    literals,
    names_in,
)
from ....model.traits import can_raise
from ....model.value_cycles import Optimum, reads
from ....model.windows import Window, opener, window
from ....rewrite.factor import alternatives
from .fanout import MANY, UNKNOWN
from .keys import IndexJoin, index_join
from .layout import Layout, Strategy, is_premise

_HUGE = 1e9  # more rows than any relation has
_NEIGHBOURS = 8.0  # a guess at how many terms one is similar to
_FEW = 3  # optional parts of a function that may bind variables; each of them doubles its solutions
_CROWD = 100  # an index replaces a join on a key that over 100 rows, and over 1/100 of all rows, share


class Scope(NamedTuple):
    bound: Names
    known: Names
    outside: Names  # the variables that also occur outside the formula at hand
    likely: Names = NOTHING

    @property
    def maybe_bound(self) -> Names:
        """The variables that count as bound when the cost of a lookup is estimated."""
        return self.known | self.likely


EMPTY_SCOPE = Scope(NOTHING, NOTHING, NOTHING)


class Use(Enum):
    EVALUATE = 1
    BIND = 2  # only for its bindings; its degree comes from a later step
    CANDIDATES = 3  # binds one side of an `=` or a measure to candidates, if it can; a later step evaluates it


class Step(NamedTuple):
    use: Use
    position: int  # in the conjunction
    formula: Formula
    scope: Scope
    index_join: IndexJoin | None = None
    window: Window | None = None  # the range to read from a sorted index, instead of scanning the atom


class Rank(IntEnum):
    """The kinds of step, in the order in which they are preferred."""

    UNIFY = 0
    LEAD = 1
    CHECK = 2
    COMPARE = 3
    CALCULATE = 4
    RECURSIVE_CHECK = 5
    JOIN = 6
    SCAN = 7
    LAST = 8


class Planner:
    """Orders the conjunctions of one rule.

    `recursive` holds the predicates of the rule's own component. `lead` is an atom to call before others. The `late`
    predicates are called last, when the most is known of their arguments.

    `is_check` says that the plan is for a check (see faults.py). There an `is` may fail and leave its result free, so
    an atom that can bind that variable goes first.
    """

    def __init__(
        self,
        layout: Layout,
        recursive: frozenset[object],
        lead: Atom | None = None,
        is_check: bool = False,
        late: frozenset[Predicate] = frozenset(),
    ) -> None:
        self._is_check = is_check
        self._layout = layout
        self._recursive = recursive
        self._lead, self._late = lead, late

    def is_recursive(self, atom: Atom) -> bool:
        return atom.predicate in self._recursive or is_premise(atom.predicate)

    def steps(self, parts: Sequence[Formula], scope: Scope) -> Iterator[Step]:
        bound, known, _, likely = scope
        placed = list(enumerate(beside(And(tuple(parts)), scope.outside)))
        # The order decides which errors are met, so where there can be any, ties must not go by how it was written.
        if any(map(self._layout.is_fallible, parts)):
            placed.sort(key=lambda item: self._spelling(item[1][0]))
        pending = dict(placed)
        early: list[Formula] = []  # each `=` or `~` that ran on a known value; it binds once an atom binds a side
        tried: set[int] = set()
        while pending:
            check_time()
            scopes = {n: Scope(bound, known, outside, likely) for n, (_, outside) in pending.items()}
            waiting = {n: part for n, (part, _) in pending.items()}
            use, position, rank = self._choose(waiting, scopes, tried)
            join = within = None
            if better := next(self._index_joins(waiting, scopes, tried, rank, waiting[position]), None):
                use, (position, join) = Use.CANDIDATES, better
            elif use is Use.EVALUATE and rank in (Rank.JOIN, Rank.SCAN):
                position, within = self._windowed(waiting, position, rank, scopes[position].maybe_bound)
            part = support(waiting[position], bound) if use is Use.BIND else waiting[position]
            yield Step(use, position, part, scopes[position], join, within)
            if use is Use.EVALUATE:
                del pending[position]
            if use is Use.CANDIDATES:
                tried.add(position)
                likely |= join.roots if join else part.variables
                continue
            if passes_both_ways(part) and not is_ready(part, bound, known):
                early.append(part)
                known |= part.variables
            bound = binds(And(tuple(early)), binds(part, bound))
            known |= bound

    def _index_joins(
        self, waiting: dict[int, Formula], scopes: dict[int, Scope], tried: set[int], rank: Rank, best: Formula
    ) -> Iterator[tuple[int, IndexJoin | None]]:
        """The index joins that beat the `best` step, if that is a scan or a join on a key that many rows share."""
        layout = self._layout
        for n, part in waiting.items() if rank >= Rank.JOIN else ():
            maybe_bound = scopes[n].maybe_bound
            if n in tried or part.variables <= maybe_bound:
                continue
            found = index_join(part, [p for m, p in waiting.items() if m != n], maybe_bound, layout, self._can_index)
            if found or (layout.stands_alone and layout.measure(part) == TILDE and _has_one_side(part, maybe_bound)):
                crowd = max(_CROWD, layout.size(best.predicate) / _CROWD) if isinstance(best, Atom) else UNKNOWN
                if rank > Rank.JOIN or crowd < layout.fanouts.of(best, maybe_bound) < UNKNOWN:
                    yield n, found

    def _windowed(
        self, waiting: dict[int, Formula], best: int, rank: Rank, maybe_bound: Names
    ) -> tuple[int, Window | None]:
        """The position of the part to take next, and the window through which to read it (see model/windows.py).

        Instead of a scan, it takes an atom whose window is closed, or else one that binds the ends of such a window.
        """
        layout, parts, first = self._layout, [*waiting.values()], waiting[best]
        if not isinstance(first, Atom):
            return best, None

        def is_closed(atom: Atom, known: Names) -> bool:
            return bool((found := self._window(atom, parts, known)) and found.is_closed)

        if rank is Rank.SCAN and not is_closed(first, maybe_bound):
            others = [part for part in parts if isinstance(part, Atom) and part is not first and self._can_index(part)]
            if closed := next((atom for atom in others if is_closed(atom, maybe_bound)), None):
                first = closed
            elif layout.size(first.predicate) > _CROWD:
                # Rules that would have been asked for one key at a time must not be asked for all.
                stored = [atom for atom in others if layout.strategy(atom.predicate) is Strategy.STORE]
                apart = [atom for atom in others if atom.variables.isdisjoint(first.variables)]
                first = opener(first, [*stored, *apart], maybe_bound, is_closed)
        return next(n for n, part in waiting.items() if part is first), self._window(first, parts, maybe_bound)

    def _window(self, atom: Atom, parts: list[Formula], known: Names) -> Window | None:
        """The atom's window, if a sorted index is worth building for it.

        A window with an open end often holds half of the rows, so it needs a larger relation to pay. A compiled module
        takes every window with two ends, since its facts may yet grow.
        """
        layout, found = self._layout, window(atom, parts, known)
        if not found or atom.stands_for or not self._can_index(atom):
            return None
        if found.has_two_ends and (layout.stands_alone or atom.variables.isdisjoint(known)):
            return found
        rows = layout.fanouts.of(atom.on(layout.original(atom.predicate)), known)
        return found if rows > (MANY if found.has_two_ends else _CROWD) else None

    def _can_index(self, atom: Atom) -> bool:
        """Whether the atom can be asked for all its answers, and those stay as they are until facts change."""
        layout, predicate = self._layout, atom.predicate
        is_final = layout.strategy(predicate) not in (Strategy.CHAIN, Strategy.SOLVE) and not self.is_recursive(atom)
        return (
            is_final
            and predicate not in self._late
            and not atom.inputs
            and not layout.is_external(predicate)
            and predicate != CONSTANT
        )

    def _spelling(self, formula: Formula) -> str:
        """A key to sort parts by. Calls to Prolog code all get "~", so they stay in the order that they may need."""
        return (
            "~" if isinstance(formula, Atom) and self._layout.is_prolog_code(formula.predicate) else spelling(formula)
        )

    def _choose(self, waiting: dict[int, Formula], scopes: dict[int, Scope], tried: set[int]) -> tuple[Use, int, Rank]:
        options: list[tuple[tuple[Rank, float], int, Use]] = []
        for n, part in waiting.items():
            scope = scopes[n]
            if is_loose(part):
                continue
            is_early = not is_ready(part, scope.bound, scope.outside) and not _passes_from(part, scope.known)
            if is_early or _doubles(part, scope):
                needs_one = isinstance(part, Or) or (isinstance(part, Apply) and part.needs == "any")
                ways = part.parts if isinstance(part, Connective) and needs_one else [part]
                if n not in tried and all(
                    _has_one_side(w, scope.maybe_bound) and _passes_from(w, scope.maybe_bound) for w in ways
                ):
                    options.append((self._cost(ways[0], scope), n, Use.CANDIDATES))
                elif not is_early:
                    options.append(((Rank.LAST, 0), n, Use.EVALUATE))
            elif not isinstance(part, Comparison) or not can_raise(part):
                options.append((self._cost(part, scope), n, Use.EVALUATE))
            else:
                result = part.variables - scope.bound
                readers = [other for m, other in waiting.items() if m != n and result & other.variables]
                can_wait = result and (not readers or (self._is_check and not all(map(can_raise, readers))))
                rank = Rank.LAST if can_wait else Rank.CALCULATE if _calculates(part) else Rank.COMPARE
                options.append(((rank, -1 if can_wait else len(result)), n, Use.EVALUATE))
        if options:
            (rank, _), position, use = min(options, key=lambda option: option[0])
            return use, position, rank
        # Each part waits for another, as in (a(X), not c(Y) ; ...), (b(Y), not c(X) ; ...). One binds ahead.
        for n, part in waiting.items():
            if binds(part, scopes[n].bound) != scopes[n].bound:
                return Use.BIND, n, Rank.UNIFY
        return Use.EVALUATE, next(n for n, part in waiting.items() if is_loose(part)), Rank.UNIFY

    def _cost(self, formula: Formula, scope: Scope) -> tuple[Rank, float]:
        if self._late and reads(formula, self._late):
            return Rank.LAST, -0.5 / (1 + len(formula.variables - scope.maybe_bound))
        if isinstance(formula, Comparison):
            return (Rank.CALCULATE if can_raise(formula) else Rank.UNIFY), 0
        if isinstance(formula, Grade):
            return Rank.LAST, 0
        if isinstance(formula, OneOf):
            return Rank.UNIFY, 0
        if isinstance(formula, Atom):
            return self._atom_cost(formula, scope)
        if isinstance(formula, Not) or formula.variables <= scope.maybe_bound:
            return (Rank.CHECK if isinstance(formula, Not | Similar) else Rank.RECURSIVE_CHECK), _HUGE
        if not isinstance(formula, Connective):
            return Rank.JOIN, _NEIGHBOURS
        firsts = []
        for part in formula.parts:
            ready = [self._cost(leaf, scope) for leaf in conjuncts(part) if is_ready(leaf, scope.bound, leaf.variables)]
            firsts.append(min(ready, default=(Rank.SCAN, _HUGE)))
        rank = Rank.SCAN if any(rank >= Rank.SCAN for rank, _ in firsts) else Rank.JOIN
        return rank, sum(rows for _, rows in firsts)

    def _atom_cost(self, atom: Atom, scope: Scope) -> tuple[Rank, float]:
        size = self._layout.size(atom.predicate)
        if atom is self._lead:
            return Rank.LEAD, 0
        free = sum(not names_in(arg) <= scope.maybe_bound for arg in atom.args)
        if not free:
            is_costly = self._layout.is_external(atom.predicate) and not self._layout.is_prolog_code(atom.predicate)
            return (Rank.RECURSIVE_CHECK if is_costly or self.is_recursive(atom) else Rank.CHECK), size
        if free > 1 and not self.is_recursive(atom) and isinstance(self._layout.value_cycle(atom.predicate), Optimum):
            return Rank.SCAN, _HUGE  # without its source it would search from everywhere
        if free == len(atom.args) and not atom.variables & scope.maybe_bound:
            return Rank.SCAN, size
        return Rank.JOIN, size ** (free / len(atom.args))


def _doubles(formula: Formula, scope: Scope) -> bool:
    """Whether it is a function such as @avg with many optional parts whose variables are not bound yet.

    Each such part doubles the solutions, so the function had better wait until other parts have bound those.
    """
    if not isinstance(formula, Apply) or formula.needs == "all":
        return False
    loose = scope.outside - binds(formula, scope.bound)
    return sum(not loose.isdisjoint(part.variables) for part in formula.parts) > _FEW


def _calculates(formula: Formula) -> bool:
    return isinstance(formula, Literal) and any(isinstance(arg, Arithmetic) for arg in formula.args)


def _passes_from(formula: Formula, given: Names) -> bool:
    """Whether it is an `=`, or a `~` by declared pairs, that has no compound argument and has one side given."""
    if not isinstance(formula, Literal) or not passes_both_ways(formula):
        return False
    simple = not any(isinstance(arg, Compound) for arg in formula.args)
    return simple and any(names_in(arg) <= given for arg in formula.args)


def _has_one_side(formula: Formula, given: Names) -> bool:
    """Whether all arguments of a literal are given except one, which is a variable."""
    unknown = [arg for arg in formula.args if not names_in(arg) <= given] if isinstance(formula, Literal) else []
    return len(unknown) == 1 and isinstance(unknown[0], Variable)


def scoring(predicate: Predicate, layout: Layout) -> Iterator[str]:
    """Says for which pairs each measure in a predicate's rules is computed, when all its answers are asked for."""
    own = [rule for rule in layout.rules if rule.head.predicate.name == predicate.name]
    for rule in (way for whole in filter(layout.is_scored, own) for way in alternatives(whole)):
        planner = Planner(layout, frozenset(layout.graph.cycle(rule.head.predicate)))
        steps = list(planner.steps(conjuncts(rule.body), Scope(rule.head.given, rule.head.given, rule.head.variables)))
        indexed = [step.formula for step in steps if step.index_join]
        reads = [step for step in steps if isinstance(step.formula, Atom) and not step.formula.inputs]
        scans = sum(
            step.formula.variables.isdisjoint(step.scope.maybe_bound) for step in reads if step.formula.variables
        )
        for literal in (literal for literal, _ in literals(rule.body) if layout.measure(literal)):
            how = "scores all pairs" if scans > 1 else "scores the pairs that the join brings"
            yield f"{layout.measure(literal)} in line {rule.span.line} {'has an index' if literal in indexed else how}"
