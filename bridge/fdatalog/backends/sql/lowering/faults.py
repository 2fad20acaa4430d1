"""Finds the errors in a rule that count.

The rule's own query drops each row on which a calculation fails. Once all that the rule reads is complete, further
queries look for such a row that no guard rejects. A guard that fails in the same row counts as holding, so each guard
that can fail is tried in both ways. Most often the first query finds no row, and that is all.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ....errors import EvaluationError
from ....model.binding import NOTHING, beside, binds, conjuncts, is_ready
from ....model.syntax import (
    Aggregate,
    And,
    Comparison,
    Connective,
    Formula,
    Literal,
    Rule,
    Variable,
    literals,
    substitute,
)
from ....model.traits import can_raise
from ....values import Row, show
from .block import Block, above, united
from .bodies import Lowering
from .context import Context
from .literals import PROBLEM, Faulty


class _Case(NamedTuple):
    """A conjunction whose first part has a fault. Its `guards` can have faults too."""

    held: list[Formula]
    guards: list[Formula]


def check(rule: Rule, context: Context) -> None:
    if not any(can_raise(literal) for literal, _ in literals(rule.body)):
        return
    search = _Search(context)
    search.lowering.rule(rule)
    for case in search.cases(rule.body):
        if (found := search.witness(case)) is not None:
            names, (problem, *values) = found
            given = ", ".join(dict.fromkeys(f"{name} = {show(value)}" for name, value in zip(names, values)))
            message = f"{problem}{', where ' * bool(given)}{given}"
            if rule.span.text:
                raise EvaluationError(f"{rule.span.location}: {message}\n  {rule.span.one_line}")
            raise EvaluationError(f"in the goal: {message}")


class _Search:
    def __init__(self, context: Context) -> None:
        self.lowering = Lowering(context)

    def _is_risky(self, formula: Formula) -> bool:
        found = (part for part, _ in literals(formula) if not isinstance(part, Aggregate))
        return any(can_raise(part) and part.span in self.lowering.risky for part in found)

    def cases(self, formula: Formula, depth: int = 0) -> Iterator[_Case]:
        """Each way in which a formula can have a fault, with the parts of it that guard that."""
        parts = conjuncts(formula)
        for n, part in enumerate(parts):
            others = [*parts[:n], *parts[n + 1 :]]
            for held, guards in self._cases_of_part(part, depth) if self._is_risky(part) else ():
                safe = [other for other in others if not self._is_risky(other)]
                yield _Case([*held, *safe], [*guards, *filter(self._is_risky, others)])

    def _cases_of_part(self, part: Formula, depth: int) -> Iterator[_Case]:
        if isinstance(part, Connective):
            yield from (case for inner in part.parts for case in self.cases(inner, depth))
        elif isinstance(part, Aggregate):
            apart = {name: Variable(f"{name}?inside{depth}") for name in part.tuples.body.variables}
            group = {
                own.name: outer for own, outer in zip(part.tuples.head.args, part.group) if isinstance(own, Variable)
            }
            yield from self.cases(substitute(part.tuples.body, {**apart, **group}), depth + 1)
        else:
            assert isinstance(part, Literal)
            is_result = isinstance(part, Comparison) and part.operator == "is"
            yield _Case([Faulty(part.args[is_result:], part)], [])

    def witness(self, case: _Case) -> tuple[list[Variable], Row] | None:
        held, guards = case
        results = (part.of for part in held if isinstance(part, Faulty))
        shared = [names for _, names in beside(And((*held, *guards, *results)), NOTHING)]
        bound = binds(And(tuple(held)), NOTHING)
        ready = [part for part, names in zip(held, shared) if is_ready(part, bound, names)]
        found = None
        if ready and ready[0] is held[0] and (found := self._row(And(tuple(ready)))) is None:
            return None
        following = (n for n, guard in enumerate(guards) if is_ready(guard, bound, shared[len(held) + n]))
        if (n := next(following, None)) is None:
            return found  # the other guards need a result that is lacking
        rest = [*guards[:n], *guards[n + 1 :]]
        ways = [_Case([guards[n]], []), *self._cases_of_part(guards[n], len(held))]
        return next(filter(None, (self.witness(_Case([*held, *way.held], [*rest, *way.guards])) for way in ways)), None)

    def _row(self, formula: And) -> tuple[list[Variable], Row] | None:
        bound = binds(formula, NOTHING)
        named = [Variable(n) for n in sorted(bound) if n[0] != "_" and ("?" not in n or "?inside" in n)]
        table = united(self.lowering.solutions(formula, [PROBLEM, *named], Block()))
        if table is None:
            return None
        rows = self.lowering.context.rows(above(table, 0.0), most=1)
        return (named, rows[0][:-1]) if rows else None
